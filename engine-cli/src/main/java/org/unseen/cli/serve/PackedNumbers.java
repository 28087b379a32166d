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
    if (!Double.isFinite(value)) {
      return Double.isNaN(value) ? "NA" : value > 0 ? "Inf" : "-Inf";
    }
    String shortest = Numbers.exact(value);
    int digits = significantDigits(shortest);
    if (shortest.indexOf('E') < 0
        && (digits <= SHORT.getPrecision() || digits == FULL.getPrecision())) {
      return shortest;
    }
    return general(new BigDecimal(value), digits <= SHORT.getPrecision() ? SHORT : FULL);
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
