package org.unseen.internal.composition.glm;

import java.util.List;
import org.unseen.internal.kernel.VectorKernels;
import org.unseen.internal.math.Portable;

/**
 * What Newton's method maximises for one family. Where the coefficients depend on the dispersion,
 * it is a parameter of the search too: the <em>spread</em>, which is 0 at the dispersion's floor.
 * Elsewhere the objective is the log-likelihood at unit dispersion, and {@link #finish} estimates
 * the dispersion afterwards.
 */
public abstract class Likelihood {
  /** The least squared coefficient of variation that a continuous response is given. */
  public static final double DISPERSION_FLOOR = 1e-4;

  /** The dispersion of a species that varies little, for judging convergence before it is known. */
  static final double SMALL_DISPERSION = 1e-2;

  Likelihood() {}

  /** Fills in the objective and its derivatives for each active lane. */
  abstract void evaluate(LaneBatch lanes, VectorKernels math);

  /** Works out what depends on the response alone, once a lane is loaded. */
  void prepare(LaneBatch lanes, int lane) {}

  /** Sets the dispersion and log-likelihood of fitted regressions that share one dispersion. */
  void finish(List<Regression> fits) {
    for (Regression fit : fits) {
      fit.logLikelihood = fit.objective;
    }
  }

  /** Whether there is a dispersion to estimate. */
  public final boolean hasDispersion() {
    return hasSpread() || isContinuous();
  }

  /** Whether the dispersion is searched along with the coefficients. */
  boolean hasSpread() {
    return false;
  }

  double startingSpread(double scale) {
    return 0;
  }

  /**
   * Whether one species, fitted exactly, would leave the likelihood unbounded. Site effects could
   * do that, so with them the species of a continuous family share one scale and one dispersion.
   */
  public boolean isContinuous() {
    return true;
  }

  /** The change in the objective that is worth about one unit of log-likelihood. */
  double unit(double scale) {
    return 1;
  }

  /** The longest first step of the linear predictor. */
  double reach(double scale) {
    return 3;
  }

  /** A value typical of the response: by default the mean size of those that are not 0. */
  public double scale(double[] response) {
    double sum = 0;
    int count = 0;
    for (double y : response) {
      sum += Math.abs(y);
      count += y == 0 ? 0 : 1;
    }
    return count == 0 ? 1 : sum / count;
  }

  /** A rough intercept: by default for a log link. */
  double level(double[] response, double[] offset) {
    double total = 0;
    double effort = 0;
    for (int i = 0; i < response.length; i++) {
      total += Math.abs(response[i]);
      effort += Portable.exp(offset[i]);
    }
    return Portable.log(total / effort);
  }

  /** Whether every model fits this response equally well, as it holds nothing but absences. */
  boolean isEmpty(double[] response) {
    for (double y : response) {
      if (y != 0) {
        return false;
      }
    }
    return true;
  }

  /** The mean of the responses that are not NaN, less their offsets. */
  static double meanWherePresent(double[] response, double[] offset) {
    double sum = 0;
    int count = 0;
    for (int i = 0; i < response.length; i++) {
      if (!Double.isNaN(response[i])) {
        sum += response[i] - offset[i];
        count++;
      }
    }
    return sum / Math.max(count, 1);
  }
}
