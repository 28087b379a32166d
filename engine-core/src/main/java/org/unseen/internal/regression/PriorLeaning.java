package org.unseen.internal.regression;

import java.util.List;
import java.util.function.Function;
import org.unseen.internal.kernel.ScalarKernels;
import org.unseen.internal.kernel.VectorKernels;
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
   * @param strain of each of some draws, as in {@link RegressionPrior#strain}, in a new array
   */
  public static List<String> review(
      String name, int total, Draws draws, Function<Draws, double[]> strain) {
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
  static double move(int total, Draws draws, Function<Draws, double[]> strain) {
    VectorKernels vectors = ScalarKernels.INSTANCE.vectors();
    Draws few = draws.thinned(MOST_DRAWS);
    int count = few.size();
    double[] gaps = new double[count];
    double[] strains = strain.apply(few);
    vectors.log1p(few.of(total), gaps, count);
    // Measured from the first draw, a constant total has no spread at all.
    vectors.affine(1, gaps, -gaps[0], gaps, count);
    vectors.affine(1, gaps, -vectors.sum(gaps, count) / count, gaps, count);
    vectors.affine(1, strains, -vectors.sum(strains, count) / count, strains, count);
    double variance = vectors.dot(gaps, gaps, count) / count;
    double ofMean = vectors.dot(gaps, strains, count) / count;
    double ofVariance = vectors.weightedDot(strains, gaps, gaps, count) / count;
    return variance == 0
        ? 0
        : LOG_TWO * (Math.abs(ofMean) / Math.sqrt(variance) + Math.abs(ofVariance) / variance);
  }
}
