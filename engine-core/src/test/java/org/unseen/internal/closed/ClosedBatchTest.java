package org.unseen.internal.closed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.unseen.internal.kernel.BatchKernels.LANES;
import static org.unseen.internal.sitewise.SurveyFixtures.options;

import java.util.Arrays;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.unseen.internal.data.SurveyData;
import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.kernel.ScalarKernels;
import org.unseen.internal.math.Cholesky;
import org.unseen.internal.model.ModelKind;
import org.unseen.internal.optimise.Newton;
import org.unseen.internal.optimise.Peaks;
import org.unseen.internal.random.Rng;
import org.unseen.internal.sampler.BatchTarget;
import org.unseen.internal.sitewise.DistinctSites;
import org.unseen.internal.sitewise.Outcomes;
import org.unseen.internal.sitewise.SiteRegression;
import org.unseen.internal.sitewise.SurveyFixtures;
import org.unseen.internal.sitewise.SurveyLikelihood;
import org.unseen.internal.sitewise.SurveyPosterior;

/** Batches in single precision, against the exact likelihood and the moments of its total. */
class ClosedBatchTest {
  private static final Kernels KERNELS = ScalarKernels.INSTANCE;

  private static ClosedModel model(
      ModelKind kind, int sites, double mean, String level, String detection) {
    SurveyData survey = SurveyFixtures.simulate(7, sites, 3, mean, 1e6, mean == 0 ? 0.6 : 1, 0.4);
    String part = kind == ModelKind.NMIXTURE ? "abundance" : "occupancy";
    return (ClosedModel)
        SurveyFixtures.model(survey, options(kind, part, level, "detection", detection));
  }

  private static BatchTarget batch(ClosedModel model, double[] origin) {
    SiteRegression regression = model.prepared().regression();
    return model
        .batches(KERNELS, DistinctSites.of(regression.blocks(), regression.designs()))
        .around(origin);
  }

  @ParameterizedTest
  @CsvSource({
    "OCCUPANCY, 150, 0, ~ x + I(x^2), ~ w",
    "OCCUPANCY, 60, 0, ~ I(x > 0), ~ 1",
    "OCCUPANCY, 1500, 0, ~ 1, ~ 1",
    "NMIXTURE, 80, 2, ~ x + offset(x / 3), ~ w + x",
    "NMIXTURE, 40, 25, ~ x, ~ 0 + w",
    "NMIXTURE, 2500, 0.7, ~ 1, ~ 1"
  })
  void scoresAndTotalsAreThoseOfTheExactModel(
      ModelKind kind, int sites, double mean, String level, String detection) {
    ClosedModel model = model(kind, sites, mean, level, detection);
    SurveyPosterior exact = model.density(KERNELS);
    Newton.Result mode = Peaks.find(exact, model.prepared().search()).best();
    int size = exact.dimension();
    double[] factor = Newton.dampedFactor(mode.information(), size);
    Rng rng = Rng.seeded(1);
    double[][] shifts = new double[size][LANES];
    double[][] points = new double[LANES][size];
    for (int i = 0; i < LANES; i++) {
      Arrays.setAll(points[i], j -> rng.normal());
      Cholesky.solveUpper(factor, size, points[i]);
      for (int j = 0; j < size; j++) {
        shifts[j][i] = points[i][j];
        points[i][j] += mode.point()[j];
      }
    }

    BatchTarget batch = batch(model, mode.point());
    double[] scores = new double[LANES];
    batch.score(shifts, rng, scores);
    Outcomes total =
        new ClosedTotal(KERNELS, new SurveyLikelihood(KERNELS, model.prepared().regression()));
    double[] row = new double[batch.rowLength()];
    double sum = 0;
    double squares = 0;
    int checked = LANES / 4;
    for (int i = 0; i < checked; i++) {
      assertThat(scores[i]).isCloseTo(exact.value(points[i]) - mode.value(), within(1e-3));
      batch.record(i, points[i], row);
      double error =
          (row[size] - total.mean(0, points[i])) / Math.sqrt(total.variance(0, points[i]));
      sum += error;
      squares += error * error;
    }
    assertThat(sum / Math.sqrt(checked)).isCloseTo(0, within(3.5));
    assertThat(squares / checked).isBetween(0.6, 1.5);
  }

  @ParameterizedTest
  @CsvSource({"OCCUPANCY, 0", "NMIXTURE, 3"})
  void aDistantPointIsScoredTrulyOrNotAtAll(ModelKind kind, double mean) {
    ClosedModel model = model(kind, 50, mean, "~ x", "~ w");
    SurveyPosterior exact = model.density(KERNELS);
    double[] origin = model.prepared().starts().get(0);
    Rng rng = Rng.seeded(2);
    double[][] shifts = new double[origin.length][LANES];
    for (double[] column : shifts) {
      Arrays.setAll(column, i -> rng.normal() * i / 30);
    }
    double[] scores = new double[LANES];
    batch(model, origin).score(shifts, rng, scores);

    double[] point = new double[origin.length];
    for (int i = 0; i < LANES; i++) {
      int lane = i;
      Arrays.setAll(point, j -> origin[j] + shifts[j][lane]);
      double expected = exact.value(point) - exact.value(origin);
      if (!Double.isNaN(scores[i])) {
        assertThat(scores[i]).isCloseTo(expected, within(1e-3 * (1 + Math.abs(expected))));
      }
    }
    assertThat(Arrays.stream(scores).filter(Double::isNaN).count()).isBetween(100L, 470L);
  }
}
