package org.unseen.internal.regression;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.unseen.InputException;
import org.unseen.internal.math.Cholesky;
import org.unseen.internal.math.Portable;
import org.unseen.internal.math.Special;
import org.unseen.internal.model.EffectErrors;
import org.unseen.internal.model.Optimum;
import org.unseen.internal.optimise.LogDensity;
import org.unseen.internal.optimise.Newton;
import org.unseen.internal.optimise.Peaks;
import org.unseen.internal.optimise.Starts;

/** Fits an unpenalised model by Newton's method. */
public final class MaximumLikelihood {
  private MaximumLikelihood() {}

  /**
   * Maximises a log-likelihood that has all its constants.
   *
   * @param posterior the same plus the log prior with its constants, for the marginal likelihood;
   *     null if there is to be none
   * @param sampleSize the number of sites or animals, for BIC
   */
  public static Optimum fit(
      LogDensity likelihood,
      @Nullable LogDensity posterior,
      Starts starts,
      Reporting reporting,
      int sampleSize) {
    Peaks peaks = Peaks.find(likelihood, starts);
    Newton.Result maximum = peaks.best();
    if (!Double.isFinite(maximum.value())) {
      throw new InputException(
          "The likelihood cannot be computed near its starting point. Check that any offset is on"
              + " the scale of the link, as in offset(log(area)).");
    }
    WaldEstimates wald = WaldEstimates.of(likelihood, maximum, reporting);
    boolean sound = wald.warnings().isEmpty();
    double marginal =
        posterior == null
            ? Double.NaN
            : logIntegral(posterior, Peaks.find(posterior, sound ? peaks.asStarts() : starts));
    Optimum fit =
        new Optimum(
            wald.estimates(),
            wald.point(),
            wald.covariance(),
            maximum.value(),
            likelihood.dimension(),
            sampleSize,
            marginal,
            Map.of(),
            sound,
            wald.warnings(),
            wald.plateau(),
            EffectErrors.none(wald.point().length));
    return fit.withWarnings(RivalMaximum.warnings(peaks, fit, reporting));
  }

  /** The sum of Laplace's approximations at all of a density's peaks, on the log scale. */
  public static double logIntegral(LogDensity density, Peaks peaks) {
    double best = logIntegral(peaks.best());
    double others = 0;
    for (Newton.Result rival : peaks.rivals()) {
      others += rival.isSharp() ? Portable.exp(logIntegral(rival) - best) : 0;
    }
    return best + Portable.log1p(others) + density.laplaceCorrection(peaks.best());
  }

  /** Laplace's approximation to the log of a density's integral; NaN if it has no proper mode. */
  public static double logIntegral(Newton.Result mode) {
    int size = mode.point().length;
    double[] factor = mode.information().clone();
    if (!mode.converged() || !Cholesky.factor(factor, size)) {
      return Double.NaN;
    }
    return mode.value()
        + size * Special.LOG_SQRT_TWO_PI
        - 0.5 * Cholesky.logDeterminant(factor, size);
  }
}
