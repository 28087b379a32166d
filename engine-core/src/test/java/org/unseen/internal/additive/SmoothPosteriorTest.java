package org.unseen.internal.additive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.apache.commons.statistics.distribution.ChiSquaredDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.unseen.internal.data.SurveyData;
import org.unseen.internal.fit.Execution;
import org.unseen.internal.fit.Fitter;
import org.unseen.internal.fit.Problem;
import org.unseen.internal.kernel.BatchKernels;
import org.unseen.internal.model.FitOptions;
import org.unseen.internal.model.Model;
import org.unseen.internal.model.ModelKind;
import org.unseen.internal.model.Option;
import org.unseen.internal.model.Part;
import org.unseen.internal.model.Pointwise;
import org.unseen.internal.prior.Prior;
import org.unseen.internal.random.Rng;
import org.unseen.internal.sampler.BatchTarget;
import org.unseen.internal.sampler.Draws;
import org.unseen.internal.sitewise.Curves;
import org.unseen.internal.sitewise.SurveyFixtures;

class SmoothPosteriorTest {
  private static final int REPLICATES = 150;
  private static final int KEPT = 19;
  private static final int BINS = 5;
  private static final Prior COEFFICIENT = Prior.normal(0.5, 0.5);
  private static final Prior DEVIATION = Prior.halfNormal(1);

  @ParameterizedTest
  @MethodSource("org.unseen.internal.additive.Curved#variants")
  void theGradientIsThatOfDifferences(Curved curved) {
    int count = curved.smooths().size();
    List<Prior> priors = Collections.nCopies(count, Prior.gamma(2, 1));
    SmoothPosterior target =
        new SmoothSampler(
                Curved.KERNELS, curved.model().base(), curved.smooths(), priors, new double[count])
            .target();
    double[] point = new Random(1).doubles(target.dimension(), -1, 1).toArray();
    SurveyFixtures.assertDerivatives(target, point);
  }

  @ParameterizedTest
  @MethodSource("org.unseen.internal.additive.Curved#variants")
  void aBatchHasTheTargetsDensitiesAndParameters(Curved curved) {
    int count = curved.smooths().size();
    List<Prior> priors = Collections.nCopies(count, Prior.gamma(2, 1));
    SmoothSampler sampler =
        new SmoothSampler(
            Curved.KERNELS, curved.model().base(), curved.smooths(), priors, new double[count]);
    SmoothPosterior target = sampler.target();
    Random random = new Random(1);
    double[] origin = random.doubles(target.dimension(), -0.5, 0.5).toArray();
    double[][] shifts = new double[origin.length][];
    Arrays.setAll(shifts, j -> random.doubles(BatchKernels.LANES, -0.3, 0.3).toArray());
    BatchTarget batch = sampler.batches(curved.model().base()).around(origin);
    double[] scores = new double[BatchKernels.LANES];
    batch.score(shifts, Rng.seeded(1), scores);
    double[] point = new double[origin.length];
    double[][] rows = new double[2][batch.rowLength()];
    for (int lane : new int[] {0, 100, 511}) {
      Arrays.setAll(point, j -> origin[j] + shifts[j][lane]);
      assertThat(scores[lane] + target.value(origin)).isCloseTo(target.value(point), within(5e-4));
      target.keep();
      target.record(point, Rng.seeded(2), rows[0]);
      batch.record(lane, point, rows[1]);
      assertThat(Arrays.copyOf(rows[1], point.length))
          .containsExactly(Arrays.copyOf(rows[0], point.length), within(1e-9));
      assertThat(rows[1][point.length]).isGreaterThanOrEqualTo(curved.prepared().leastTotal());
    }
  }

  @Test
  void theWholeModelIsCalibrated() {
    FitOptions options =
        SurveyFixtures.options(ModelKind.NMIXTURE, "abundance", "~ s(x, k=4)", "occupancy", "~ 1")
            .with(Part.DETECTION, "~ s(w, k=4)")
            .with(Option.METHOD, "collapsed")
            .with(Option.SAMPLER, "nuts")
            .with(Option.CHAINS, 1)
            .with(Option.WARMUP, 50)
            .with(Option.DRAWS, KEPT)
            .with(Option.THIN, 5)
            .withPrior("sd", DEVIATION.toString());
    for (String part : List.of("abundance", "occupancy", "detection")) {
      options = options.withPrior(part, COEFFICIENT.toString());
    }
    int[] ones = new int[24 * 3];
    Arrays.fill(ones, 1);
    Model plan = Problem.of(SurveyFixtures.survey(3, ones), options).model();
    // The total has no true value here, so its place holds the log-likelihood.
    int total = plan.parameters().size() - 1;
    int[][] bins = new int[total + 1][BINS];
    Rng rng = Rng.seeded(1);
    for (int replicate = 0; replicate < REPLICATES; replicate++) {
      double[] truth = fromPrior((AdditiveModel) plan, rng);
      SurveyData data = (SurveyData) plan.pointwise(Curved.KERNELS).replicate(truth, rng);
      Problem problem = Problem.of(data, options.with(Option.SEED, replicate));
      Draws draws = Fitter.sample(problem, Execution.serial(Curved.KERNELS)).draws();
      Pointwise pointwise = problem.model().pointwise(Curved.KERNELS);
      truth[total] = logLikelihood(pointwise, truth);
      int[] ranks = new int[total + 1];
      for (int draw = 0; draw < KEPT; draw++) {
        double[] row = draws.row(draw, new double[total + 1]);
        row[total] = logLikelihood(pointwise, row);
        Arrays.setAll(ranks, i -> ranks[i] + (row[i] < truth[i] ? 1 : 0));
      }
      for (int i = 0; i <= total; i++) {
        bins[i][ranks[i] * BINS / (KEPT + 1)]++;
      }
    }
    double expected = (double) REPLICATES / BINS;
    double limit = ChiSquaredDistribution.of(BINS - 1).inverseSurvivalProbability(0.002 / total);
    for (int i = 0; i <= total; i++) {
      assertThat(
              Arrays.stream(bins[i]).mapToDouble(n -> Math.pow(n - expected, 2)).sum() / expected)
          .as("%s has ranks %s", plan.parameters().get(i).name(), Arrays.toString(bins[i]))
          .isLessThan(limit);
    }
  }

  private static double[] fromPrior(AdditiveModel model, Rng rng) {
    double[] truth = new double[model.parameters().size()];
    Arrays.setAll(truth, i -> COEFFICIENT.draw(rng));
    int at = model.prepared().coordinates().dimension();
    for (Curves curves : Curves.of(model.prepared().coordinates())) {
      truth[at] = DEVIATION.draw(rng);
      for (int i = curves.from(); i < curves.to(); i++) {
        truth[i] = truth[at] * rng.normal();
      }
      at++;
    }
    return truth;
  }

  private static double logLikelihood(Pointwise pointwise, double[] row) {
    double[] bySite = new double[pointwise.units()];
    pointwise.logLikelihood(row, bySite);
    return Arrays.stream(bySite).sum();
  }

  /** Pinning detection and the line leaves one curve and its deviation, for a grid to sum over. */
  @Test
  void theDeviationHasThePosteriorOfQuadrature() {
    Curved curved = Curved.detections("occupancy", "~ s(x, k=3)", "method", "collapsed");
    FitOptions options =
        curved
            .options()
            .withPrior("occupancy=normal(0.2,0.0001)")
            .withPrior("detection=normal(0.4,0.0001)");
    Pointwise pointwise = curved.model().pointwise(Curved.KERNELS);
    double mass = 0;
    double moment = 0;
    for (double curve = -3; curve < 3; curve += 0.01) {
      double fit = logLikelihood(pointwise, new double[] {0.2, 0.2, curve, 0.4}) + 300;
      for (double sd = 0.005; sd < 25; sd += 0.01) {
        double weight = Math.exp(fit + PenalisedFitTest.logNormal(curve, sd) - sd / 2);
        mass += weight;
        moment += weight * sd;
      }
    }
    var sd =
        SurveyFixtures.fit(curved.survey(), options)
            .posterior()
            .summaries()
            .get("sd_occupancy_s(x)");
    assertThat(sd.mcse()).isLessThan(0.05);
    assertThat(sd.mean()).isCloseTo(moment / mass, within(4 * sd.mcse()));
  }

  @Test
  void aSmoothThatTheDataBarelyResolveIsWarnedOf() {
    FitOptions options =
        SurveyFixtures.options(
            ModelKind.OCCUPANCY,
            "occupancy",
            "~ s(x, k=4)",
            "method",
            "collapsed",
            "chains",
            "1",
            "warmup",
            "50",
            "draws",
            "50");
    int[] counts = SurveyFixtures.simulate(1, 60, 3, 3, 1e9, 0.5, 0.3).counts();
    assertThat(SurveyFixtures.fit(SurveyFixtures.survey(3, counts), options).warnings())
        .anyMatch(text -> text.contains("only broad bends in occupancy_s(x"));
  }
}
