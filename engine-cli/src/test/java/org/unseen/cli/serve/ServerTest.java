package org.unseen.cli.serve;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.PipedReader;
import java.io.PipedWriter;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.unseen.Version;
import org.unseen.cli.Cli;
import org.unseen.cli.Main;
import org.unseen.cli.json.Json;

class ServerTest {
  private static final String COUNTS = Cli.example("counts.csv").toString();

  private final PipedWriter requests = new PipedWriter();
  private BufferedReader replies;
  private Thread server;

  @BeforeEach
  void start() throws IOException {
    PipedWriter out = new PipedWriter();
    replies = new BufferedReader(new PipedReader(out, 1 << 16));
    BufferedReader in = new BufferedReader(new PipedReader(requests, 1 << 16));
    PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
    server = new Thread(() -> new Server(Main.runner(), new PrintWriter(out), nowhere).serve(in));
    server.start();
    assertThat(reply().text("version", "")).isEqualTo(Version.current());
  }

  @AfterEach
  void endsWithItsInput() throws IOException, InterruptedException {
    requests.close();
    server.join();
  }

  private void send(Object request) throws IOException {
    requests.write(
        (request instanceof String line ? line : Json.write(request).replace('\n', ' ')) + "\n");
    requests.flush();
  }

  private Message reply() throws IOException {
    return Message.parse(replies.readLine().substring("unseen:".length()));
  }

  private void fitsAsTheCommandDoes() throws IOException {
    List<String> words = List.of("fit", "nmixture", COUNTS, "--method=mle", "--json");
    send(Map.of("words", words));
    assertThat(reply().part("result").part("parameters").fields())
        .isEqualTo(Cli.run(words.toArray()).json("parameters"));
  }

  @Test
  void namesAGivenTableAndItsOwnRowsAndGoesOn() throws IOException {
    Map<String, Object> table =
        Map.of(
            "name", "`birds`",
            "header", List.of("y.1", "y.2"),
            "columns", List.of(List.of("1", "-1"), List.of("0", "2")));
    send(Map.of("words", List.of("fit", "nmixture", "t"), "tables", Map.of("t", table)));
    assertThat(reply().text("notes", "")).startsWith("error: `birds`, row 2, column y.1");
    send("{not JSON");
    assertThat(reply().number("status", 0)).isEqualTo(2L);
    fitsAsTheCommandDoes();
  }

  @Test
  void aFitKeepsNoOptionOfTheOneBefore(@TempDir Path folder) throws IOException {
    Path out = folder.resolve("fit");
    send(
        Map.of(
            "words",
            List.of(
                "fit",
                "nmixture",
                COUNTS,
                "--abundance=~forest",
                "--draws=50",
                "--chains=1",
                "--prior=detection=normal(0,1)",
                "--derive=a=1+detection_Intercept",
                "--column=site=site",
                "--no-check",
                "--out=" + out,
                "--json")));
    assertThat(reply().part("result").part("parameters").keys()).contains("a");
    Files.move(out, folder.resolve("moved"));
    fitsAsTheCommandDoes();
    assertThat(out).doesNotExist();
    send(Map.of("words", List.of("fit", "nmixture")));
    assertThat(reply().text("notes", "")).contains("DATA");
  }

  @Test
  void aCancellationStopsOneRequestOnly() throws IOException {
    send(
        Map.of(
            "words", List.of("fit", "nmixture", COUNTS, "--method=gibbs", "--warmup=1000000000")));
    send("cancel");
    assertThat(reply().number("status", 0)).isNotEqualTo(0L);
    send("cancel");
    fitsAsTheCommandDoes();
  }

  @Test
  void simulatesUnderAnotherSeedWhatTheFileWouldWithIt(@TempDir Path folder) throws IOException {
    String study =
        "model = 'occupancy'\n[design]\nsites = 20\nvisits = 3\n[truth]\noccupancy_Intercept = 1\ndetection_Intercept = 0\n";
    Path seeded = Files.writeString(folder.resolve("a.toml"), "seed = 5\n" + study);
    Cli.run("simulate", seeded, "--replicates=2", "--out", folder.resolve("a"));
    String second = Files.readString(folder.resolve("a/data-1-2.csv"));
    assertThat(folder.resolve("a/data-1.csv")).content().isNotEqualTo(second);
    for (String start : List.of("", "seed = 9 # mine\n")) {
      Path other = Files.writeString(folder.resolve("b.toml"), start + study);
      Cli.run("simulate", other, "--seed=5", "--replicates=2", "--out", folder.resolve("b"));
      assertThat(folder.resolve("b/data-1-2.csv")).content().isEqualTo(second);
    }
  }
}
