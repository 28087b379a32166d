package org.unseen.internal.study.plan;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.model.Model;
import org.unseen.internal.model.Parameter;
import org.unseen.internal.model.Pointwise;
import org.unseen.internal.random.Rng;
import org.unseen.internal.sampler.Draws;
import org.unseen.internal.simulation.Truth;
import org.unseen.internal.study.record.Result;

/** Ranks the truth among evenly thinned draws, breaking ties at random (Talts et al. 2018). */
final class Ranking {
  private final Draws draws;
  private final Rng rng;

  Ranking(Draws draws, Rng rng) {
    this.draws = draws;
    this.rng = rng;
  }

  /** NaN if there is no true value. */
  double of(double[] values, double truth) {
    return rank(truth, draw -> values[draw]);
  }

  /**
   * The rank of the log-likelihood, which alone shows up a sampler that ignores the data. There is
   * none if the likelihood needs a parameter that the truth lacks.
   */
  Result ofLogLikelihood(Model model, Truth truth, Kernels kernels) {
    Pointwise pointwise = model.pointwise(kernels);
    List<Parameter> parameters = model.parameters();
    double[] byUnit = new double[pointwise.units()];
    double[] row = new double[parameters.size()];
    Arrays.setAll(row, i -> truth.find(parameters.get(i).name()));
    boolean known =
        IntStream.range(0, row.length)
            .allMatch(
                i -> !Double.isNaN(row[i]) || parameters.get(i).role() == Parameter.Role.TOTAL);
    double atTruth = known ? logLikelihood(pointwise, row, byUnit) : Double.NaN;
    double rank = rank(atTruth, draw -> logLikelihood(pointwise, draws.row(draw, row), byUnit));
    return new Result(
        Result.LOG_LIKELIHOOD,
        atTruth,
        Result.NONE.estimate(),
        Double.NaN,
        new Result.Sampled(rank, Double.NaN, Double.NaN),
        Result.Curve.NONE);
  }

  private static double logLikelihood(Pointwise pointwise, double[] row, double[] byUnit) {
    pointwise.logLikelihood(row, byUnit);
    double sum = 0;
    for (double term : byUnit) {
      sum += term;
    }
    return sum;
  }

  private double rank(double truth, IntToDoubleFunction valueOfDraw) {
    if (Double.isNaN(truth)) {
      return Double.NaN;
    }
    int below = 0;
    int tied = 0;
    for (int kept = 1; kept <= Result.Sampled.THINNED; kept++) {
      double value =
          valueOfDraw.applyAsDouble(
              (int) ((long) kept * draws.size() / Result.Sampled.THINNED - 1));
      below += value < truth ? 1 : 0;
      tied += value == truth ? 1 : 0;
    }
    return below + rng.nextInt(tied + 1);
  }
}
