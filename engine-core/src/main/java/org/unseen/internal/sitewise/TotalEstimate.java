package org.unseen.internal.sitewise;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.unseen.Estimate;
import org.unseen.internal.math.Portable;
import org.unseen.internal.math.Special;
import org.unseen.internal.model.Optimum;

/**
 * Predicts the model's total from a likelihood fit, as its mean given the data and the estimates.
 * Its variance is that of the states, plus that of the estimates by the delta method. The interval
 * is symmetric in the log of the animals missed, or in the log odds of the empty-looking sites that
 * are occupied, so it stays within what the data allow.
 */
final class TotalEstimate {
  /** The step of a difference, in standard errors. */
  private static final double STEP = 1e-3;

  private static final double WORKING_STEP = 1e-4;

  private TotalEstimate() {}

  /**
   * The same fit with the total after its parameters. It has no estimate unless they all have, but
   * for a size that has reached the Poisson limit, where the total no longer depends on it.
   */
  static Optimum append(Optimum fit, SurveyLikelihood likelihood, PreparedSurvey prepared) {
    Coordinates coordinates = prepared.coordinates();
    int count = fit.point().length;
    double[] best = coordinates.toWorking(fit.point());
    int free = best.length - (coordinates.hasInfiniteSize(fit) ? 1 : 0);
    boolean exists = true;
    for (int j = 0; j < free; j++) {
      exists &= fit.estimates().get(j).se() > 0;
    }
    double[] slopes = new double[count];
    if (exists) {
      writtenSlopes(fit, coordinates, workingSlopes(likelihood, best, free), slopes);
    } else {
      Arrays.fill(slopes, Double.NaN);
    }
    double variance = likelihood.totalVariance(best);
    double[] covariance = new double[(count + 1) * (count + 1)];
    for (int j = 0; j < count; j++) {
      System.arraycopy(fit.covariance(), j * count, covariance, j * (count + 1), count);
      double shared = 0;
      for (int k = 0; k < count; k++) {
        shared += slopes[k] == 0 ? 0 : fit.covariance()[j * count + k] * slopes[k];
      }
      covariance[j * (count + 1) + count] = shared;
      covariance[count * (count + 1) + j] = shared;
      variance += slopes[j] == 0 ? 0 : shared * slopes[j];
    }
    covariance[covariance.length - 1] = variance;
    double[] point = Arrays.copyOf(fit.point(), count + 1);
    point[count] = likelihood.totalMean(best);
    List<Estimate> estimates = new ArrayList<>(fit.estimates());
    estimates.add(interval(exists ? point[count] : Double.NaN, Math.sqrt(variance), prepared));
    return new Optimum(
        estimates,
        point,
        covariance,
        fit.logLikelihood(),
        fit.degreesOfFreedom(),
        fit.sampleSize(),
        fit.logMarginalLikelihood(),
        fit.smooths(),
        fit.converged(),
        fit.warnings());
  }

  /**
   * The differences are taken in working coordinates. Written coefficients, such as those of a year
   * and its square, can be so correlated that a sliver of one's error moves the fit a long way.
   */
  private static double[] workingSlopes(SurveyLikelihood likelihood, double[] best, int free) {
    double[] slopes = new double[free];
    for (int i = 0; i < free; i++) {
      double[] moved = best.clone();
      moved[i] = best[i] + WORKING_STEP;
      double above = likelihood.totalMean(moved);
      moved[i] = best[i] - WORKING_STEP;
      slopes[i] = (above - likelihood.totalMean(moved)) / (2 * WORKING_STEP);
    }
    return slopes;
  }

  /** The chain rule, through a map that is linear but for the log of a size. */
  private static void writtenSlopes(
      Optimum fit, Coordinates coordinates, double[] working, double[] written) {
    for (int j = 0; j < working.length; j++) {
      double step = STEP * fit.estimates().get(j).se();
      double[] moved = fit.point().clone();
      moved[j] += step;
      double[] above = coordinates.toWorking(moved);
      moved[j] -= 2 * step;
      double[] below = coordinates.toWorking(moved);
      for (int i = 0; i < working.length; i++) {
        written[j] += working[i] * (above[i] - below[i]) / (2 * step);
      }
    }
  }

  private static Estimate interval(double mean, double error, PreparedSurvey prepared) {
    double least = prepared.leastTotal();
    double missed = mean - least;
    double room =
        new SurveyProcess(prepared).hasAbundance()
            ? Double.POSITIVE_INFINITY
            : prepared.usableSites() - least;
    if (missed <= 0 || missed >= room) {
      return new Estimate(mean, error, mean, mean);
    }
    double share = missed / room;
    double relative = error / (missed * (1 - share));
    // The log-normal that has this relative error.
    double factor = Portable.exp(Special.Z95 * Math.sqrt(Portable.log1p(relative * relative)));
    double lower = missed / (share + (1 - share) * factor);
    double upper = missed / (share + (1 - share) / factor);
    // The total is a whole number, so a sliver above the least would always miss that.
    return new Estimate(mean, error, Math.floor(least + lower), Math.ceil(least + upper));
  }
}
