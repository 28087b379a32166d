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
import org.unseen.cli.Cli;

class PilotStudyTest {
  @TempDir Path scratch;

  @Test
  void theStudyOfAPilotPredictsItsPrecisionAndWhatMoreSitesWouldBring() throws IOException {
    Path plan = scratch.resolve("plan.toml");
    Cli pilot =
        Fits.fit(
            scratch,
            "nmixture COUNTS --abundance ~forest --detection ~wind --method mle --json",
            "--study",
            plan);
    Files.writeString(plan, Files.readString(plan).replace("replicates = 200", "replicates = 10"));
    Cli study = Cli.run("study", plan, "--out", scratch.resolve("plan"));
    assertThat(study.status()).as(study.err()).isZero();
    List<Map<String, String>> bySites =
        rows(scratch.resolve("plan/performance.csv")).stream()
            .filter(row -> row.get("parameter").equals("abundance_forest"))
            .toList();
    double width = 3.92 * pilot.number("parameters", "abundance_forest", "se");
    assertThat(number(bySites.get(0), "width") / width).isCloseTo(1, within(0.1));
    assertThat(number(bySites.get(2), "width") / width).isCloseTo(0.5, within(0.05));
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
  void aSmoothIsRefusedBeforeTheFit() {
    assertThat(
            Fits.fit(
                    scratch,
                    "nmixture COUNTS --abundance ~s(forest) --method mle",
                    "--study",
                    scratch.resolve("plan.toml"))
                .refusal())
        .contains("smooth");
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
