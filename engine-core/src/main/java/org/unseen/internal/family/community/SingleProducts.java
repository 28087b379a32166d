package org.unseen.internal.family.community;

import java.util.Arrays;
import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.kernel.SingleOddsKernels;
import org.unseen.internal.math.Coefficients;

/**
 * One species' likelihood in single precision. Its results are NaN where the coefficients could
 * take a number out of range, which is known beforehand. A workspace for one thread.
 */
final class SingleProducts {

  private final SingleSurvey data;
  private final Kernels kernels;
  private final int detectionFirst;
  private final SingleOddsKernels.Terms terms = new SingleOddsKernels.Terms();
  private final float[] occupancy;
  private final float[] detection;
  private final float[] zeros;
  private final float[] odds;
  private final float[] any;
  private final float[] spare;

  /** The occupancy coefficients that {@link #odds} was last worked out for. */
  private final float[] known;

  SingleProducts(SingleSurvey data, int detectionFirst, Kernels kernels) {
    this.data = data;
    this.detectionFirst = detectionFirst;
    this.kernels = kernels;
    occupancy = new float[data.occupancy().size()];
    detection = new float[data.detection().size()];
    known = new float[occupancy.length];
    Arrays.fill(known, Float.NaN);
    zeros = new float[data.visited().length];
    odds = zeros.clone();
    any = zeros.clone();
    spare = zeros.clone();
  }

  double logLikelihood(int species, double[] coefficients) {
    SingleDesign visits = data.detection();
    double depth =
        boundOfLog(data.occupancy().round(coefficients, 0, occupancy))
            + visits.slots() * boundOfLog(visits.round(coefficients, detectionFirst, detection));
    if (!(depth < SingleOddsKernels.RANGE)) {
      return Double.NaN;
    }
    SingleOddsKernels passes = kernels.singleOdds();
    SingleSurvey.Records records = data.species().get(species);
    findOdds(passes);
    for (int slot = 0; slot < visits.slots(); slot++) {
      visits.setTerms(slot, detection, passes, terms, spare);
      passes.joinOdds(
          terms, records.looked()[slot], slot == 0 ? zeros : any, any, spare, visits.length(slot));
    }
    return passes.sumOut(odds, any, records.blank(), spare, spare.length)
        + (dot(occupancy, records.siteSums()) + dot(detection, records.visitSums()))
            / Coefficients.LOG2_E;
  }

  /** The number of sites that a species is expected to occupy. */
  double occupied(double[] coefficients) {
    if (Double.isInfinite(data.occupancy().round(coefficients, 0, occupancy))) {
      return Double.NaN;
    }
    SingleOddsKernels passes = kernels.singleOdds();
    findOdds(passes);
    return passes.sumChances(odds, spare, odds.length);
  }

  /** No less than the base-2 log of 1 + 2^x. */
  private static double boundOfLog(double x) {
    return Math.max(x, 0) + 1;
  }

  private void findOdds(SingleOddsKernels passes) {
    if (!Arrays.equals(known, occupancy)) {
      System.arraycopy(occupancy, 0, known, 0, known.length);
      data.occupancy().setTerms(0, occupancy, passes, terms, spare);
      passes.joinOdds(terms, data.visited(), zeros, odds, spare, odds.length);
    }
  }

  private static double dot(float[] coefficients, double[] sums) {
    double total = 0;
    for (int j = 0; j < sums.length; j++) {
      total += coefficients[j] * sums[j];
    }
    return total;
  }
}
