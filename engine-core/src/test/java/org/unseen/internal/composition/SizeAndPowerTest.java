package org.unseen.internal.composition;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.unseen.internal.study.Studies;
import org.unseen.internal.study.measure.Performance;

/** Short versions of the example studies. With 19 resamples, 5% is still a possible p-value. */
class SizeAndPowerTest {
  private static final String STUDY =
      """
      format = 1
      model = "composition"
      replicates = %d
      [design]
      sites = 16
      species = 6
      [covariates]
      grazing = { levels = ["fenced", "grazed"] }
      effort = { from = "uniform(0.2,5)" }
      [formulas]
      abundance = "%s"
      [options]
      family = "%s"
      [truth]
      abundance_Intercept = 0.5
      "abundance_grazing[grazed]" = %s
      correlation = 0.9
      [[fit]]
      resamples = 19
      %s
      """;

  private static Map<String, Performance> run(
      int replicates, String formula, String family, String effect, String fit) {
    return Studies.run(STUDY.formatted(replicates, formula, family, effect, fit))
        .get(0)
        .performance();
  }

  @ParameterizedTest
  @CsvSource({
    "negbin, ~ grazing, ''",
    "negbin, ~ grazing + offset(log(effort)), ''",
    "tweedie, ~ grazing, variance-power = 1.5",
    "tweedie, ~ grazing + offset(log(effort)), variance_power = 1.5",
    "hurdle-lognormal, ~ grazing + offset(log(effort)), ''"
  })
  void theTestHoldsItsSizeWhereChiSquaredDoesNot(String family, String formula, String fit) {
    int replicates = 300;
    double errors = 3 * Math.sqrt(0.05 * 0.95 / replicates);
    Map<String, Performance> found = run(replicates, formula, family, "0", fit);
    assertThat(found.get("grazing").failed()).isZero();
    assertThat(found.get("grazing").power().value()).isCloseTo(0.05, within(errors));
    assertThat(found.get("grazing (chi-squared)").power().value()).isGreaterThan(0.05 + errors);
  }

  @ParameterizedTest
  @CsvSource({"'formula = \"~ plot + time\"'", "'blocks = \"plot\"'"})
  void pairsHoldTheirSizeForTheCommunityAndForItsSpecies(String fit) {
    String study =
        """
        model = "composition"
        replicates = 150
        [design]
        sites = 16
        species = 4
        [covariates]
        plot = { levels = ["a", "b", "c", "d", "e", "f", "g", "h"], each = 2 }
        time = { levels = ["before", "later"] }
        [formulas]
        abundance = "~ time"
        [options]
        family = "lognormal"
        [truth]
        abundance_Intercept = 1
        "abundance_time[later]" = 0
        group = "plot"
        sd_group = 1
        [[fit]]
        any-species = true
        resamples = 19
        """;
    Map<String, Performance> found = Studies.run(study + fit).get(0).performance();
    assertThat(found.get("time").power().value()).isBetween(0.005, 0.1);
    assertThat(found.get("time (any species)").power().value()).isBetween(0.005, 0.1);
  }

  @Test
  void anEffectOnAllSpeciesIsFoundUnlessSiteEffectsAbsorbIt() {
    assertThat(run(40, "~ grazing", "gamma", "2.5", "").get("grazing").power().value())
        .isGreaterThan(0.8);
    assertThat(
            run(40, "~ grazing", "gamma", "2.5", "site-effects = true")
                .get("grazing")
                .power()
                .value())
        .isLessThan(0.2);
  }
}
