package org.unseen.internal.kernel;

import org.unseen.internal.math.Portable;
import org.unseen.internal.math.Special;
import org.unseen.internal.random.Counter;

/** The beta richness kernels in plain loops. */
final class ScalarRichnessKernels implements RichnessKernels {
  static final RichnessKernels INSTANCE = new ScalarRichnessKernels();

  private ScalarRichnessKernels() {}

  @Override
  public void climb(Ladder ladder, double betaP, double[][] sums, int from, int to) {
    RisingProduct visits = ladder.visits();
    for (int k = 0; k < ladder.terms().length; k++) {
      int seenAt = (int) ladder.seenAt()[k];
      double term = ladder.terms()[k];
      for (int z = Math.max(from, seenAt - 1); z < to; z++) {
        double first = ((double) z * visits.count() - ladder.detections()[k]) + betaP;
        term =
            z < seenAt ? 1 : term * (visits.from(first) * (ladder.factors()[z] / (z + 1 - seenAt)));
        sums[z + 1][k] = sums[z][k] + term;
      }
      ladder.terms()[k] = term;
    }
  }

  @Override
  public void countBelow(double[][] sums, double[] limits, double[] counts, int n) {
    for (int k = 0; k < n; k++) {
      int low = 0;
      int high = sums.length;
      while (low < high) {
        int middle = (low + high) >>> 1;
        if (sums[middle][k] < limits[k]) {
          low = middle + 1;
        } else {
          high = middle;
        }
      }
      counts[k] = low;
    }
  }

  @Override
  public void logGamma(double[] x, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      // Stirling's series at x + 10, less the ten factors between, paired from the two ends.
      double ends = x[i] * (x[i] + 9);
      double rising = ends * (ends + 8) * ((ends + 14) * (ends + 18)) * (ends + 20);
      double shifted = x[i] + 10;
      double inverse = 1 / shifted;
      double z = inverse * inverse;
      double high = Math.fma(Math.fma(z, -691.0 / 360360, 1.0 / 1188), z, -1.0 / 1680);
      double series = Math.fma(Math.fma(Math.fma(high, z, 1.0 / 1260), z, -1.0 / 360), z, 1.0 / 12);
      out[i] =
          (shifted - 0.5) * (Portable.log(shifted) - 1)
              + (inverse * series + (Special.LOG_SQRT_TWO_PI - 0.5))
              - Portable.log(rising);
    }
  }

  @Override
  public void proposeBeta(long key, Betas betas, int n) {
    double[] a = betas.a();
    double[] b = betas.b();
    for (int i = 0; i < n; i++) {
      double u = Counter.uniform(key, i);
      double sum = a[i] + b[i];
      double least = Math.min(a[i], b[i]);
      double sharpness = least > 1 ? Math.sqrt((2 * a[i] * b[i] - sum) / (sum - 2)) : least;
      double shift = Portable.log(u / (1 - u)) / sharpness;
      // b + a e^shift, with e^shift taken out when it is large, as tiny shapes make it overflow.
      double small = Portable.exp(-Math.min(Math.abs(shift), 700));
      double mixed = shift > 0 ? Math.fma(b[i], small, a[i]) : Math.fma(a[i], small, b[i]);
      double slope = sharpness + (shift > 0 ? -b[i] : a[i]);
      double height = Math.fma(sum, Portable.log(sum / mixed), slope * shift);
      double bar = Portable.log(4 * u * u * Counter.uniform(key, n + i));
      betas.shifts()[i] = height >= bar ? shift : Double.NaN;
      betas.values()[i] = (shift > 0 ? a[i] : a[i] * small) / mixed;
    }
  }
}
