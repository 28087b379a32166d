package org.unseen.internal.regression;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.unseen.InputException;
import org.unseen.internal.math.Cholesky;
import org.unseen.internal.math.Special;
import org.unseen.internal.model.Optimum;
import org.unseen.internal.optimise.LogDensity;
import org.unseen.internal.optimise.Newton;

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
      double[] start,
      Reporting reporting,
      int sampleSize) {
    Newton.Result maximum = Newton.maximise(likelihood, start);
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
            : logIntegral(Newton.maximise(posterior, sound ? maximum.point() : start));
    return new Optimum(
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
        wald.plateau());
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
