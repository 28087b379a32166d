package org.unseen.cli.serve;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.util.Base64;
import org.unseen.internal.text.Numbers;

/**
 * Columns of numbers, which R sends as bytes because writing them out would take it longer than a
 * small fit. A number may be a label, so each is spelt just as R's {@code format_numbers} spells
 * it.
 */
final class PackedNumbers {
  private static final MathContext SHORT = new MathContext(15, RoundingMode.HALF_EVEN);
  private static final MathContext FULL = new MathContext(17, RoundingMode.HALF_EVEN);
  private static final int LEAST_PLAIN_EXPONENT = -4;

  private static final int FRACTION_BITS = 52;
  private static final String[] DIGITS = {"0", "1", "2", "3", "4", "5", "6", "7", "8", "9"};

  private final DoubleBuffer values;

  /** Takes little-endian doubles in Base64. */
  PackedNumbers(String packed) {
    values =
        ByteBuffer.wrap(Base64.getDecoder().decode(packed))
            .order(ByteOrder.LITTLE_ENDIAN)
            .asDoubleBuffer();
  }

  /** C's %.15g, or %.17g if that loses a bit. */
  String cell(int index) {
    double value = values.get(index);
    int whole = (int) value;
    if (whole == value && whole >= 0 && whole < DIGITS.length) {
      return DIGITS[whole];
    }
    if (!Double.isFinite(value)) {
      return Double.isNaN(value) ? "NA" : value > 0 ? "Inf" : "-Inf";
    }
    String shortest = Numbers.exact(value);
    int digits = significantDigits(shortest);
    if (shortest.indexOf('E') < 0) {
      return digits == FULL.getPrecision() - 1
          ? toDecimals(value, shortest.length() - shortest.indexOf('.'))
          : shortest;
    }
    return general(new BigDecimal(value), digits <= SHORT.getPrecision() ? SHORT : FULL);
  }

  /**
   * Rounds a value between 0.001 and 10^7 to 17 digits, which end at this decimal, in 128-bit
   * arithmetic.
   */
  private static String toDecimals(double value, int decimals) {
    int exponent = Math.getExponent(value) - FRACTION_BITS;
    long mantissa = (long) Math.scalb(Math.abs(value), -exponent);
    long fives = 1;
    for (int i = 0; i < decimals; i++) {
      fives *= 5;
    }
    int shift = -exponent - decimals;
    long low = mantissa * fives;
    long digits = (Math.multiplyHigh(mantissa, fives) << (Long.SIZE - shift)) | (low >>> shift);
    long pastHalf = (low & ((1L << shift) - 1)) - (1L << (shift - 1));
    digits += pastHalf == 0 ? digits & 1 : pastHalf > 0 ? 1 : 0;
    return BigDecimal.valueOf(value < 0 ? -digits : digits, decimals)
        .stripTrailingZeros()
        .toPlainString();
  }

  private static int significantDigits(String number) {
    int digits = 0;
    for (int i = 0; i < number.length() && number.charAt(i) != 'E'; i++) {
      char c = number.charAt(i);
      if (c > '0' || (c == '0' && digits > 0)) {
        digits++;
      }
    }
    return digits;
  }

  private static String general(BigDecimal exact, MathContext precision) {
    BigDecimal rounded = exact.round(precision).stripTrailingZeros();
    int exponent = rounded.precision() - rounded.scale() - 1;
    if (exponent >= LEAST_PLAIN_EXPONENT && exponent < precision.getPrecision()) {
      return rounded.toPlainString();
    }
    return rounded.scaleByPowerOfTen(-exponent).toPlainString()
        + (exponent < 0 ? "e-" : "e+")
        + (Math.abs(exponent) < 10 ? "0" : "")
        + Math.abs(exponent);
  }
}
