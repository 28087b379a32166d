package org.unseen.cli.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.unseen.cli.study.Folders.STUDY;
import static org.unseen.cli.study.Folders.rows;
import static org.unseen.cli.study.Folders.study;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.unseen.cli.Cli;
import org.unseen.cli.html.Browser;

class StudyCommandTest {
  @TempDir Path scratch;

  @Test
  void performanceFollowsFromTheReplicates() throws IOException {
    assertThat(study(scratch, STUDY, "out").out()).contains("Scenario 2: sites = 40", "coverage");
    Map<String, String> row = rows(scratch.resolve("out/performance.csv")).get(1);
    assertThat(row.keySet())
        .startsWith(
            "sites",
            "fit",
            "parameter",
            "replicates",
            "failed",
            "bias",
            "bias_mcse",
            "rmse",
            "rmse_mcse",
            "coverage",
            "coverage_mcse",
            "width",
            "width_mcse",
            "power",
            "power_mcse");
    double bias =
        rows(scratch.resolve("out/replicates.csv")).stream()
            .filter(
                one ->
                    one.get("scenario").equals("1")
                        && one.get("parameter").equals("abundance_forest")
                        && !one.get("status").equals("failed"))
            .mapToDouble(one -> Double.parseDouble(one.get("estimate")) - 0.3)
            .average()
            .orElseThrow();
    assertThat(Double.parseDouble(row.get("bias"))).isCloseTo(bias, within(1e-12));
  }

  @Test
  void theWarningTheTableAndTheReportCountAlike() throws IOException {
    Cli run =
        study(
            scratch,
            """
        model = "occupancy"
        replicates = 300
        design = { sites = 30, visits = 2 }
        covariates.hab = { per = "site", levels = ["burnt", "old"] }
        formulas.occupancy = "~ hab"
        truth = { occupancy_Intercept = -2, "occupancy_hab[old]" = 3, detection_Intercept = 0.3 }
        options.method = "mle"
        """,
            "out");
    Map<String, String> row = rows(scratch.resolve("out/performance.csv")).get(1);
    String failed = row.get("failed");
    // unmarked 1.5.1 finds the effect in 0.3655 of 2,000 such data sets.
    assertThat(Double.parseDouble(row.get("power"))).isCloseTo(0.3655, within(0.09));
    assertThat(Double.parseDouble(row.get("power_usable"))).isGreaterThan(0.45);
    assertThat(run.err()).containsPattern(failed + "( failed)? for occupancy_hab");
    assertThat(run.out()).contains(") [" + failed + "]", "power_usable");
    assertThat(Files.readString(scratch.resolve("out/report.html"))).contains(") [" + failed + "]");
  }

  @Test
  void failedFitsAreCountedAndKept() throws IOException {
    Cli run =
        study(
            scratch, STUDY.replace("abundance_Intercept = 1", "abundance_Intercept = -12"), "out");
    assertThat(run.err()).contains("22 failed");
    assertThat(rows(scratch.resolve("out/performance.csv")))
        .isNotEmpty()
        .allMatch(row -> row.get("failed").equals("11") && row.get("bias").equals("NA"));
    assertThat(rows(scratch.resolve("out/replicates.csv")))
        .hasSize(22)
        .allMatch(row -> row.get("reason").contains("no detections"));
  }

  @Test
  void aReplayedFitRepeatsTheStudysNumbers() throws IOException {
    String bayes = STUDY.replace("method = \"mle\"", "chains = 2\nwarmup = 100\ndraws = 200");
    study(scratch, bayes, "out");
    Map<?, ?> fit =
        (Map<?, ?>)
            ((List<?>) study(scratch, bayes, "out", "--replay", "2:7", "--json").json("fits"))
                .get(0);
    List<Map<String, String>> replayed = rows(scratch.resolve("out/replay-2-7/replicates.csv"));
    assertThat(rows(scratch.resolve("out/replicates.csv"))).containsSequence(replayed);
    Cli again =
        Cli.run(
            Stream.concat(((List<?>) fit.get("arguments")).stream(), Stream.of("--json"))
                .toArray());
    for (Map<String, String> row : replayed) {
      assertThat(again.number("parameters", row.get("parameter"), "mean"))
          .isEqualTo(Double.parseDouble(row.get("estimate")));
    }
    assertThat(scratch.resolve("out/replay-2-7/fit-1/fit.json")).exists();
    assertThat(study(scratch, bayes, "out", "--replay", "3:1").refusal()).contains("from 1 to 2");
  }

  @Test
  void realSitesAreSampledWithoutRepeatsAndCountByTheirContent() throws IOException {
    Files.writeString(
        scratch.resolve("real.csv"),
        IntStream.range(0, 30)
            .mapToObj(site -> site / 30.0 + "\n")
            .collect(Collectors.joining("", "forest\n", "")));
    String real =
        STUDY.replace("visits = 3", "visits = 3\nfile = 'real.csv'").replace("normal(0,1)", "file");
    study(scratch, real, "out");
    Cli.run("simulate", scratch.resolve("study.toml"), "--out", scratch.resolve("data"));
    assertThat(rows(scratch.resolve("data/data-1.csv")))
        .extracting(row -> row.get("forest"))
        .hasSize(25)
        .doesNotHaveDuplicates();
    assertThat(
            rows(scratch.resolve("data/data-2.csv")).stream()
                .map(row -> row.get("forest"))
                .distinct())
        .hasSize(30);
    Files.writeString(scratch.resolve("real.csv"), "0.123\n", StandardOpenOption.APPEND);
    assertThat(study(scratch, real, "out").refusal()).contains("different study", "design.file");
  }

  @Test
  void theSearchChoosesTheCheapestConfirmedDesign() throws IOException {
    String search =
        "[search]\n"
            + "parameter = 'abundance_forest'\n"
            + "power = 0.9\n"
            + "cost_per_site = 10\n"
            + "cost_per_visit = 2\n"
            + "confirm = 20\n";
    Cli run = study(scratch, STUDY.replace("[25, 40]", "[250, 12, 200]") + search, "out");
    assertThat(run.out())
        .contains(
            "90% power for abundance_forest = 0.3 needs 200 sites with 3 visits", "costs 3200");
    assertThat(rows(scratch.resolve("out/search.csv")))
        .extracting(row -> row.get("sites") + " " + row.get("confirmed") + " " + row.get("chosen"))
        .containsExactly("12 NA false", "200 1 true", "250 NA false");
    assertThat(study(scratch, STUDY + search.replace("_forest", "_forst"), "other").refusal())
        .contains("line 20", "abundance_forest");
  }

  @Test
  void aCurvedTruthIsCoveredByTheRightShapeAlone() throws IOException {
    String curved =
        STUDY
                .replace("= 11", "= 40")
                .replace("{ vary = [25, 40] }", "100")
                .replace("abundance_Intercept = 1", "abundance = '2 - 0.5 * forest^2'")
                .replace("abundance_forest = 0.3", "")
            + "[[fit]]\nname = 'parabola'\nmethod = 'mle'\nabundance = '~ I(forest^2)'\n";
    study(scratch, curved, "out");
    List<Double> coverage =
        rows(scratch.resolve("out/performance.csv")).stream()
            .filter(row -> row.get("parameter").equals("abundance"))
            .map(row -> Double.valueOf(row.get("coverage")))
            .toList();
    assertThat(coverage.get(0)).isLessThan(0.75);
    assertThat(coverage.get(1)).isGreaterThan(0.87);
  }

  @Test
  void calibrationNamesTheWrongFitAlone() throws IOException {
    String example =
        Files.readString(Cli.example("studies/nmixture-calibration.toml"))
            .replace("draws = 1000", "draws = 300")
            .replace("sites = 40", "sites = 20");
    assertThat(study(scratch, example.replace("replicates = 200", "replicates = 2"), "out").out())
        .doesNotContain("Calibration passes");
    assertThat(study(scratch, example.replace("replicates = 200", "replicates = 60"), "out").out())
        .contains("not uniform for the fit: no wind.");
    assertThat(rows(scratch.resolve("out/calibration.csv")))
        .filteredOn(row -> row.get("fit").equals("right"))
        .hasSize(6)
        .allMatch(row -> row.get("uniform").equals("true"));
    assertThat(Files.readString(scratch.resolve("out/report.html"))).contains("no wind: fails");
  }

  @Test
  void badInputStopsBeforeTheFolderIsMade() throws IOException {
    assertThat(study(scratch, STUDY.replace("visits", "vistis"), "out").refusal())
        .contains("line 7", "vistis");
    assertThat(study(scratch, STUDY, "out", "--shard", "0/2").refusal()).contains("I from 1 to N");
    assertThat(study(scratch, STUDY, "out", "--spark", "local").refusal()).contains("engine-spark");
    assertThat(scratch.resolve("out")).doesNotExist();
  }

  @Test
  void everyExampleSimulatesAndTwoHaveTheSitesOfTheExampleData() throws IOException {
    try (DirectoryStream<Path> files = Files.newDirectoryStream(Cli.example("studies"), "*.toml")) {
      for (Path file : files) {
        Cli run = Cli.run("simulate", file, "--out", scratch.resolve(file.getFileName()));
        assertThat(run.status()).as(run.err()).isZero();
      }
    }
    for (String name : List.of("counts", "detections")) {
      List<Map<String, String>> simulated = rows(scratch.resolve(name + ".toml/data-1.csv"));
      List<Map<String, String>> shipped = rows(Cli.example(name + ".csv"));
      assertThat(simulated.get(0).keySet()).isEqualTo(shipped.get(0).keySet());
      assertThat(simulated.stream().map(row -> row.get("forest")).toList())
          .isEqualTo(shipped.stream().map(row -> row.get("forest")).toList());
    }
  }

  @Test
  @Tag("external")
  void theReportShowsInABrowserAndKeepsNamesAsText() throws Exception {
    study(scratch, STUDY.replace("likelihood", "<img src=x>"), "out");
    String page = Browser.document(scratch.resolve("out/report.html"), scratch);
    assertThat(page)
        .contains("Power", "Coverage", "Monte Carlo band", "<svg", "&lt;img src=x&gt;")
        .doesNotContain("<img", "<script", "<link", "NaN");
  }
}
