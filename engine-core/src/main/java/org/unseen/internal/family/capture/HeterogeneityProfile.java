package org.unseen.internal.family.capture;

import java.util.Arrays;
import org.unseen.internal.estimate.SizeProfile;
import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.math.Cholesky;
import org.unseen.internal.optimise.LogDensity;
import org.unseen.internal.optimise.Newton;

/**
 * The likelihood of Mh, maximised over the mean and deviation at each N. The deviation may take
 * either sign in the search, which makes its boundary at 0 an ordinary stationary point.
 */
final class HeterogeneityProfile implements SizeProfile {
  private static final double NEGLIGIBLE_SD = 1e-3;

  /** A search that ends this far out on the logit scale was on its way to infinity. */
  private static final double RUNAWAY = 12;

  private final CaptureData data;
  private final LogitNormalBinomial mixture;

  HeterogeneityProfile(CaptureData data, Kernels kernels) {
    this.data = data;
    mixture = new LogitNormalBinomial(data.occasions(), kernels);
  }

  @Override
  public double value(double unseen) {
    return maximise(unseen).value();
  }

  @Override
  public double slope(double unseen) {
    double[] best = maximise(unseen).point();
    mixture.set(best[0], best[1]);
    return mixture.logHistory(0);
  }

  @Override
  public double ceiling() {
    // With few recaptures N is near the square of those seen, as it is where animals are alike.
    double seen = data.seen();
    return 1000 * seen + Math.min(1e9, 20 * seen * seen / (1 + data.captures() - seen));
  }

  ConditionalFit at(double unseen) {
    Newton.Result best = maximise(unseen);
    double mean = best.point()[0];
    double sd = best.point()[1];
    double[] covariance = {Double.NaN, Double.NaN, Double.NaN, Double.NaN};
    double[] factor = best.information().clone();
    boolean exists = best.converged() && mean < RUNAWAY && Math.abs(sd) < RUNAWAY;
    if (exists && Math.abs(sd) < NEGLIGIBLE_SD) {
      sd = 0;
      covariance[0] = 1 / factor[0];
    } else if (exists && Cholesky.factor(factor, 2)) {
      covariance = Cholesky.inverse(factor, 2);
      covariance[1] *= Math.signum(sd);
      covariance[2] = covariance[1];
    }
    return new ConditionalFit(
        new double[] {mean, Math.abs(sd)}, covariance, new boolean[] {exists, exists});
  }

  private Newton.Result maximise(double unseen) {
    return Newton.maximise(
        new GivenSize(unseen), new double[] {data.roughLogit(data.seen() + unseen), 1});
  }

  private final class GivenSize implements LogDensity {
    private final double unseen;

    GivenSize(double unseen) {
      this.unseen = unseen;
    }

    @Override
    public int dimension() {
      return 2;
    }

    @Override
    public double value(double[] point) {
      return value(point, new double[2]);
    }

    @Override
    public double value(double[] point, double[] gradient) {
      if (!(Math.abs(point[1]) < LogitNormalBinomial.LARGEST_SD)) {
        return Double.NEGATIVE_INFINITY;
      }
      Arrays.fill(gradient, 0, 2, 0);
      mixture.set(point[0], point[1]);
      double value = mixture.logHistories(data, gradient);
      if (unseen > 0) {
        value += unseen * mixture.logHistory(0);
        mixture.addGradient(unseen, gradient);
      }
      return value;
    }
  }
}
