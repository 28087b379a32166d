package org.unseen.internal.family.nmixture;

import static org.unseen.internal.sitewise.SurveyFixtures.assertSamplersAgree;
import static org.unseen.internal.sitewise.SurveyFixtures.model;
import static org.unseen.internal.sitewise.SurveyFixtures.options;
import static org.unseen.internal.sitewise.SurveyFixtures.simulate;
import static org.unseen.internal.sitewise.SurveyFixtures.survey;

import java.util.Arrays;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.unseen.internal.augment.ChainMeans;
import org.unseen.internal.data.SurveyData;
import org.unseen.internal.model.FitOptions;
import org.unseen.internal.model.ModelKind;
import org.unseen.internal.model.Part;

class NmixturePosteriorTest {
  private static final double POISSON = Double.POSITIVE_INFINITY;

  /** Kinds of site, and how many there are of each: 20 sites as they look with p near 0.1. */
  private static final int[][] SPARSE = {{0, 0, 0}, {1, 0, 0}, {1, 1, 0}, {2, 0, 0}, {2, 1, 0}};

  private static final int[] SPARSE_SITES = {9, 6, 3, 1, 1};
  private static final int[][] TINY = {{0, 0, 0}, {3, 2, 2}, {1, 0, -1}, {4, 4, 3}};
  private static final int[] TINY_SITES = {1, 1, 1, 1};

  private static SurveyData repeat(int[][] kinds, int[] sites) {
    int[] counts = new int[3 * Arrays.stream(sites).sum()];
    for (int kind = 0, at = 0; kind < kinds.length; kind++) {
      for (int i = 0; i < sites[kind]; i++, at += 3) {
        System.arraycopy(kinds[kind], 0, counts, at, 3);
      }
    }
    return survey(3, counts);
  }

  /** The log-likelihood and the mean of N_total, by enumerating each N. */
  private static double[] enumerate(
      int[][] kinds, int[] sites, double mean, double size, double logOdds, int bound) {
    double[] sums = new double[2];
    for (int kind = 0; kind < kinds.length; kind++) {
      BruteForce site =
          BruteForce.of(kinds[kind], new double[] {logOdds, logOdds, logOdds}, mean, size, bound);
      sums[0] += sites[kind] * site.logLikelihood();
      sums[1] += sites[kind] * site.mean();
    }
    return sums;
  }

  /** Under Normal(0, sd) priors, the means of lambda's log, of p, of its square and of N_total. */
  private static double[] quadrature(int[][] kinds, int[] sites, double sd, int bound) {
    double[] sums = new double[4];
    double mass = 0;
    for (double a = -2; a < 4.5 * sd; a += 0.125) {
      for (double b = -5 * sd; b < 4 * sd; b += 0.125) {
        // Outside this band of expected counts the likelihood is nothing.
        if (Math.abs(a - Math.log1p(Math.exp(-b)) + 0.5) < 2.5) {
          double[] found =
              enumerate(
                  kinds,
                  sites,
                  Math.exp(a),
                  POISSON,
                  b,
                  Math.min(bound, 30 + (int) (2 * Math.exp(a))));
          double weight = Math.exp(found[0] - (a * a + b * b) / (2 * sd * sd));
          double[] values = quantities(new double[] {a, b, found[1]});
          Arrays.setAll(sums, i -> sums[i] + weight * values[i]);
          mass += weight;
        }
      }
    }
    double total = mass;
    return Arrays.stream(sums).map(sum -> sum / total).toArray();
  }

  private static double[] quantities(double[] row) {
    double p = 1 / (1 + Math.exp(-row[1]));
    return new double[] {row[0], p, p * p, row[2]};
  }

  private static FitOptions withPriors(double sd, String... pairs) {
    return options(ModelKind.NMIXTURE, pairs)
        .withPrior("abundance=normal(0," + sd + ")")
        .withPrior("detection=normal(0," + sd + ")");
  }

  @ParameterizedTest
  @ValueSource(strings = {"collapsed", "gibbs"})
  void aTinySurveyMatchesEnumeration(String method) {
    int draws = 60_000;
    var model = model(repeat(TINY, TINY_SITES), withPriors(1, "method", method));
    ChainMeans.assertMatch(
        ChainMeans.sampler(model, draws),
        3,
        draws,
        NmixturePosteriorTest::quantities,
        quadrature(TINY, TINY_SITES, 1, 250));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 1.5})
  void sparseCountsOnARidgeMatchQuadrature(double sd) {
    int draws = 100_000;
    var model = model(repeat(SPARSE, SPARSE_SITES), withPriors(sd));
    ChainMeans.assertMatch(
        ChainMeans.sampler(model, draws),
        3,
        draws,
        NmixturePosteriorTest::quantities,
        quadrature(SPARSE, SPARSE_SITES, sd, 2000));
  }

  @ParameterizedTest
  @ValueSource(strings = {"collapsed", "gibbs"})
  void gammaRatesMatchEnumeration(String method) {
    double[] exact = new double[2];
    double mass = 0;
    for (double b = -6; b < 6; b += 0.1) {
      double[] found = enumerate(TINY, TINY_SITES, 0.7 / 0.25, 0.7, b, 300);
      double weight = Math.exp(found[0] - b * b / 2);
      exact[0] += weight / (1 + Math.exp(-b));
      exact[1] += weight * found[1];
      mass += weight;
    }
    exact[0] /= mass;
    exact[1] /= mass;
    FitOptions options =
        options(ModelKind.NMIXTURE, "mixture", "gamma", "method", method)
            .withPrior("lambda=gamma(0.7,0.25)")
            .withPrior("detection=normal(0,1)");
    int draws = 60_000;
    ChainMeans.assertMatch(
        ChainMeans.sampler(model(repeat(TINY, TINY_SITES), options), draws),
        2,
        draws,
        row -> new double[] {1 / (1 + Math.exp(-row[0])), row[1]},
        exact);
  }

  @ParameterizedTest
  @CsvSource({"poisson, false", "poisson, true", "negbin, false", "negbin, true", "gamma, true"})
  void gibbsAgreesWithCollapsed(String mixture, boolean zeroInflated) {
    FitOptions options = options(ModelKind.NMIXTURE, "mixture", mixture, "detection", "~ w");
    options =
        mixture.equals("gamma")
            ? options.withPrior("lambda=gamma(3,1)")
            : options.with(Part.ABUNDANCE, "~ x");
    options = mixture.equals("negbin") ? options.withPrior("size=gamma(4,1)") : options;
    options = zeroInflated ? options.with(Part.OCCUPANCY, "~ 1") : options;
    assertSamplersAgree(simulate(3, 30, 4, 4, 4, 0.65, 0.65), options);
  }
}
