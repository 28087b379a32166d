package org.unseen.internal.composition;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.unseen.internal.composition.Communities.matrix;
import static org.unseen.internal.composition.Communities.options;
import static org.unseen.internal.composition.Communities.simulate;
import static org.unseen.internal.composition.Communities.test;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.apache.commons.statistics.distribution.GammaDistribution;
import org.apache.commons.statistics.distribution.LogNormalDistribution;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.apache.commons.statistics.distribution.PoissonDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.unseen.ResponseFamily;
import org.unseen.api.Tweedie;
import org.unseen.internal.composition.FittedModel.Cell;
import org.unseen.internal.data.SpeciesMatrix;

/** Holds the fits against likelihoods that are written out plainly. */
class FitsTest {
  private static final int SITES = 24;
  private static final double NUDGE = 1e-3;

  private static double logDensity(String family, double y, double mean, double dispersion) {
    return switch (family) {
      case "negbin" -> negativeBinomial(y, mean, dispersion);
      case "poisson", "tweedie 1" -> PoissonDistribution.of(mean).logProbability((int) y);
      case "binomial" -> Math.log(y > 0 ? mean : 1 - mean);
      case "gaussian", "tweedie 0" ->
          NormalDistribution.of(mean, Math.sqrt(dispersion)).logDensity(y);
      case "gaussian 1.5" ->
          NormalDistribution.of(mean, Math.sqrt(dispersion * Math.pow(mean, 1.5))).logDensity(y);
      case "lognormal" ->
          LogNormalDistribution.of(Math.log(mean) - dispersion / 2, Math.sqrt(dispersion))
              .logDensity(y);
      case "gamma", "tweedie 2" ->
          GammaDistribution.of(1 / dispersion, mean * dispersion).logDensity(y);
      default ->
          Tweedie.of(mean, dispersion, Double.parseDouble(family.substring("tweedie ".length())))
              .logDensity(y);
    };
  }

  private static double negativeBinomial(double y, double mean, double alpha) {
    double sum = alpha == 0 ? -mean : -Math.log1p(alpha * mean) / alpha;
    for (int k = 0; k < y; k++) {
      sum += Math.log((1 + k * alpha) / (k + 1) * mean / (1 + alpha * mean));
    }
    return sum;
  }

  /** The log-likelihood of a fit, with each cell's predictor and dispersion moved a little. */
  private static double logLikelihood(
      String family, FittedModel model, IntToDoubleFunction shift, IntToDoubleFunction logFactor) {
    List<Cell> cells = model.cells(1);
    double[] dispersions = model.dispersions();
    double sum = 0;
    for (int i = 0; i < cells.size(); i++) {
      double mean = cells.get(i).mean();
      double by = shift.applyAsDouble(i);
      double moved =
          switch (family) {
            case "gaussian" -> mean + by;
            case "binomial" -> 1 / (1 + (1 / mean - 1) * Math.exp(-by));
            default -> mean * Math.exp(by);
          };
      sum +=
          logDensity(
              family,
              cells.get(i).value(),
              moved,
              dispersions[i / SITES] * Math.exp(logFactor.applyAsDouble(i)));
    }
    return sum;
  }

  private static double logLikelihood(String family, FittedModel model) {
    return logLikelihood(family, model, cell -> 0, cell -> 0);
  }

  @ParameterizedTest
  @CsvSource({
    "negbin, NEGBIN, 2.5", "poisson, POISSON, 1.5", "binomial, BINOMIAL, 0",
        "gaussian, GAUSSIAN, -1",
    "gaussian 1.5, GAMMA, 2", "lognormal, LOGNORMAL, 0", "gamma, GAMMA, 5", "tweedie 0, GAMMA, 1",
    "tweedie 1, POISSON, 1", "tweedie 1.15, TWEEDIE, 0", "tweedie 1.7, TWEEDIE, 0",
        "tweedie 2, GAMMA, 0"
  })
  void theStatisticIsTheGainBetweenTwoMaxima(String family, ResponseFamily truth, double level) {
    for (boolean siteEffects : new boolean[] {false, true}) {
      // With site effects, more species than there are lanes.
      SpeciesMatrix matrix = simulate(truth, siteEffects ? 18 : 3, SITES, level, 1);
      FittedModel without = test(matrix, options("~ group", family, siteEffects, 1)).model();
      CompositionOutcome with = test(matrix, options("~ group + x", family, siteEffects, 1));
      double most = logLikelihood(family, with.model());
      assertThat(with.terms().get(1).statistic())
          .isCloseTo(2 * (most - logLikelihood(family, without)), within(1e-5));

      double[] x = Communities.sites(SITES).column("x").values();
      List<IntToDoubleFunction> directions = new ArrayList<>();
      directions.add(cell -> cell / SITES == 1 ? 1 : 0);
      directions.add(cell -> cell / SITES == 0 ? cell % 2 : 0);
      directions.add(cell -> cell / SITES == matrix.species() - 1 ? x[cell % SITES] : 0);
      if (siteEffects) {
        directions.add(cell -> cell % SITES == 5 ? 1 : 0);
      }
      for (double step : new double[] {-NUDGE, NUDGE}) {
        for (IntToDoubleFunction direction : directions) {
          assertThat(
                  logLikelihood(
                      family,
                      with.model(),
                      cell -> step * direction.applyAsDouble(cell),
                      cell -> 0))
              .isLessThan(most);
        }
        if (!family.equals("lognormal")) {
          assertThat(logLikelihood(family, with.model(), cell -> 0, cell -> step))
              .isLessThanOrEqualTo(most);
        }
      }
    }
  }

  /** With one factor the means are the groups' own, which leaves a search over the dispersion. */
  @Property(seed = "1", tries = 60)
  void negativeBinomialStatisticsMatchAGridSearch(
      @ForAll @Size(6) List<@IntRange(min = -15, max = 40) Integer> draws) {
    double[] y = draws.stream().mapToDouble(count -> Math.max(count, 0)).toArray();
    double statistic =
        test(matrix(y, new double[] {1, 2, 3, 4, 5, 6}), options("~ group", "negbin", false, 1))
            .terms()
            .get(0)
            .species()
            .get(0)
            .statistic();
    assertThat(statistic)
        .isCloseTo(2 * (profileMaximum(y, 2) - profileMaximum(y, 1)), within(1e-5));
  }

  private static double profileMaximum(double[] y, int groups) {
    double[] means = new double[groups];
    for (int i = 0; i < y.length; i++) {
      means[i % groups] += y[i] * groups / y.length;
    }
    double most = Double.NEGATIVE_INFINITY;
    double best = -10;
    for (double step = 0.5; step > 1e-5; step /= 20) {
      double centre = best;
      for (double logAlpha = centre - 40 * step; logAlpha < centre + 40 * step; logAlpha += step) {
        double sum = 0;
        for (int i = 0; i < y.length; i++) {
          sum += negativeBinomial(y[i], means[i % groups], Math.exp(logAlpha));
        }
        best = sum > most ? logAlpha : best;
        most = Math.max(most, sum);
      }
    }
    return most;
  }

  @Test
  void aLognormalStatisticIsThatOfTheLogs() {
    SpeciesMatrix amounts = simulate(ResponseFamily.LOGNORMAL, 1, SITES, 0, 2);
    double[] logs = new double[SITES];
    Arrays.setAll(logs, site -> Math.log(amounts.value(0, site)));
    assertThat(statistic(amounts, "~ x", "lognormal"))
        .isCloseTo(statistic(matrix(logs), "~ x", "gaussian"), within(1e-8));
  }

  @ParameterizedTest
  @CsvSource({"lognormal", "gamma"})
  void aHurdleAddsPresenceToThePositiveAmounts(String family) {
    double[] amounts = {1.5, 7, 0.4, 3, 2.2, 11, 0, 6, 0, 0, 0.9, 0};
    double[] presence = Arrays.stream(amounts).map(Math::signum).toArray();
    double[] positive = {1.5, 7, 0.4, 3, 2.2, 11, 0.9, 6};
    CompositionOutcome hurdle =
        test(matrix(amounts), options("~ group", "hurdle-" + family, false, 1));
    assertThat(hurdle.terms().get(0).df()).isEqualTo(2);
    assertThat(hurdle.terms().get(0).statistic())
        .isCloseTo(
            statistic(matrix(presence), "~ group", "binomial")
                + statistic(matrix(positive), "~ group", family),
            within(1e-7));
  }

  @Test
  void anAmountThatIsFittedExactlyGetsTheFloor() {
    FittedModel model =
        test(
                matrix(new double[] {0, 0, 3, 0, 0, 0}),
                options("~ group", "hurdle-lognormal", false, 1))
            .model();
    assertThat(model.dispersions()).containsExactly(1e-4);
    assertThat(model.coefficientNames()).endsWith("positive_Intercept", "positive_group[b]");
    assertThat(model.coefficients()[0][2]).isCloseTo(Math.log(3), within(1e-6));
    assertThat(model.coefficients()[0][3]).isNaN();
  }

  @Test
  void coefficientsAreRatesPerUnitOfEffort() {
    double[] counts = {2, 9, 20, 70, 300, 2500};
    double[] effort = Communities.sites(6).column("effort").values();
    double[] fitted =
        test(matrix(counts), options("~ group + offset(log(effort))", "poisson", false, 1))
            .model()
            .coefficients()[0];
    double first = Math.log(322 / (effort[0] + effort[2] + effort[4]));
    double second = Math.log(2579 / (effort[1] + effort[3] + effort[5]));
    assertThat(fitted).containsExactly(new double[] {first, second - first}, within(1e-5));
  }

  /** The score equation of the complementary log-log link. */
  @Test
  void effortMultipliesTheRateOfEncountersBehindAPresence() {
    double[] seen = {0, 0, 1, 0, 0, 1, 1, 0, 0, 1, 1, 1};
    double[] effort = Communities.sites(seen.length).column("effort").values();
    double rate =
        Math.exp(
            test(matrix(seen), options("~ group + offset(log(effort))", "binomial", false, 1))
                .model()
                .coefficients()[0][0]);
    double score = 0;
    for (int site = 0; site < seen.length; site += 2) {
      score +=
          seen[site] > 0
              ? rate * effort[site] / Math.expm1(rate * effort[site])
              : -rate * effort[site];
    }
    assertThat(score).isCloseTo(0, within(1e-4));
  }

  @Test
  void siteEffectsIgnoreTotalAbundance() {
    SpeciesMatrix doubled =
        matrix(new double[] {4, 8, 4, 8}, new double[] {4, 8, 4, 8}, new double[] {32, 64, 32, 64});
    CompositionOutcome relative = test(doubled, options("~ group", "poisson", true, 19));
    assertThat(relative.terms().get(0).statistic()).isCloseTo(0, within(1e-6));
    assertThat(relative.terms().get(0).df()).isEqualTo(2);
    assertThat(relative.terms().get(0).species()).isEmpty();
    assertThat(relative.model().coefficients()[2])
        .containsExactly(new double[] {Math.log(8), 0}, within(1e-4));
    assertThat(statistic(doubled, "~ group", "poisson")).isGreaterThan(20);
  }

  @Test
  void theEstimatedPowerIsTheBestOfTheProfile() {
    SpeciesMatrix matrix = simulate(ResponseFamily.TWEEDIE, 10, SITES, -1, 3);
    CompositionOutcome estimated = test(matrix, options("~ group", "tweedie", false, 1));
    double power = estimated.variancePower().orElseThrow();
    assertThat(power).isBetween(1.35, 1.6);
    for (double other : new double[] {power - 0.003, power + 0.003}) {
      String family = "tweedie " + other;
      assertThat(logLikelihood(family, test(matrix, options("~ group", family, false, 1)).model()))
          .isLessThan(logLikelihood("tweedie " + power, estimated.model()));
    }
  }

  @Test
  void countsDriveThePowerToItsEdgeWithAWarning() {
    CompositionOutcome outcome =
        test(
            simulate(ResponseFamily.POISSON, 5, SITES, 0, 1),
            options("~ group", "tweedie", false, 1));
    assertThat(outcome.variancePower()).hasValue(1.1);
    assertThat(outcome.warnings()).anyMatch(warning -> warning.contains("edge"));
  }

  private static double statistic(SpeciesMatrix matrix, String formula, String family) {
    return test(matrix, options(formula, family, false, 1)).terms().get(0).statistic();
  }
}
