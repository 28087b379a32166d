package org.unseen.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ArgumentFileTest {
  @TempDir Path folder;

  @Test
  void givesWhatTheSameWordsGiveOnTheCommandLine() throws IOException {
    String counts = Cli.example("counts.csv").toString();
    String[] words = {
      "fit", "nmixture", counts, "--detection", "~ wind + I(wind^2)", "--method=mle", "--json"
    };
    Path file = folder.resolve("a command");
    Files.writeString(file, "\uFEFF" + String.join("\r\n", words) + "\r\n\r\n");
    assertThat(Cli.run("--arguments", file).json("parameters"))
        .isEqualTo(Cli.run((Object[]) words).json("parameters"));
  }

  @Test
  void refusesAFileThatItCannotUse() throws IOException {
    Path file = folder.resolve("command");
    assertThat(Cli.run("--arguments", file).refusal()).contains("is not a file of arguments");
    Files.writeString(file, "fit\n--species=m\u00e9sange\n", StandardCharsets.ISO_8859_1);
    assertThat(Cli.run("--arguments", file).refusal()).contains("is not UTF-8");
    assertThat(Cli.run("--arguments", file, "--json").refusal()).contains("takes one file");
  }
}
