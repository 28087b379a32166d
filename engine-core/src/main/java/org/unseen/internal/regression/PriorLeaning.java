package org.unseen.internal.regression;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.unseen.internal.math.Portable;
import org.unseen.internal.sampler.Draws;
import org.unseen.internal.text.Words;

/**
 * Finds from the draws in hand whether a total leans on the default priors. The derivative of a
 * posterior mean by a parameter of the prior is a covariance with the log prior's derivative.
 */
public final class PriorLeaning {
  private static final int MOST_DRAWS = 2000;

  /** Fewer draws than this would raise the warning by chance. */
  private static final int LEAST_DRAWS = 400;

  /** The move of an interval's end, in posterior standard deviations, that is worth a warning. */
  private static final double NOTABLE = 0.8;

  private static final double LOG_TWO = 0.6931471805599453;

  private PriorLeaning() {}

  /**
   * A warning if defaults twice as wide would move the total's interval far.
   *
   * @param strain of a row of reported values, as in {@link RegressionPrior#strain}
   */
  public static List<String> review(
      String name, int total, Draws draws, ToDoubleFunction<double[]> strain) {
    if (draws.size() < LEAST_DRAWS || !(move(total, draws, strain) > NOTABLE)) {
      return List.of();
    }
    return List.of(
        Words.format(
            "{} leans on the default priors: were they twice as wide, an end of its interval would"
                + " move by about a standard deviation or more. More visits or fewer terms would"
                + " help, as would a --prior that says what you know.",
            name));
  }

  /** To first order, how far the mean of the log total, give or take two sds, would move. */
  static double move(int total, Draws draws, ToDoubleFunction<double[]> strain) {
    int count = Math.min(MOST_DRAWS, draws.size());
    double[] logs = new double[count];
    double[] strains = new double[count];
    double[] row = new double[draws.parameters()];
    double mean = 0;
    double meanStrain = 0;
    for (int i = 0; i < count; i++) {
      draws.row((int) ((long) i * draws.size() / count), row);
      logs[i] = Portable.log1p(row[total]);
      strains[i] = strain.applyAsDouble(row);
      // Running means leave a constant total with no spread at all.
      mean += (logs[i] - mean) / (i + 1);
      meanStrain += strains[i] / count;
    }
    double variance = 0;
    double ofMean = 0;
    double ofVariance = 0;
    for (int i = 0; i < count; i++) {
      double gap = logs[i] - mean;
      variance += gap * gap / count;
      ofMean += gap * (strains[i] - meanStrain) / count;
      ofVariance += gap * gap * (strains[i] - meanStrain) / count;
    }
    return variance == 0
        ? 0
        : LOG_TWO * (Math.abs(ofMean) / Math.sqrt(variance) + Math.abs(ofVariance) / variance);
  }
}
