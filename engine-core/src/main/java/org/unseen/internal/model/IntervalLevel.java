package org.unseen.internal.model;

import org.unseen.Estimate;
import org.unseen.internal.math.Portable;
import org.unseen.internal.math.Special;

/** Intervals of a probability other than 95%. */
public final class IntervalLevel {
  private static final double USUAL = 0.95;

  private IntervalLevel() {}

  /** How many standard deviations an interval reaches to each side. */
  public static double reach(double level) {
    return Special.normalQuantile(0.5 + level / 2);
  }

  /**
   * Turns a 95% interval into another, on the shifted log scale that makes it symmetric. That is
   * exact for a Wald interval on the plain or the log scale, and close for the others.
   */
  public static Estimate change(Estimate usual, double level) {
    if (level == USUAL) {
      return usual;
    }
    double factor = reach(level) / reach(USUAL);
    double below = usual.estimate() - usual.lower();
    double above = usual.upper() - usual.estimate();
    double skew = Portable.log(above / below);
    boolean even = !Double.isFinite(skew) || Math.abs(skew) < 1e-9;
    double down = even ? factor : Portable.expm1(-factor * skew) / Portable.expm1(-skew);
    double up = even ? factor : Portable.expm1(factor * skew) / Portable.expm1(skew);
    return new Estimate(
        usual.estimate(),
        usual.se(),
        usual.estimate() - down * below,
        usual.estimate() + up * above);
  }
}
