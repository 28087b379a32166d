package org.unseen.internal.kernel;

import static org.unseen.internal.kernel.LaneSums.LANES;

/** The N-mixture's kernels in plain loops. Each search stops as soon as its site has an answer. */
final class ScalarSeriesKernels implements SeriesKernels {
  static final SeriesKernels INSTANCE = new ScalarSeriesKernels();

  private ScalarSeriesKernels() {}

  @Override
  public boolean sum(Series series, double[] start, double[] step, double[] sums, int n) {
    double[] coefficients = series.coefficients();
    double[] scales = series.scales();
    boolean finite = true;
    for (int group = 0, base = 0; group * LANES < n; group++) {
      int degree = series.degrees()[group];
      for (int lane = 0, i = group * LANES; lane < LANES; lane++, i++) {
        double rise = step[i] * scales[i];
        double z = Math.fma(rise, degree, start[i] * scales[i]);
        int at = base + degree * LANES + lane;
        double sum = coefficients[at];
        for (at -= LANES; at >= base; at -= LANES) {
          z -= rise;
          sum = Math.fma(sum, z, coefficients[at]);
        }
        finite &= sum < LARGEST_SUM;
        sums[i] = sum < LARGEST_SUM ? sum : Double.NaN;
      }
      base += (degree + 1) * LANES;
    }
    return finite;
  }

  @Override
  public void moments(Series series, double[] start, double[] step, Moments moments, int n) {
    double[] coefficients = series.coefficients();
    double[] scales = series.scales();
    for (int group = 0, base = 0; group * LANES < n; group++) {
      int degree = series.degrees()[group];
      for (int lane = 0, i = group * LANES; lane < LANES; lane++, i++) {
        double rise = step[i] * scales[i];
        double z = Math.fma(rise, degree, start[i] * scales[i]);
        int at = base + degree * LANES + lane;
        double sum = coefficients[at];
        // The terms weighted by k, by k (k - 1) / 2, and differentiated by start.
        double first = 0;
        double pairs = 0;
        double slope = 0;
        for (at -= LANES; at >= base; at -= LANES) {
          z -= rise;
          pairs = Math.fma(z, pairs, z * first);
          first = Math.fma(z, first, z * sum);
          slope = Math.fma(slope, z, sum);
          sum = Math.fma(sum, z, coefficients[at]);
        }
        double inverse = 1 / sum;
        double mean = first * inverse;
        moments.means()[i] = mean;
        moments.variances()[i] = (pairs + pairs + first) * inverse - mean * mean;
        moments.slopes()[i] = slope * rise * inverse;
      }
      base += (degree + 1) * LANES;
    }
  }

  @Override
  public void drawTerm(
      double[] uniforms,
      Series series,
      double[] start,
      double[] step,
      double[] sums,
      double[] k,
      int n) {
    double[] coefficients = series.coefficients();
    double[] scales = series.scales();
    for (int group = 0, base = 0; group * LANES < n; group++) {
      int degree = series.degrees()[group];
      for (int lane = 0, i = group * LANES; lane < LANES; lane++, i++) {
        double excess = uniforms[i] * -BELOW_ONE * sums[i];
        double rise = step[i] * scales[i];
        double z = start[i] * scales[i] - rise;
        double power = 1;

        int term = 0;
        for (; term < degree; term++) {
          excess = Math.fma(power, coefficients[base + term * LANES + lane], excess);
          if (!(excess < 0)) {
            break;
          }
          z += rise;
          power *= z;
        }
        k[i] = term;
      }
      base += (degree + 1) * LANES;
    }
  }

  @Override
  public boolean addVariates(
      double[] uniforms, double[] start, double[] step, double[] zero, double[] counts, int n) {
    return Inversion.addVariates(uniforms, start, step, zero, counts, 0, n);
  }
}
