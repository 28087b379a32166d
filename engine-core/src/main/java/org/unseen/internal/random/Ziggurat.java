package org.unseen.internal.random;

import org.unseen.internal.math.Portable;

/**
 * The ziggurat of Marsaglia and Tsang (2000), with the layer and the position taken from separate
 * bits (Doornik 2005). Commons RNG's version calls {@code Math.exp}, whose bits may vary.
 */
final class Ziggurat {
  private static final int LAYERS = 256;
  private static final double NORMAL_EDGE = 3.654152885361009;
  private static final double NORMAL_AREA = 0.004928673233974658;
  private static final double EXPONENTIAL_EDGE = 7.69711747013105;
  private static final double EXPONENTIAL_AREA = 0.003949659822581557;

  // Layer i spans 0 to WIDTHS[i] across, and HEIGHTS[i] to HEIGHTS[i + 1] up. Layer 0 has the tail.
  private static final double[] NORMAL_WIDTHS = new double[LAYERS + 1];
  private static final double[] NORMAL_HEIGHTS = new double[LAYERS + 1];
  private static final double[] EXPONENTIAL_WIDTHS = new double[LAYERS + 1];
  private static final double[] EXPONENTIAL_HEIGHTS = new double[LAYERS + 1];

  static {
    NORMAL_WIDTHS[1] = NORMAL_EDGE;
    NORMAL_HEIGHTS[1] = Portable.exp(-0.5 * NORMAL_EDGE * NORMAL_EDGE);
    NORMAL_WIDTHS[0] = NORMAL_AREA / NORMAL_HEIGHTS[1];
    EXPONENTIAL_WIDTHS[1] = EXPONENTIAL_EDGE;
    EXPONENTIAL_HEIGHTS[1] = Portable.exp(-EXPONENTIAL_EDGE);
    EXPONENTIAL_WIDTHS[0] = EXPONENTIAL_AREA / EXPONENTIAL_HEIGHTS[1];
    for (int i = 2; i < LAYERS; i++) {
      NORMAL_HEIGHTS[i] = NORMAL_HEIGHTS[i - 1] + NORMAL_AREA / NORMAL_WIDTHS[i - 1];
      NORMAL_WIDTHS[i] = Math.sqrt(-2 * Portable.log(NORMAL_HEIGHTS[i]));
      EXPONENTIAL_HEIGHTS[i] =
          EXPONENTIAL_HEIGHTS[i - 1] + EXPONENTIAL_AREA / EXPONENTIAL_WIDTHS[i - 1];
      EXPONENTIAL_WIDTHS[i] = -Portable.log(EXPONENTIAL_HEIGHTS[i]);
    }
    NORMAL_HEIGHTS[LAYERS] = 1;
    EXPONENTIAL_HEIGHTS[LAYERS] = 1;
  }

  private Ziggurat() {}

  static double normal(Rng rng) {
    return normal(rng.nextLong(), rng);
  }

  /** From these random bits, and in one case in 70 from the stream too. */
  static double normal(long bits, Rng rng) {
    int layer = (int) bits & (LAYERS - 1);
    double x = (2 * Counter.toUniform(bits) - 1) * NORMAL_WIDTHS[layer];
    return Math.abs(x) < NORMAL_WIDTHS[layer + 1] ? x : normalOverhang(rng, layer, x);
  }

  private static double normalOverhang(Rng rng, int layer, double x) {
    if (layer == 0) {
      double excess;
      do {
        excess = exponential(rng) / NORMAL_EDGE;
      } while (excess * excess > 2 * exponential(rng));
      return Math.copySign(NORMAL_EDGE + excess, x);
    }
    return height(rng, NORMAL_HEIGHTS, layer) < Portable.exp(-0.5 * x * x) ? x : normal(rng);
  }

  static double exponential(Rng rng) {
    long bits = rng.nextLong();
    int layer = (int) bits & (LAYERS - 1);
    double x = Counter.toUniform(bits) * EXPONENTIAL_WIDTHS[layer];
    return x < EXPONENTIAL_WIDTHS[layer + 1] ? x : exponentialOverhang(rng, layer, x);
  }

  private static double exponentialOverhang(Rng rng, int layer, double x) {
    if (layer == 0) {
      return EXPONENTIAL_EDGE + exponential(rng);
    }
    return height(rng, EXPONENTIAL_HEIGHTS, layer) < Portable.exp(-x) ? x : exponential(rng);
  }

  private static double height(Rng rng, double[] heights, int layer) {
    return heights[layer] + rng.uniform() * (heights[layer + 1] - heights[layer]);
  }
}
