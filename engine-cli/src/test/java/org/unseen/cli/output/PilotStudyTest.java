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
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.unseen.Estimate;
import org.unseen.cli.Cli;
import org.unseen.internal.simulation.PilotSizes;

class PilotStudyTest {
  @TempDir Path scratch;

  @Test
  void theStudyOfAPilotPredictsItsPrecisionAndSpansThePowerCurve() throws IOException {
    Path plan = scratch.resolve("plan.toml");
    Cli pilot =
        Fits.fit(
            scratch,
            "nmixture COUNTS --abundance ~forest+scale(elevation) --detection ~wind --method mle --json",
            "--study",
            plan);
    Files.writeString(plan, Files.readString(plan).replace("replicates = 200", "replicates = 20"));
    Cli study = Cli.run("study", plan, "--out", scratch.resolve("plan"));
    assertThat(study.status()).as(study.err()).isZero();
    List<Map<String, String>> bySites =
        rows(scratch.resolve("plan/performance.csv")).stream()
            .filter(row -> row.get("parameter").equals("abundance_forest"))
            .toList();
    double width = 3.92 * pilot.number("parameters", "abundance_forest", "se");
    assertThat(bySites).hasSizeGreaterThan(3);
    Map<String, String> largest = bySites.get(bySites.size() - 1);
    assertThat(number(largest, "width") / width * Math.sqrt(number(largest, "sites") / 150))
        .isCloseTo(1, within(0.12));
    assertThat(number(bySites.get(0), "power")).isLessThan(0.7);
    assertThat(number(largest, "power")).isGreaterThan(0.85);
    assertThat(plan).content().doesNotContain("caution");
  }

  @Test
  void datesBecomeTheDaysThatTheCoefficientsSaw() throws IOException {
    Fits.fit(
        scratch,
        "occupancy COMMUNITY --species wren --detection ~date --method mle",
        "--study",
        scratch.resolve("plan.toml"));
    // The first visit to s1 was on 16 May of a leap year.
    assertThat(rows(scratch.resolve("plan.pilot.csv")).get(0)).containsEntry("date.1", "137");
  }

  @Test
  void aSmoothBecomesATrueCurveThatTheSameFitRecovers() throws IOException {
    Path plan = scratch.resolve("plan.toml");
    Fits.fit(
        scratch,
        "nmixture COUNTS --abundance ~forest+s(elevation) --detection ~s(wind) --method mle",
        "--study",
        plan);
    assertThat(plan)
        .content()
        .contains(
            "~ forest + offset(abundance_curve)", "~ offset(detection_curve)", "s(elevation)");
    Files.writeString(
        plan,
        Files.readString(plan)
            .replace("replicates = 200", "replicates = 2")
            .replaceFirst("sites = .*", "sites = 600"));
    Cli study = Cli.run("study", plan, "--out", scratch.resolve("plan"));
    assertThat(study.status()).as(study.err()).isZero();
    assertThat(rows(scratch.resolve("plan/performance.csv")))
        .filteredOn(row -> List.of("abundance", "detection").contains(row.get("parameter")))
        .hasSize(2)
        .allSatisfy(row -> assertThat(number(row, "relative_error")).isLessThan(0.12));
  }

  @Test
  void aPoorFitIsCarriedIntoTheStudy() throws IOException {
    Path plan = scratch.resolve("plan.toml");
    Cli pilot = Fits.fit(scratch, "nmixture COUNTS --method mle", "--study", plan);
    assertThat(pilot.err()).contains("overstates power");
    Files.writeString(plan, Files.readString(plan).replace("replicates = 200", "replicates = 2"));
    assertThat(Cli.run("study", plan, "--out", scratch.resolve("plan")).err())
        .contains("overstates power");
    assertThat(scratch.resolve("plan/report.html")).content().contains("overstates power");
  }

  @Test
  void anEffectThatAnySurveyWouldFindIsAlsoTriedSmaller() {
    PilotSizes sizes = PilotSizes.of(200, 20, Map.of("b", new Estimate(2, 0.1, 1.8, 2.2)));
    assertThat(sizes.weakened()).isEqualTo("b");
    assertThat(2 * sizes.share() / 0.1).isCloseTo(2.8, within(1e-9));
    assertThat(sizes.sites()).startsWith(20).contains(200).endsWith(380);
  }

  @Test
  void anOrthogonalPolynomialIsRefusedAndARawOneIsNot() {
    Path plan = scratch.resolve("plan.toml");
    String fit = "nmixture COUNTS --method mle --abundance ";
    assertThat(Fits.fit(scratch, fit + "~poly(forest,2)", "--study", plan).refusal())
        .contains("raw = TRUE");
    Fits.fit(scratch, fit + "~poly(forest,2,raw=TRUE)", "--study", plan);
    assertThat(Cli.run("simulate", plan, "--out", scratch.resolve("data")).status()).isZero();
  }

  @Test
  void anExistingStudyIsKept() throws IOException {
    Path plan = Files.writeString(scratch.resolve("plan.toml"), "edited");
    assertThat(Fits.fit(scratch, "nmixture COUNTS --method mle", "--study", plan).refusal())
        .contains("exists");
    assertThat(plan).hasContent("edited");
  }

  @Test
  void aGammaMixtureKeepsTheDefaultPriorOfItsRates() {
    Path plan = scratch.resolve("plan.toml");
    Fits.fit(scratch, "nmixture COUNTS --mixture gamma --chains 1 --draws 50", "--study", plan);
    assertThat(Cli.run("simulate", plan, "--out", scratch.resolve("data")).status()).isZero();
  }

  @Test
  void aPriorThatMaximumLikelihoodIgnoresDoesNotSpoilTheStudy() {
    Path plan = scratch.resolve("plan.toml");
    Fits.fit(
        scratch, "nmixture COUNTS --method mle --prior detection=normal(0,1)", "--study", plan);
    assertThat(Cli.run("simulate", plan, "--out", scratch.resolve("data")).status()).isZero();
  }
}
