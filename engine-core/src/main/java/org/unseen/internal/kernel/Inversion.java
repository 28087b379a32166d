package org.unseen.internal.kernel;

/** The limits within which {@link SeriesKernels#addVariates} draws by inversion. */
public final class Inversion {
  /** Past this mean, rejection sampling is quicker. */
  public static final double LARGEST_MEAN = 96;

  /** The slowest geometric decay of the upper tail. */
  public static final double LARGEST_STEP = 0.75;

  /** Within those limits, the chance of a larger variate is below 1e-30. */
  public static final int LONGEST = 768;

  private static final double[] RECIPROCALS = new double[LONGEST];

  static {
    for (int k = 0; k < LONGEST; k++) {
      RECIPROCALS[k] = 1.0 / (k + 1);
    }
  }

  private Inversion() {}

  /** Whether a distribution is short enough. Its mean is start / (1 - step). */
  public static boolean suits(double start, double step) {
    return step <= LARGEST_STEP && Math.fma(step, LARGEST_MEAN, start) <= LARGEST_MEAN;
  }

  /** 1 / (k + 1). */
  public static double reciprocalOfNext(int k) {
    return RECIPROCALS[k];
  }

  /** {@link SeriesKernels#addVariates} for a range of sites, one at a time. */
  public static boolean addVariates(
      double[] uniforms,
      double[] start,
      double[] step,
      double[] zero,
      double[] counts,
      int from,
      int to) {
    boolean complete = true;
    for (int i = from; i < to; i++) {
      if (!suits(start[i], step[i])) {
        complete = false;
        continue;
      }
      double z = start[i];
      double chance = zero[i];
      double rest = uniforms[i] * SeriesKernels.BELOW_ONE - chance;
      int k = 0;
      for (; rest > 0 && k < LONGEST; k++) {
        chance *= z * reciprocalOfNext(k);
        rest -= chance;
        z += step[i];
      }
      counts[i] += k;
    }
    return complete;
  }
}
