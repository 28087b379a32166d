package org.unseen.internal.sampler;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.unseen.InputException;
import org.unseen.internal.math.Cholesky;
import org.unseen.internal.math.Portable;
import org.unseen.internal.optimise.LogDensity;
import org.unseen.internal.optimise.Newton;
import org.unseen.internal.optimise.Peaks;

/** Normal approximations at the peaks of a posterior that hold some of its mass. Immutable. */
public final class PeakMixture {
  /** Keeps a flat direction from making an approximation absurdly wide. */
  private static final double LEAST_PRECISION = 0.01;

  /** A lesser peak moves no interval, and the odd draw from it would make means erratic. */
  private static final double LEAST_SHARE = 1e-3;

  private static final int MOST_PEAKS = 6;

  /**
   * One peak.
   *
   * @param mode its top
   * @param factor the Cholesky factor of its precision
   * @param logMass the log of its mass, up to a constant
   */
  record Peak(Newton.Result mode, double[] factor, double logMass) {
    double[] centre() {
      return mode.point();
    }

    /** Finds a point's standard coordinates about this peak, and returns their sum of squares. */
    double standardise(double[] point, double[] standard) {
      double squares = 0;
      for (int j = 0; j < point.length; j++) {
        standard[j] = 0;
        for (int i = j; i < point.length; i++) {
          standard[j] += factor[i * point.length + j] * (point[i] - centre()[i]);
        }
        squares += standard[j] * standard[j];
      }
      return squares;
    }

    double[] covariance() {
      return Cholesky.inverse(factor, centre().length);
    }
  }

  private final List<Peak> peaks = new ArrayList<>();

  public PeakMixture(Peaks found) {
    for (Newton.Result mode : found.all()) {
      Peak peak = approximate(mode);
      if (peaks.isEmpty()
          || (peaks.size() < MOST_PEAKS
              && peak.logMass() - peaks.get(0).logMass() > Portable.log(LEAST_SHARE))) {
        peaks.add(peak);
      }
    }
  }

  private static Peak approximate(Newton.Result mode) {
    int size = mode.point().length;
    double[] precision = mode.information().clone();
    for (int i = 0; i < size; i++) {
      precision[i * size + i] += LEAST_PRECISION;
    }
    double[] factor = Newton.dampedFactor(precision, size);
    if (factor == null || !Double.isFinite(mode.value())) {
      throw new InputException(
          "The posterior cannot be computed near its starting point."
              + " Check that the priors and offsets are on the scale of the data.");
    }
    return new Peak(mode, factor, mode.value() - 0.5 * Cholesky.logDeterminant(factor, size));
  }

  /** The top of the highest peak. */
  public Newton.Result best() {
    return peaks.get(0).mode();
  }

  int size() {
    return peaks.size();
  }

  Peak peak(int k) {
    return peaks.get(k);
  }

  /** A peak's share of the mass. */
  double share(int k) {
    double sum = 0;
    for (Peak peak : peaks) {
      sum += Portable.exp(peak.logMass() - peaks.get(k).logMass());
    }
    return 1 / sum;
  }

  /** One chain's move between the peaks, which uses the target as its workspace; null for one. */
  public @Nullable PeakJump jump(Supplier<? extends LogDensity> target) {
    return size() == 1 ? null : new PeakJump(this, target.get());
  }

  /**
   * The same sampler, which also holds its draws against these peaks.
   *
   * @param names the leading parameters of a draw
   * @param written gives their values at a point
   */
  public Sampler reviewed(Sampler sampler, List<String> names, UnaryOperator<double[]> written) {
    return new PeakReview(sampler, this, names, written);
  }
}
