package org.unseen.cli.command;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.unseen.cli.Cli;

/** The example's detections, taken apart into the three files of a camera survey. */
class JoinedFilesTest {
  private static final Path TIDY = Cli.example("detections.csv");
  private static final List<String> MODEL =
      List.of("--occupancy", "~ forest", "--detection", "~ wind", "--method", "mle");

  @TempDir private Path folder;
  private Path history;
  private List<String> joins;

  @BeforeEach
  void takeApart() throws IOException {
    history = part("history.csv", "Station,o1,o2,o3", 0, 1, 2, 3);
    joins =
        List.of(
            "--site-data",
            part("sites.csv", "forest,Station", 5, 0).toString(),
            "--visit-data",
            "wind=" + part("wind.csv", ",o1,o2,o3", 0, 6, 7, 8));
  }

  private Path part(String name, String header, int... columns) throws IOException {
    List<String> lines = new ArrayList<>();
    for (String line : Files.readAllLines(TIDY).stream().skip(1).toList()) {
      String[] cells = line.split(",", -1);
      lines.add(String.join(",", Arrays.stream(columns).mapToObj(j -> cells[j]).toList()));
    }
    Collections.shuffle(lines, new Random(columns.length + name.length()));
    lines.add(0, header);
    return Files.write(folder.resolve(name), lines);
  }

  private static Cli run(Object... parts) {
    return Cli.run(
        Stream.of(parts)
            .flatMap(part -> part instanceof List<?> list ? list.stream() : Stream.of(part))
            .toArray());
  }

  @Test
  void aFitItsPredictionsAndItsStudyAreThoseOfTheTidyFile() throws IOException {
    Path saved = folder.resolve("fit");
    Cli joined =
        run(
            "fit",
            "occupancy",
            history,
            joins,
            MODEL,
            "--json",
            "--no-check",
            "--out",
            saved,
            "--study",
            folder.resolve("a.toml"));
    Cli tidy = run("fit", "occupancy", TIDY, MODEL, "--json", "--study", folder.resolve("b.toml"));
    assertThat(joined.json("parameters")).isEqualTo(tidy.json("parameters"));
    assertThat(joined.json("data", "columns"))
        .isEqualTo(
            Map.of(
                "site", List.of("Station"),
                "count", List.of("o1", "o2", "o3"),
                "covariates", List.of("forest", "wind"),
                "unused", List.of()));
    assertThat(tidy.json("data", "columns", "unused")).isEqualTo(List.of("elevation"));
    assertThat(folder.resolve("a.pilot.csv"))
        .hasSameTextualContentAs(folder.resolve("b.pilot.csv"));
    assertThat(run("predict", saved, history, joins).out().lines().toList())
        .hasSizeGreaterThan(100)
        .containsExactlyInAnyOrderElementsOf(run("predict", saved, TIDY).out().lines().toList());
  }

  @Test
  void aSpeciesMatrixWithSiteDataIsFittedAsItsVisitsWouldBe() throws IOException {
    Path matrix =
        Files.writeString(folder.resolve("m.csv"), "site,wren,tit\nA,2,0\nB,1,1\nC,0,2\n");
    Path sites = Files.writeString(folder.resolve("s.csv"), "site,reed\nC,3\nA,1\nB,2.5\n");
    Path visits =
        Files.writeString(
            folder.resolve("v.csv"),
            "site,wren1,wren2,tit1,tit2,reed\nA,1,1,0,0,1\nB,1,0,1,0,2.5\nC,0,0,1,1,3\n");
    List<String> model =
        List.of(
            "--occupancy", "~ reed", "--chains", "1", "--warmup", "50", "--draws", "20", "--json");
    Path out = folder.resolve("fit");
    Path study = folder.resolve("study.toml");
    Cli joined =
        run(
            "fit",
            "occupancy",
            matrix,
            "--visits",
            2,
            "--site-data",
            sites,
            model,
            "--no-check",
            "--out",
            out,
            "--study",
            study);
    assertThat(run("predict", out, sites).out()).contains("wren,C,");
    assertThat(Files.readString(study)).contains("[covariates]", "reed");
    assertThat(joined.json("parameters"))
        .isEqualTo(
            run("fit", "occupancy", visits, "--column", "count=wren,tit", model)
                .json("parameters"));
  }

  @Test
  void anExportHasTheTidyData() {
    List<String> model = MODEL.subList(0, 4);
    run("export", "jags", "occupancy", history, joins, model, "--out", folder.resolve("a"));
    run("export", "jags", "occupancy", TIDY, model, "--out", folder.resolve("b"));
    assertThat(folder.resolve("a/data.R")).hasSameTextualContentAs(folder.resolve("b/data.R"));
  }

  @Test
  void aRefusalEndsWithTheWholeCommand() throws IOException {
    Path days = part("days.csv", "site,Mon,Tue,Wed", 0, 1, 2, 3);
    assertThat(run("fit", "occupancy", days, "--blank=missed", "--method", "mle").refusal().strip())
        .endsWith(
            "Try: unseen fit occupancy "
                + days
                + " --method mle --column count=Mon:Wed --blank missed");
  }

  @Test
  void eachGroupHasTheFitThatItWouldHaveAlone() throws IOException {
    Path community = Cli.example("community.csv");
    Path data =
        Files.write(
            folder.resolve("three.csv"),
            Stream.concat(
                    Files.readAllLines(community).stream()
                        .filter(line -> line.matches("(species|sp01|sp02),.*")),
                    Stream.of("../none,1,1,0,NA,NA"))
                .toList());
    List<String> options = List.of("--draws", "50", "--warmup", "100", "--chains", "2", "--json");
    Path out = folder.resolve("by");
    Cli groups =
        run(
            "fit",
            "occupancy",
            data,
            options,
            "--by",
            "species",
            "--threads",
            2,
            "--no-check",
            "--out",
            out);
    assertThat(groups.json("groups", "sp02", "parameters"))
        .isEqualTo(run("fit", "occupancy", data, options, "--species", "sp02").json("parameters"));
    assertThat(groups.json("refused", "../none").toString()).contains("no detections");
    assertThat(Files.readAllLines(out.resolve("groups.csv")))
        .anyMatch(
            line -> line.startsWith("sp02,occupancy_Intercept,") && line.endsWith(",fit-sp02"));
    assertThat(out.resolve("fit-sp01/fit.json")).exists();
  }
}
