package org.unseen.internal.text;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** Writes numbers for files and for people. */
public final class Numbers {
  private static final double LARGEST_PLAIN_INTEGER = 1e15;

  private Numbers() {}

  /**
   * The shortest text that reads back as the same double, with whole numbers written plainly.
   * {@link Double#toString} will not do, as its digits changed in JDK 19.
   */
  public static String exact(double value) {
    if (value == Math.rint(value) && Math.abs(value) < LARGEST_PLAIN_INTEGER) {
      return Long.toString((long) value);
    }
    return NumberOutput.toString(value, true);
  }

  /** A value to so many significant digits, keeping all of its whole part; "NA" if not finite. */
  public static String rounded(double value, int digits) {
    if (!Double.isFinite(value)) {
      return "NA";
    }
    BigDecimal full = new BigDecimal(exact(value));
    BigDecimal rounded = full.round(new MathContext(digits, RoundingMode.HALF_EVEN));
    double size = Math.abs(value);
    if (size != 0 && (size < 1e-5 || size >= LARGEST_PLAIN_INTEGER)) {
      return rounded.toString();
    }
    return rounded.scale() < 0 ? fixed(value, 0) : rounded.toPlainString();
  }

  /** A value with so many decimals; "NA" if not finite. */
  public static String fixed(double value, int decimals) {
    if (!Double.isFinite(value)) {
      return "NA";
    }
    return new BigDecimal(exact(value)).setScale(decimals, RoundingMode.HALF_EVEN).toPlainString();
  }
}
