package org.unseen.internal.sampler;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.unseen.internal.kernel.ScalarKernels;
import org.unseen.internal.math.Cholesky;
import org.unseen.internal.math.Portable;
import org.unseen.internal.math.Special;
import org.unseen.internal.math.SymmetricEigen;
import org.unseen.internal.optimise.LogDensity;

/**
 * Follows a posterior outwards from its peak along the widest axes, and marks where it falls more
 * slowly than its normal approximation. Sparse data leave such ridges, as toward high abundance
 * with low detection, and they often bend away from wherever draws around the peak would fall.
 */
final class Ridges {
  private static final int AXES = 2;
  private static final int MOST_STEPS = 4;

  /** In standard deviations. */
  private static final double STEP = 3;

  /** How far the log density must be above the approximation's to need a component. */
  private static final double EXCESS = 0.7;

  private static final double LEAST_MASS = 1e-3;

  /** A component's standard deviation along the ridge, as a share of the step. */
  private static final double WIDTH = 0.4;

  /** The precision that holds a point in its place along the axis, over that of the peak. */
  private static final double STIFFNESS = 1e4;

  /**
   * A normal approximation to a part of the posterior.
   *
   * @param mass its share of the whole, roughly
   */
  record Lump(double[] centre, double[] covariance, double mass) {}

  private final LogDensity target;
  private final PeakMixture.Peak peak;
  private final double share;
  private final int size;
  private final List<Lump> lumps;

  private Ridges(LogDensity target, PeakMixture peaks, List<Lump> lumps) {
    this.target = target;
    this.lumps = lumps;
    peak = peaks.peak(0);
    share = peaks.share(0);
    size = target.dimension();
  }

  /** A lump at each peak, and then those along the highest one's ridges. */
  static List<Lump> cover(LogDensity target, PeakMixture peaks) {
    List<Lump> lumps = new ArrayList<>();
    for (int k = 0; k < peaks.size(); k++) {
      lumps.add(new Lump(peaks.peak(k).centre(), peaks.peak(k).covariance(), peaks.share(k)));
    }
    new Ridges(target, peaks, lumps).followWidest();
    return lumps;
  }

  private void followWidest() {
    double[] variances = peak.covariance();
    double[] axes = SymmetricEigen.diagonalise(variances, size);
    for (int taken = 0; taken < Math.min(AXES, size); taken++) {
      int widest = 0;
      for (int i = 1; i < size; i++) {
        widest = variances[i * size + i] > variances[widest * size + widest] ? i : widest;
      }
      double[] axis = Arrays.copyOfRange(axes, widest * size, (widest + 1) * size);
      double deviation = Math.sqrt(variances[widest * size + widest]);
      variances[widest * size + widest] = -1;
      follow(axis, deviation, STEP);
      follow(axis, deviation, -STEP);
    }
  }

  private void follow(double[] axis, double deviation, double step) {
    double stiffness = STIFFNESS / (deviation * deviation);
    double top = peak.logMass() - 0.5 * Portable.log1p(STIFFNESS);
    double[] point = peak.centre();
    double[] tangent = axis;
    double[] pull = new double[size];
    double[] held = new double[size * size];

    for (int taken = 0; taken < MOST_STEPS; taken++) {

      point = moved(point, tangent, step * deviation);
      double value = target.valueForNewton(point, pull);
      target.information(point, held);
      for (int i = 0; i < held.length; i++) {
        held[i] += stiffness * axis[i / size] * axis[i % size];
      }
      double[] factor = held.clone();
      if (!Double.isFinite(value) || !Cholesky.factor(factor, size)) {
        return;
      }
      Cholesky.solve(factor, size, pull);
      double[] crest = moved(point, pull, 1);
      double higher = target.value(crest);
      point = higher > value ? crest : point;
      double fall =
          (higher > value ? higher : value) - 0.5 * Cholesky.logDeterminant(factor, size) - top;
      double mass = Portable.exp(Math.min(0, fall) - Special.LOG_SQRT_TWO_PI) * Math.abs(step);
      if (fall < EXCESS - peak.standardise(point, pull) / 2 || mass < LEAST_MASS) {
        return;
      }
      tangent = axis.clone();
      Cholesky.solve(factor, size, tangent);
      tangent = moved(new double[size], tangent, stiffness);
      double[] covariance = Cholesky.inverse(factor, size);
      double width = WIDTH * step * deviation;
      for (int i = 0; i < covariance.length; i++) {
        covariance[i] += width * width * tangent[i / size] * tangent[i % size];
      }
      lumps.add(new Lump(point, covariance, share * mass));
    }
  }

  private static double[] moved(double[] point, double[] direction, double distance) {
    double[] moved = point.clone();
    ScalarKernels.INSTANCE.vectors().axpy(distance, direction, moved, moved.length);
    return moved;
  }
}
