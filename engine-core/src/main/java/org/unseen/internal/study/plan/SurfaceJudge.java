package org.unseen.internal.study.plan;

import java.util.ArrayList;
import java.util.List;
import org.unseen.Estimate;
import org.unseen.internal.check.Inference;
import org.unseen.internal.check.Intervals;
import org.unseen.internal.check.Predictor;
import org.unseen.internal.fit.Execution;
import org.unseen.internal.model.IntervalLevel;
import org.unseen.internal.model.Model;
import org.unseen.internal.model.Surface;
import org.unseen.internal.simulation.Truth;
import org.unseen.internal.study.record.Result;

/** Compares each fitted surface with the true one, at every site or visit. */
final class SurfaceJudge {
  private SurfaceJudge() {}

  static List<Result> judge(
      Model model, Inference inference, Truth truth, double level, Execution execution) {
    Predictor predictor = new Predictor(inference, execution);
    List<Result> results = new ArrayList<>();
    for (Surface surface : model.surfaces()) {
      double[] real = truth.surfaces().get(surface.part());
      if (real != null && surface.species() == null) {
        results.add(compare(surface.part().key(), real, predictor.surface(surface), level));
      }
    }
    return results;
  }

  /** Rows without an estimate are left out. */
  static Result compare(String part, double[] real, Intervals fitted, double level) {
    double points = 0;
    double truths = 0;
    double values = 0;
    double lowers = 0;
    double uppers = 0;
    double squares = 0;
    double misses = 0;
    double covered = 0;
    for (int row = 0; row < real.length; row++) {
      Estimate estimate =
          IntervalLevel.change(
              new Estimate(
                  fitted.estimate()[row], Double.NaN, fitted.lower()[row], fitted.upper()[row]),
              level);
      if (!Double.isNaN(estimate.estimate())) {
        double miss = estimate.estimate() - real[row];
        points++;
        truths += real[row];
        values += estimate.estimate();
        lowers += estimate.lower();
        uppers += estimate.upper();
        squares += miss * miss;
        misses += Math.abs(miss);
        covered += Result.holds(estimate, real[row]) ? 1 : 0;
      }
    }
    Estimate mean = new Estimate(values / points, Double.NaN, lowers / points, uppers / points);
    return new Result(
        part,
        truths / points,
        mean,
        Double.NaN,
        Result.Sampled.NONE,
        new Result.Curve(squares / points, covered / points, misses / truths));
  }
}
