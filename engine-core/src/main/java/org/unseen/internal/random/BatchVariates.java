package org.unseen.internal.random;

import org.unseen.internal.math.Portable;

/** Many variates of one distribution, in one loop and from a counter. */
public final class BatchVariates {
  private BatchVariates() {}

  /** Fills the start of an array with standard normal variates. */
  public static void normals(Rng rng, double[] out, int count) {
    long state = rng.nextLong();
    for (int i = 0; i < count; i++, state += Counter.STEP) {
      out[i] = Ziggurat.normal(Counter.mix(state), rng);
    }
  }

  /**
   * Turns a range of standard normal variates into gamma variates of rate 1 and a shape of at least
   * 1, by the method of Marsaglia and Tsang (2000) with a closer squeeze.
   */
  public static void toGammas(Rng rng, double shape, double[] values, int from, int to) {
    double d = shape - 1.0 / 3;
    double c = 1 / Math.sqrt(9 * d);
    long state = rng.nextLong();
    for (int i = from; i < to; i++, state += Counter.STEP) {
      double t = c * values[i];
      double u = Counter.uniformAt(state);
      // The series of the log chance of acceptance is above -3 d t^4 / 4 (1 - |t|).
      boolean accepted = (1 - u) * (1 - Math.abs(t)) > 0.75 * d * (t * t) * (t * t);
      values[i] = accepted ? d * (1 + t) * (1 + t) * (1 + t) : settle(rng, shape, t, u);
    }
  }

  private static double settle(Rng rng, double shape, double t, double u) {
    double d = shape - 1.0 / 3;
    double v = (1 + t) * (1 + t) * (1 + t);
    boolean accepted = v > 0 && Portable.log(u) < d * (4.5 * t * t + 1 - v + Portable.log(v));
    return accepted ? d * v : Variates.gamma(rng, shape);
  }
}
