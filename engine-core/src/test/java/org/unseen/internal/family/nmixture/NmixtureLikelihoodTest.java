package org.unseen.internal.family.nmixture;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.unseen.internal.sitewise.SurveyFixtures.assertDerivatives;
import static org.unseen.internal.sitewise.SurveyFixtures.model;
import static org.unseen.internal.sitewise.SurveyFixtures.options;
import static org.unseen.internal.sitewise.SurveyFixtures.simulate;
import static org.unseen.internal.sitewise.SurveyFixtures.survey;

import java.util.Arrays;
import java.util.stream.IntStream;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.statistics.distribution.ChiSquaredDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.unseen.internal.data.SurveyData;
import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.kernel.ScalarKernels;
import org.unseen.internal.model.FitOptions;
import org.unseen.internal.model.ModelKind;
import org.unseen.internal.model.Option;
import org.unseen.internal.model.Part;
import org.unseen.internal.model.SiteStates;
import org.unseen.internal.random.Rng;
import org.unseen.internal.sitewise.SurveyFixtures;
import org.unseen.internal.sitewise.SurveyLikelihood;
import org.unseen.internal.sitewise.SurveyModel;
import org.unseen.internal.sitewise.SurveyPosterior;

class NmixtureLikelihoodTest {
  private static final Kernels KERNELS = ScalarKernels.INSTANCE;
  private static final double POISSON = Double.POSITIVE_INFINITY;
  private static final double ALWAYS = Double.POSITIVE_INFINITY;

  /** Parameters with fixed slopes. An infinite size or occupancy leaves that out of the model. */
  private record Setting(double logMean, double logOdds, double size, double occupancy) {
    SurveyModel modelOf(SurveyData survey) {
      FitOptions options = options(ModelKind.NMIXTURE, "abundance", "~ x", "detection", "~ w");
      options = size == POISSON ? options : options.with(Option.MIXTURE, "negbin");
      return model(survey, occupancy == ALWAYS ? options : options.with(Part.OCCUPANCY, "~ x"));
    }

    double[] row() {
      double slope = occupancy == ALWAYS ? ALWAYS : -0.7;
      return Arrays.stream(new double[] {logMean, 0.3, occupancy, slope, logOdds, -0.4, size})
          .filter(Double::isFinite)
          .toArray();
    }

    double psi(int site) {
      return 1 / (1 + Math.exp(-occupancy + 0.7 * SurveyFixtures.x(site)));
    }

    double empty(int site) {
      return 1 / (1 + Math.exp(occupancy - 0.7 * SurveyFixtures.x(site)));
    }

    BruteForce at(SurveyData survey, int site, int bound) {
      double[] odds = new double[survey.visits()];
      Arrays.setAll(odds, j -> logOdds - 0.4 * SurveyFixtures.w(site * odds.length + j));
      double mean = Math.exp(logMean + 0.3 * SurveyFixtures.x(site));
      return BruteForce.of(counts(survey, site), odds, mean, size, bound);
    }
  }

  private static int[] counts(SurveyData survey, int site) {
    return IntStream.range(0, survey.visits()).map(j -> survey.count(0, site, j)).toArray();
  }

  /** Returns false if the bound was too small for any site's sum to be compared. */
  private static boolean matchesBruteForce(SurveyData survey, Setting setting, int bound) {
    var pointwise = setting.modelOf(survey).pointwise(KERNELS);
    double[] actual = new double[pointwise.units()];
    pointwise.logLikelihood(setting.row(), actual);
    boolean complete = true;
    double total = 0;
    for (int site = 0, unit = 0; site < survey.sites(); site++) {
      int largest = Arrays.stream(counts(survey, site)).max().orElseThrow();
      if (largest < 0) {
        continue;
      }
      BruteForce sum = setting.at(survey, site, bound);
      double expected = Math.log(setting.psi(site)) + sum.logLikelihood();
      if (largest == 0 && setting.occupancy() != ALWAYS) {
        expected = Math.log(Math.exp(expected) + setting.empty(site));
      }
      complete &= sum.complete();
      if (sum.complete()) {
        assertThat(actual[unit])
            .as("site %d", site)
            .isCloseTo(expected, within(1e-9 * (10 + Math.abs(expected))));
      }
      total += actual[unit++];
    }
    var prepared = setting.modelOf(survey).prepared();
    double whole =
        new SurveyLikelihood(KERNELS, prepared.regression())
            .value(prepared.coordinates().toWorking(setting.row()));
    assertThat(whole).isCloseTo(total, within(1e-10 * (10 + Math.abs(total))));
    return complete;
  }

  private static void checkDerivatives(SurveyData survey, Setting setting) {
    var prepared = setting.modelOf(survey).prepared();
    assertDerivatives(
        new SurveyPosterior(KERNELS, prepared), prepared.coordinates().toWorking(setting.row()));
  }

  @Property(seed = "1", tries = 120)
  void matchesBruteForceAndDifferences(
      @ForAll @IntRange(min = 3, max = 11) int sites,
      @ForAll @IntRange(min = 1, max = 6) int visits,
      @ForAll @DoubleRange(min = -12, max = 5) double logMean,
      @ForAll @DoubleRange(min = -12, max = 30) double logOdds,
      @ForAll @DoubleRange(min = -5, max = 14) double logSize,
      @ForAll @DoubleRange(min = -30, max = 30) double occupancy,
      @ForAll @IntRange(min = 0, max = 3) int variant) {
    SurveyData survey =
        simulate(sites * 7L + visits, sites, visits, 1 + 4 * (sites % 4), 2, 0.7, 0.4);
    Setting setting =
        new Setting(
            logMean,
            logOdds,
            variant % 2 == 0 ? POISSON : Math.exp(logSize),
            variant < 2 ? ALWAYS : occupancy);
    checkDerivatives(survey, setting);
    Assume.that(matchesBruteForce(survey, setting, 600));
  }

  /**
   * In turn: long sums over N, those in strides, series that overflow, and more visits than a
   * product can hold.
   */
  @ParameterizedTest
  @CsvSource({
    "4, 3000, 0.5, 8.0, 0, Infinity, 9000",
    "4, 3000, 0.5, 8.5, -1, 3, 40000",
    "4, 600, 0.5, 9.2, -3.4, Infinity, 16000",
    "4, 600, 0.5, 9.2, -3.4, 0.7, 30000",
    "12, 150, 0.6, 5, 0.4, 0.5, 2000",
    "4, 70, 0.6, 9.5, -5.5, Infinity, 22000",
    "4, 70, 0.6, 9.5, -5.5, 400, 30000",
    "1200, 3, 0.6, 1, 0.4, Infinity, 60",
    "1200, 3, 0.6, 1, 0.4, 2, 60"
  })
  void largeCountsAndManyVisits(
      int visits, double mean, double p, double logMean, double logOdds, double size, int bound) {
    SurveyData survey = simulate(2, 5, visits, mean, 20, 0.9, p);
    Setting setting = new Setting(logMean, logOdds, size, 1);
    assertThat(matchesBruteForce(survey, setting, bound)).isTrue();
    checkDerivatives(survey, setting);
  }

  @Test
  void approachesIndependentPoissonCountsAsDetectionVanishes() {
    SurveyData survey = survey(2, 3, 0, 1, 2, 0, 0);
    double[] actual = new double[3];
    model(survey, options(ModelKind.NMIXTURE))
        .pointwise(KERNELS)
        .logLikelihood(new double[] {40, -40}, actual);
    assertThat(actual)
        .containsExactly(new double[] {-2 - Math.log(6), -2 - Math.log(2), -2}, within(1e-12));
  }

  /** Each row reaches another way of drawing: inversion, rejection, or an outward sum. */
  @ParameterizedTest
  @CsvSource({
    "3, 4, 1.5, -0.5, Infinity, Infinity, 200",
    "3, 4, 1.5, -0.5, 0.6, 0.5, 400",
    "2, 4, 6, -4, Infinity, 5, 1000",
    "2, 2, 4, -3.5, 0.8, Infinity, 4000",
    "4, 600, 6.5, 0, Infinity, Infinity, 2000",
    "4, 600, 6.5, 0, 4, 0, 4000",
    "4, 600, 8.5, -2.5, 4, Infinity, 60000",
    "4, 70, 9.5, -5.5, 400, Infinity, 30000"
  })
  void drawsOfAbundanceFollowTheirConditional(
      int visits,
      double mean,
      double logMean,
      double logOdds,
      double size,
      double occupancy,
      int bound) {
    int[] counts = simulate(5, 4, visits, mean, 20, 1, 0.5).counts();
    Arrays.fill(counts, 2 * visits, 3 * visits, 0);
    Arrays.fill(counts, 3 * visits, 4 * visits, SurveyData.MISSING);
    SurveyData survey = survey(visits, counts);
    Setting setting = new Setting(logMean, logOdds, size, occupancy);
    SiteStates states = setting.modelOf(survey).siteStates(KERNELS);
    int draws = 6000;
    int[][] observed = new int[4][bound + 1];
    double[][] drawn = new double[2][4];
    Rng rng = Rng.seeded(1);
    for (int draw = 0; draw < draws; draw++) {
      states.draw(setting.row(), rng, drawn);
      for (int site = 0; site < 4; site++) {
        observed[site][(int) Math.min(bound, drawn[0][site])]++;
      }
    }
    for (int site = 0; site < 4; site++) {
      BruteForce sum = setting.at(survey, site, bound);
      double present = setting.psi(site) * Math.exp(sum.logLikelihood());
      boolean seen = Arrays.stream(counts(survey, site)).anyMatch(count -> count > 0);
      double share = seen || occupancy == ALWAYS ? 1 : present / (present + setting.empty(site));
      double[] chances = Arrays.stream(sum.chances()).map(chance -> share * chance).toArray();
      chances[0] += 1 - share;
      assertFits(observed[site], chances, draws);
    }
  }

  /** A chi-squared test, with neighbours pooled until a cell expects 100. */
  private static void assertFits(int[] observed, double[] chances, int draws) {
    double statistic = 0;
    int cells = 0;
    double found = 0;
    double expected = 0;
    double left = draws;
    for (int n = 0; n < chances.length; n++) {
      found += observed[n];
      expected += draws * chances[n];
      left -= draws * chances[n];
      if ((expected > 100 && left > 20) || n == chances.length - 1) {
        statistic += (found - expected) * (found - expected) / expected;
        cells++;
        found = 0;
        expected = 0;
      }
    }
    assertThat(ChiSquaredDistribution.of(Math.max(1, cells - 1)).survivalProbability(statistic))
        .isGreaterThan(1e-4);
  }
}
