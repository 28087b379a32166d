package org.unseen.internal.additive;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.unseen.internal.math.SymmetricEigen;
import org.unseen.internal.optimise.LogDensity;
import org.unseen.internal.optimise.Starts;
import org.unseen.internal.sitewise.Curves;

/**
 * Chooses the smoothing parameters that maximise the Laplace marginal likelihood, by Newton steps
 * on their logs. Each trial climbs to its own peak, from where the last one's drift points.
 */
final class SmoothingSearch {
  private static final int MOST_ITERATIONS = 40;
  private static final int MOST_HALVINGS = 6;
  private static final double LONGEST_STEP = 2;
  private static final double LEAST_CURVATURE = 1e-6;

  /** A straight line's parameter is infinite, so the search ends by its gain, not by its step. */
  private static final double SETTLED_GAIN = 1e-4;

  /** A promised gain below this may be hidden by the error in the peaks. */
  private static final double HIDDEN_GAIN = 1e-2;

  private final LogDensity density;
  private final Climber climber;
  private final List<Curves> smooths;
  private double[] logPrecisions;
  private Laplace best;

  private SmoothingSearch(
      LogDensity density, Climber climber, List<Curves> smooths, Starts starts) {
    this.density = density;
    this.climber = climber;
    this.smooths = smooths;
    // Every smooth starts out free to stray about one unit from its line.
    logPrecisions = new double[smooths.size()];
    Penalty penalty = Penalty.of(density.dimension(), smooths, logPrecisions);
    best = new Laplace(smooths, penalty, climber.peaks(penalty, starts).best());
  }

  /**
   * Searches with a climber of this density, from the best of some guesses at its peak.
   *
   * @return null if no maximum was found: the approximation has no bound where H + S is singular
   */
  static @Nullable Laplace run(
      LogDensity density, Climber climber, List<Curves> smooths, Starts starts) {
    SmoothingSearch search = new SmoothingSearch(density, climber, smooths, starts);
    boolean found = smooths.isEmpty() || (!Double.isNaN(search.best.value()) && search.settle());
    return found ? search.best : null;
  }

  private boolean settle() {
    for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
      double[] gradient = best.gradient(density);
      double[] step = ascent(gradient, best.information());
      double gain = 0;
      for (int k = 0; k < step.length; k++) {
        gain += step[k] * gradient[k] / 2;
      }
      if (gain < SETTLED_GAIN) {
        return true;
      }
      if (!Double.isFinite(gain) || !advance(step)) {
        return gain < HIDDEN_GAIN;
      }
    }
    return false;
  }

  /** Newton's step, turned uphill and cut short along each axis of the curvature. */
  private static double[] ascent(double[] gradient, double[] information) {
    int count = gradient.length;
    double[] axes = SymmetricEigen.diagonalise(information, count);
    double[] step = new double[count];
    for (int axis = 0; axis < count; axis++) {
      double slope = 0;
      for (int k = 0; k < count; k++) {
        slope += axes[axis * count + k] * gradient[k];
      }
      double curvature = Math.max(LEAST_CURVATURE, Math.abs(information[axis * count + axis]));
      double length = Math.max(-LONGEST_STEP, Math.min(LONGEST_STEP, slope / curvature));
      for (int k = 0; k < count; k++) {
        step[k] += length * axes[axis * count + k];
      }
    }
    return step;
  }

  private boolean advance(double[] step) {
    double[][] drifts = best.drifts();
    double share = 1;
    for (int halving = 0; halving < MOST_HALVINGS; halving++, share /= 2) {
      double[] moved = logPrecisions.clone();
      double[] start = best.peak().point().clone();
      for (int k = 0; k < step.length; k++) {
        moved[k] += share * step[k];
        // A coefficient shrinks as one over its precision at most, so it never passes zero.
        double reach = share * step[k] / (1 + Math.abs(share * step[k]));
        for (int i = 0; i < start.length; i++) {
          start[i] += reach * drifts[k][i];
        }
      }
      Penalty penalty = Penalty.of(start.length, smooths, moved);
      Laplace trial = new Laplace(smooths, penalty, climber.climb(penalty, start));
      if (trial.value() > best.value()) {
        best = trial;
        logPrecisions = moved;
        return true;
      }
    }
    return false;
  }
}
