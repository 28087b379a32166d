package org.unseen.internal.family.community;

import java.util.Arrays;
import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.kernel.ScalarKernels;
import org.unseen.internal.kernel.SingleOddsKernels;

/**
 * One species' likelihood in single precision. Its results are NaN where the coefficients could
 * take a number out of range, which is known beforehand. A workspace for one thread.
 */
final class SingleProducts {
  /** The log of the smallest product that a float is to hold, negated. */
  private static final double ROOM = 85;

  /** So many floats multiply to a normal double. */
  private static final int GROUP = 8;

  private static final int MOST_FOLDS = 3;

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
  private final double[] groups;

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
    groups = new double[zeros.length / GROUP];
  }

  double logLikelihood(int species, double[] coefficients) {
    SingleDesign visits = data.detection();
    double depth =
        boundOfLog(data.occupancy().round(coefficients, 0, occupancy))
            + visits.slots() * boundOfLog(visits.round(coefficients, detectionFirst, detection));
    if (!(depth < ROOM)) {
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
    int n = spare.length;
    passes.sumOut(odds, any, records.blank(), spare, n);
    for (int fold = 0; fold < MOST_FOLDS && depth * (2 << fold) < ROOM; fold++) {
      int half = SingleDesign.padded(n / 2);
      passes.multiplyAcross(spare, half, n - half);
      n = half;
    }
    return sumOfLogs(n) + dot(occupancy, records.siteSums()) + dot(detection, records.visitSums());
  }

  /** The number of sites that a species is expected to occupy. */
  double occupied(double[] coefficients) {
    if (Double.isInfinite(data.occupancy().round(coefficients, 0, occupancy))) {
      return Double.NaN;
    }
    SingleOddsKernels passes = kernels.singleOdds();
    findOdds(passes);
    int n = spare.length;
    passes.sumOut(odds, zeros, zeros, spare, n);
    while (n > SingleOddsKernels.LANES) {
      int half = SingleDesign.padded(n / 2);
      passes.addAcross(spare, half, n - half);
      n = half;
    }
    double occupied = spare.length;
    for (int i = 0; i < n; i++) {
      occupied -= spare[i];
    }
    return occupied;
  }

  /** No less than log(1 + e^x). */
  private static double boundOfLog(double x) {
    return Math.max(x, 0) + 0.7;
  }

  private void findOdds(SingleOddsKernels passes) {
    if (!Arrays.equals(known, occupancy)) {
      System.arraycopy(occupancy, 0, known, 0, known.length);
      data.occupancy().setTerms(0, occupancy, passes, terms, spare);
      passes.joinOdds(terms, data.visited(), zeros, odds, spare, odds.length);
    }
  }

  private double sumOfLogs(int n) {
    float[] x = spare;
    for (int i = 0; i < n; i += GROUP) {
      groups[i / GROUP] =
          (((double) x[i] * x[i + 1]) * ((double) x[i + 2] * x[i + 3]))
              * (((double) x[i + 4] * x[i + 5]) * ((double) x[i + 6] * x[i + 7]));
    }
    return ScalarKernels.INSTANCE.vectors().sumOfLogs(groups, n / GROUP);
  }

  private static double dot(float[] coefficients, double[] sums) {
    double total = 0;
    for (int j = 0; j < sums.length; j++) {
      total += coefficients[j] * sums[j];
    }
    return total;
  }
}
