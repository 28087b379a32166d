package org.unseen.internal.family.richness;

import static org.unseen.internal.family.richness.RichnessSpec.ALPHA_P;
import static org.unseen.internal.family.richness.RichnessSpec.ALPHA_PSI;
import static org.unseen.internal.family.richness.RichnessSpec.BETA_P;
import static org.unseen.internal.family.richness.RichnessSpec.BETA_PSI;

import java.util.Arrays;
import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.kernel.VectorKernels;

/**
 * The six tables of rising factorials that all species share. Entry m of the table of x is either
 * log[x (x + 1) ... (x + m - 1)] or the derivative of that in x.
 */
final class RisingTables {
  /** Of alpha_psi, by occupied sites. */
  final double[] occupied;

  /** Of beta_psi, by empty sites. */
  final double[] empty;

  /** Of their sum, by sites. */
  final double[] sites;

  /** Of alpha_p, by detections. */
  final double[] detections;

  /** Of beta_p, by visits to occupied sites with no detection. */
  final double[] misses;

  /** Of their sum, by visits to occupied sites. */
  final double[] visits;

  private final Kernels kernels;
  private final boolean derivatives;
  private final double[] steps;
  private final double[] ones;
  private final double[] work;

  private RisingTables(RichnessData data, Kernels kernels, boolean derivatives) {
    this.kernels = kernels;
    this.derivatives = derivatives;
    int mostDetections = 0;
    for (int k = 0; k < data.seen(); k++) {
      mostDetections = Math.max(mostDetections, data.tally(k).detections());
    }
    occupied = new double[data.unseen().sites() + 1];
    empty = new double[occupied.length];
    sites = new double[occupied.length];
    detections = new double[mostDetections + 1];
    misses = new double[data.totalVisits() + 1];
    visits = new double[misses.length];
    steps = new double[misses.length];
    ones = new double[misses.length];
    work = new double[misses.length];
    for (int m = 0; m < steps.length; m++) {
      steps[m] = m;
    }
    Arrays.fill(ones, 1);
  }

  static RisingTables ofLogs(RichnessData data, Kernels kernels) {
    return new RisingTables(data, kernels, false);
  }

  static RisingTables ofDerivatives(RichnessData data, Kernels kernels) {
    return new RisingTables(data, kernels, true);
  }

  void fill(double[] shapes) {
    fill(occupied, shapes[ALPHA_PSI]);
    fill(empty, shapes[BETA_PSI]);
    fill(sites, shapes[ALPHA_PSI] + shapes[BETA_PSI]);
    fill(detections, shapes[ALPHA_P]);
    fill(misses, shapes[BETA_P]);
    fill(visits, shapes[ALPHA_P] + shapes[BETA_P]);
  }

  private void fill(double[] table, double base) {
    VectorKernels vectors = kernels.vectors();
    int count = table.length - 1;
    vectors.affine(1, steps, base, work, count);
    if (derivatives) {
      vectors.divide(ones, work, work, count);
    } else {
      vectors.log(work, work, count);
    }
    double sum = 0;
    for (int m = 0; m < count; m++) {
      sum += work[m];
      table[m + 1] = sum;
    }
  }
}
