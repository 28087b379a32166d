package org.unseen.cli.output;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.unseen.cli.Cli;
import org.unseen.internal.data.Fields;

class SelectTest {
  private static final String PLAIN = "nmixture COUNTS --detection ~wind";
  private static final String FOREST = PLAIN + " --abundance ~forest";
  private static final String MLE = " --method mle --no-check";

  @TempDir Path scratch;

  private static Fields entry(Cli run, int place) {
    return new Fields("select", (Map<?, ?>) run.json()).objects("fits").get(place);
  }

  @ParameterizedTest
  @ValueSource(strings = {"marginal", "bic", "aic"})
  void likelihoodFitsRankByEachCriterion(String criterion) {
    Path plain = Fits.save(scratch, "plain", PLAIN + MLE);
    Path forest = Fits.save(scratch, "forest", FOREST + MLE);
    Cli run = Cli.run("select", plain, forest, "--by", criterion, "--json");
    assertThat(run.json("best")).isEqualTo(forest.toString());
    String field = (String) run.json("criterion");
    double gap =
        Math.abs(entry(run, 0).number(field) - entry(run, 1).number(field))
            * (criterion.equals("marginal") ? 2 : 1);
    assertThat(entry(run, 1).number("delta")).isCloseTo(gap, within(1e-9));
    assertThat(Math.log(entry(run, 0).number("weight") / entry(run, 1).number("weight")))
        .isCloseTo(gap / 2, within(1e-9));
  }

  @Test
  void bayesianFitsRankByLooWithAPairedError() {
    Path plain = Fits.save(scratch, "plain", PLAIN);
    Path forest = Fits.save(scratch, "forest", FOREST);
    Cli run = Cli.run("select", plain, forest, "--json");
    assertThat(run.json("criterion")).isEqualTo("loo");
    assertThat(run.json("best")).isEqualTo(forest.toString());
    double alone = 2 * SavedFit.read(plain).json().object("checks").object("loo").number("se");
    assertThat(entry(run, 1).number("delta_se")).isPositive().isLessThan(alone);
    assertThat(Cli.run("select", plain, forest, "--by", "waic").out())
        .contains("Ranked by WAIC", "abundance ~ forest");
    assertThat(Cli.run("select", plain, forest, "--by", "bic").refusal()).contains("mle");
    assertThat(Cli.run("select", plain, Fits.save(scratch, "mle", PLAIN + MLE)).refusal())
        .contains("--method");
    assertThat(
            Cli.run("select", plain, Fits.save(scratch, "bare", PLAIN + " --no-check")).refusal())
        .contains("--no-check");
  }

  @Test
  void fitsOfDifferentDataAreRefused() throws IOException {
    String counts = Files.readString(Fits.COUNTS);
    Path whole = fit("whole", counts, "~wind");
    assertThat(
            Cli.run(
                    "select",
                    whole,
                    fit("edited", counts.replace("\n1,0,0,0,", "\n1,0,0,1,"), "~wind"))
                .refusal())
        .contains("different data");
    // The first site's counts are all 0, so only the place of the visit left out differs.
    String gap = counts.replace("0.38,1.4,2.3,2.3", "0.38,NA,2.3,2.3");
    Path first = fit("first", gap, "~wind");
    Path second = fit("second", counts.replace("0.38,1.4,2.3,2.3", "0.38,1.4,NA,2.3"), "~wind");
    assertThat(Cli.run("select", first, second).refusal()).contains("different data", "left out");
    assertThat(Cli.run("select", first, fit("unused", gap, "~1")).refusal())
        .contains("left out 1 and 0");
    assertThat(Cli.run("select", whole, scratch.resolve("unused")).status()).isZero();
  }

  @Test
  void otherKindsOfModelAndOtherNumbersOfVisitsAreRefused() {
    Path four = Fits.save(scratch, "four", "richness MATRIX --visits 4");
    assertThat(
            Cli.run("select", four, Fits.save(scratch, "five", "richness MATRIX --visits 5"))
                .refusal())
        .contains("--visits");
    Path occupancy = Fits.save(scratch, "occupancy", "occupancy DETECTIONS" + MLE);
    assertThat(
            Cli.run(
                    "select",
                    occupancy,
                    Fits.save(scratch, "nmixture", "nmixture DETECTIONS" + MLE))
                .refusal())
        .contains("one kind");
  }

  private Path fit(String name, String table, String detection) {
    Path folder = scratch.resolve(name);
    Cli run =
        Cli.run(
            "fit",
            "nmixture",
            Fits.write(scratch, name + ".csv", table),
            "--detection",
            detection,
            "--method",
            "mle",
            "--no-check",
            "--out",
            folder);
    assertThat(run.status()).as(run.err()).isZero();
    return folder;
  }
}
