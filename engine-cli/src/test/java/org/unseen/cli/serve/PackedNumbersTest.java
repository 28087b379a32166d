package org.unseen.cli.serve;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Base64;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.unseen.internal.text.Numbers;

class PackedNumbersTest {
  private static String cell(double value) {
    byte[] bytes = ByteBuffer.allocate(8).order(ByteOrder.LITTLE_ENDIAN).putDouble(value).array();
    return new PackedNumbers(Base64.getEncoder().encodeToString(bytes)).cell(0);
  }

  @Test
  void aNumberThatNeedsSixteenDigitsIsRoundedToSeventeen() {
    Random random = new Random(1);
    int tried = 0;
    for (int i = 0; i < 20_000; i++) {
      // Short mantissas end in ties.
      double unit =
          i % 2 == 0 ? random.nextDouble() : Math.scalb((double) random.nextInt(1 << 17), -17);
      double value = (i % 3 == 0 ? -1 : 1) * (1 + unit) * Math.scalb(1.0, random.nextInt(32) - 9);
      if (new BigDecimal(Numbers.exact(value)).precision() == 16) {
        tried++;
        BigDecimal rounded =
            new BigDecimal(value).round(new MathContext(17, RoundingMode.HALF_EVEN));
        assertThat(cell(value)).isEqualTo(rounded.stripTrailingZeros().toPlainString());
      }
    }
    assertThat(tried).isGreaterThan(3000);
  }
}
