package org.unseen.internal.family.community;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.unseen.Link;
import org.unseen.PosteriorSummary;
import org.unseen.internal.data.Column;
import org.unseen.internal.data.SurveyData;
import org.unseen.internal.diagnostics.Summariser;
import org.unseen.internal.fit.Execution;
import org.unseen.internal.fit.Fitter;
import org.unseen.internal.fit.Problem;
import org.unseen.internal.kernel.ScalarKernels;
import org.unseen.internal.math.GaussHermite;
import org.unseen.internal.model.FitOptions;
import org.unseen.internal.model.ModelKind;
import org.unseen.internal.model.Option;
import org.unseen.internal.model.Part;
import org.unseen.internal.model.Scale;
import org.unseen.internal.multispecies.Surveys;
import org.unseen.internal.random.Rng;
import org.unseen.internal.random.Variates;
import org.unseen.internal.sampler.Draws;

/**
 * Holds every sampler against a posterior found another way: the community's parameters are drawn
 * from their prior and weighted, with each species integrated out by quadrature.
 */
class CommunityPosteriorTest {
  private static final int[][] COUNTS = {
    {3, 2, 0, 3, 1, 2}, {0, 1, 0, 0, 1, 0}, {0, 0, 0, 1, 0, 0}, {0, 0, 2, 0, 0, 0}
  };
  private static final int SITES = 6;
  private static final int VISITS = 3;
  private static final int BOUND = 10;
  private static final int WEIGHTED_DRAWS = 20_000;
  private static final List<String> NAMES =
      List.of(
          "N",
          "inclusion",
          "occupancy_Intercept",
          "detection_Intercept",
          "sd_occupancy_Intercept",
          "sd_detection_Intercept",
          "rho");
  private static final Map<String, double[][]> ORACLES = new HashMap<>();

  private static SurveyData survey() {
    int[] counts = new int[COUNTS.length * SITES * VISITS];
    Arrays.setAll(
        counts,
        cell -> cell % VISITS < COUNTS[cell / VISITS / SITES][cell / VISITS % SITES] ? 1 : 0);
    return SurveyData.builder("survey", SITES, VISITS)
        .speciesNames(List.of("A", "B", "C", "D"))
        .siteCovariate("zero", Column.numbers(new double[SITES]))
        .build(counts);
  }

  /** Each seen species' marginal likelihood, then that of one never seen. */
  private static double[] marginals(Scale scale, GaussHermite rule, double[] draw) {
    double[] marginals = new double[COUNTS.length + 1];
    for (int i = 0; i < rule.size(); i++) {
      double p = scale.natural(draw[3] + draw[5] * rule.node(i));
      double[] chances = {
        (1 - p) * (1 - p) * (1 - p), p * (1 - p) * (1 - p), p * p * (1 - p), p * p * p
      };
      for (int j = 0; j < rule.size(); j++) {
        double psi =
            scale.natural(
                draw[2]
                    + draw[4]
                        * (draw[6] * rule.node(i)
                            + Math.sqrt(1 - draw[6] * draw[6]) * rule.node(j)));
        for (int k = 0; k < marginals.length; k++) {
          double product = rule.weight(i) * rule.weight(j);
          for (int site = 0; site < SITES; site++) {
            int count = k < COUNTS.length ? COUNTS[k][site] : 0;
            product *= psi * chances[count] + (count == 0 ? 1 - psi : 0);
          }
          marginals[k] += product;
        }
      }
    }
    return marginals;
  }

  /** The posterior means, and their standard errors. */
  private static double[][] oracle(Link link, int shape) {
    Rng rng = Rng.seeded(1);
    GaussHermite rule = new GaussHermite(12);
    double[][] draws = new double[WEIGHTED_DRAWS][];
    double[] weights = new double[draws.length];
    for (int i = 0; i < draws.length; i++) {
      double inclusion = Variates.beta(rng, shape, 1);
      draws[i] =
          new double[] {
            0,
            inclusion,
            0.3 + 0.7 * rng.normal(),
            -0.4 + 0.6 * rng.normal(),
            0.8 * Math.abs(rng.normal()),
            Variates.gamma(rng, 3) / 5,
            2 * rng.uniform() - 1
          };
      double[] marginals = marginals(Scale.of(link), rule, draws[i]);
      double hidden = inclusion * marginals[COUNTS.length];
      weights[i] = Math.pow(1 - inclusion + hidden, BOUND - COUNTS.length);
      for (int k = 0; k < COUNTS.length; k++) {
        weights[i] *= inclusion * marginals[k];
      }
      draws[i][0] = COUNTS.length + (BOUND - COUNTS.length) * hidden / (1 - inclusion + hidden);
    }
    double total = Arrays.stream(weights).sum();
    double[][] result = new double[2][NAMES.size()];
    for (int j = 0; j < NAMES.size(); j++) {
      for (int i = 0; i < draws.length; i++) {
        result[0][j] += weights[i] / total * draws[i][j];
      }
      for (int i = 0; i < draws.length; i++) {
        result[1][j] = Math.hypot(result[1][j], weights[i] / total * (draws[i][j] - result[0][j]));
      }
    }
    return result;
  }

  /**
   * An offset of zero leaves the model as it is, but takes the path of a model with covariates. A
   * uniform prior on inclusion has a path of its own too.
   */
  @ParameterizedTest
  @CsvSource({
    "LOGIT, collapsed, ~ 1, 2",
    "LOGIT, collapsed, ~ offset(zero), 2",
    "LOGIT, gibbs, ~ 1, 2",
    "PROBIT, collapsed, ~ 1, 2",
    "PROBIT, collapsed, ~ offset(zero), 2",
    "PROBIT, gibbs, ~ 1, 2",
    "LOGIT, collapsed, ~ 1, 1"
  })
  void meansMatchTheWeightedPrior(Link link, String method, String formula, int shape) {
    FitOptions options =
        FitOptions.of(ModelKind.RICHNESS)
            .with(Option.LINK, link.name())
            .with(Option.METHOD, method)
            .with(Part.OCCUPANCY, formula)
            .with(Option.CORRELATED, "true")
            .with(Option.MAX_SPECIES, BOUND)
            .with(Option.CHAINS, 1)
            .with(Option.DRAWS, method.equals("gibbs") ? 30_000 : 6_000)
            .withPrior("inclusion=beta(" + shape + ",1)")
            .withPrior("occupancy=normal(0.3,0.7)")
            .withPrior("detection=normal(-0.4,0.6)")
            .withPrior("sd=half-normal(0.8)")
            .withPrior("sd_detection_Intercept=gamma(3,5)");
    Problem problem = Problem.of(survey(), options);
    Draws draws = Fitter.sample(problem, Execution.serial(ScalarKernels.INSTANCE)).draws();
    double[][] oracle = ORACLES.computeIfAbsent(link + " " + shape, key -> oracle(link, shape));
    for (int j = 0; j < NAMES.size(); j++) {
      PosteriorSummary summary =
          new Summariser().summarise(draws.of(Surveys.index(problem.model(), NAMES.get(j))), 1);
      double error = Math.hypot(summary.mcse(), oracle[1][j]);
      assertThat(summary.mean()).as(NAMES.get(j)).isCloseTo(oracle[0][j], within(4 * error));
      assertThat(error).as(NAMES.get(j)).isLessThan(0.05 * summary.sd());
    }
  }
}
