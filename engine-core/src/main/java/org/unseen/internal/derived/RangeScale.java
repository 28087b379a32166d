package org.unseen.internal.derived;

import org.unseen.Estimate;
import org.unseen.internal.formula.Range;
import org.unseen.internal.model.Scale;

/** The scale that opens a range out to the whole line: a logit, a log, or the plain one. */
record RangeScale(Range range) {
  Scale kind() {
    boolean below = Double.isFinite(range.least());
    boolean above = Double.isFinite(range.most());
    return below && above ? Scale.LOGIT : below || above ? Scale.LOG : Scale.IDENTITY;
  }

  double linear(double value) {
    return kind().linear((value - origin()) / unit());
  }

  /** The value whose {@link #kind}'s own natural value is this. */
  double stretch(double standard) {
    return origin() + unit() * standard;
  }

  /** The delta method's interval on this scale, carried back. It has no ends at a bound. */
  Estimate interval(double value, double error, double reach) {
    double centre = linear(value);
    double half =
        Double.isFinite(centre)
            ? reach * error / Math.abs(unit() * kind().slope(centre))
            : Double.NaN;
    return ordered(
        value,
        error,
        stretch(kind().natural(centre - half)),
        stretch(kind().natural(centre + half)));
  }

  /** An estimate whose ends are in the order of the scale. */
  Estimate ordered(double value, double error, double first, double second) {
    return unit() > 0
        ? new Estimate(value, error, first, second)
        : new Estimate(value, error, second, first);
  }

  private double origin() {
    return Double.isFinite(range.least())
        ? range.least()
        : Double.isFinite(range.most()) ? range.most() : 0;
  }

  private double unit() {
    if (kind() == Scale.LOGIT) {
      return range.most() - range.least();
    }
    return Double.isFinite(range.most()) ? -1 : 1;
  }
}
