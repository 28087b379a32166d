package org.unseen.cli.output;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.unseen.cli.output.Fits.number;
import static org.unseen.cli.output.Fits.rows;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.unseen.cli.Cli;
import org.unseen.cli.html.Browser;
import org.unseen.cli.json.Json;

class FitFilesTest {
  @TempDir Path scratch;

  @ParameterizedTest
  @MethodSource("org.unseen.cli.output.Fits#everyModel")
  void everyModelSavesTheSameBytesOnAnyThreadsAndMakesAStudyThatRuns(String command)
      throws IOException {
    Path one = scratch.resolve("one");
    Path three = scratch.resolve("three");
    Path study = scratch.resolve("plan.toml");
    Cli first =
        Fits.fit(
            scratch,
            command,
            "--replicates",
            12,
            "--json",
            "--threads",
            1,
            "--out",
            one,
            "--study",
            study);
    Cli second =
        Fits.fit(scratch, command, "--replicates", 12, "--json", "--threads", 3, "--out", three);
    assertThat(first.number("checks", "goodness_of_fit", "failed")).isZero();
    assertThat(first.number("checks", "goodness_of_fit", "c_hat")).isPositive();
    assertThat(first.json("checks")).isEqualTo(second.json("checks"));
    assertThat(Fits.files(one))
        .contains("fit.json", "summary.csv", "report.html")
        .isEqualTo(Fits.files(three));
    for (String name : Fits.files(one)) {
      if (!name.equals("fit.json")) {
        assertThat(one.resolve(name)).hasSameBinaryContentAs(three.resolve(name));
      }
    }
    assertThat(rows(one.resolve("summary.csv")))
        .hasSameSizeAs(((Map<?, ?>) first.json("parameters")).keySet());
    assertThat(one.resolve("report.html"))
        .content()
        .contains("95% interval", "unseen fit")
        .doesNotContain("<script", "NaN");
    Cli simulated = Cli.run("simulate", study, "--out", scratch.resolve("simulated"));
    assertThat(simulated.status()).as(simulated.err()).isZero();
  }

  @Test
  void sitesAndVisitsAgreeWithTheDraws() throws IOException {
    Path folder =
        Fits.save(
            scratch,
            "fit",
            "nmixture COUNTS --abundance ~forest --detection ~wind --chains 1 --draws 500");
    List<Map<String, String>> draws = rows(folder.resolve("draws-1.csv"));
    List<Map<String, String>> sites = rows(folder.resolve("sites.csv"));
    List<Map<String, String>> data = rows(Fits.COUNTS);
    double forest = number(data.get(9), "forest");
    double wind = number(data.get(0), "wind.2");
    assertThat(sites).hasSameSizeAs(data);
    assertThat(number(sites.get(9), "abundance"))
        .isCloseTo(
            mean(
                draws,
                draw ->
                    Math.exp(
                        number(draw, "abundance_Intercept")
                            + forest * number(draw, "abundance_forest"))),
            within(1e-9));
    Map<String, String> visit = rows(folder.resolve("visits.csv")).get(1);
    assertThat(visit).containsEntry("site", "1").containsEntry("visit", "2");
    assertThat(number(visit, "detection"))
        .isCloseTo(
            mean(
                draws,
                draw ->
                    1
                        / (1
                            + Math.exp(
                                -number(draw, "detection_Intercept")
                                    - wind * number(draw, "detection_wind")))),
            within(1e-9));
    assertThat(mean(sites, site -> number(site, "N")) * sites.size())
        .isCloseTo(mean(draws, draw -> number(draw, "N_total")), within(3.0));
  }

  private static double mean(
      List<Map<String, String>> rows, ToDoubleFunction<Map<String, String>> value) {
    return rows.stream().mapToDouble(value).average().orElseThrow();
  }

  @Test
  void aSiteWithoutVisitsKeepsItsRowButIsNotScored() throws IOException {
    Path data =
        Fits.write(
            scratch,
            "data.csv",
            Files.readString(Fits.COUNTS) + "unvisited,NA,NA,NA,500,0.5,NA,NA,NA\n");
    Path folder = scratch.resolve("fit");
    assertThat(Cli.run("fit", "nmixture", data, "--draws", 50, "--out", folder).status()).isZero();
    Map<String, String> last = rows(folder.resolve("sites.csv")).get(150);
    assertThat(last).containsEntry("site", "unvisited").containsEntry("visits", "0");
    assertThat(number(last, "abundance")).isPositive();
    assertThat(rows(folder.resolve("pointwise.csv")))
        .extracting(row -> row.get("site"))
        .contains("150")
        .doesNotContain("unvisited");
  }

  @Test
  void hostileNamesStayText() throws IOException {
    Path folder = Fits.save(scratch, "fit", "occupancy COMMUNITY --occupancy ~habitat");
    assertThat(folder.resolve("report.html"))
        .content()
        .contains("&lt;script&gt;", "=1+1")
        .doesNotContain("<script");
    for (String name : List.of("species.csv", "species-sites.csv", "species-visits.csv")) {
      assertThat(rows(folder.resolve(name)))
          .extracting(row -> row.get("species"))
          .contains("<script>", "'=1+1", "Grünfink [ad.]");
    }
    assertThat(rows(folder.resolve("species.csv")).get(0))
        .containsKeys("occupancy_habitat[wet]_upper")
        .doesNotContainValue("NA");
  }

  @Test
  void theReportsCommandReproducesTheFit() throws IOException {
    Path folder =
        Fits.save(
            scratch,
            "fit",
            "nmixture COUNTS --abundance ~scale(forest) --prior detection=normal(0,1) --threads 2"
                + " --seed 7");
    assertThat(
            Json.readObject(Files.readString(folder.resolve("fit.json")), "fit.json")
                .get("command"))
        .asString()
        .startsWith("unseen fit nmixture ")
        .contains(
            "--abundance '~scale(forest)'",
            "--prior 'detection=normal(0,1)'",
            "--draws 60",
            "--seed 7")
        .doesNotContain("--threads", "--out");
  }

  @Test
  void aPlainFitIsNotChecked() {
    assertThat(Fits.fit(scratch, "capture CAPTURES").out()).doesNotContain("Goodness");
    assertThat(Fits.fit(scratch, "capture CAPTURES --check").out())
        .contains("Goodness of fit: p ", "PSIS-LOO");
    assertThat(Fits.fit(scratch, "capture CAPTURES --replicates 0").refusal())
        .contains("replicates");
  }

  @Test
  @Tag("external")
  void aBrowserShowsTheReport() throws Exception {
    Path folder = Fits.save(scratch, "fit", "richness COMMUNITY");
    assertThat(Browser.document(folder.resolve("report.html"), scratch))
        .contains("Posterior of N", "&lt;script&gt;")
        .doesNotContain("<script");
  }
}
