package org.unseen.internal.estimate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.unseen.Estimate;
import org.unseen.InputException;
import org.unseen.SamplingDesign;
import org.unseen.internal.data.Table;

class UnitSampleTest {
  private static final double[] VALUES = {3, 0, 8, 1, 12, 5};

  @Test
  void isUnbiasedWithItsVarianceOverEveryIndependentSample() {
    double[] chances = {0.2, 0.5, 0.9, 0.35, 1, 0.6};
    assertUnbiased(
        SamplingDesign.INDEPENDENT,
        chances,
        set ->
            IntStream.range(0, 6)
                .mapToDouble(unit -> (set >> unit & 1) == 1 ? chances[unit] : 1 - chances[unit])
                .reduce(1, (a, b) -> a * b));
  }

  @Test
  void isUnbiasedWithItsVarianceOverEverySimpleSample() {
    assertUnbiased(
        SamplingDesign.SIMPLE,
        new double[] {0.5, 0.5, 0.5, 0.5, 0.5, 0.5},
        set -> Integer.bitCount(set) == 3 ? 1.0 / 20 : 0);
  }

  private static void assertUnbiased(
      SamplingDesign design, double[] chances, IntToDoubleFunction chanceOfSet) {
    double mean = 0;
    double variance = 0;
    double estimatedVariance = 0;
    for (int set = 1; set < 64; set++) {
      int chosen = set;
      double weight = chanceOfSet.applyAsDouble(set);
      int[] units = IntStream.range(0, 6).filter(unit -> (chosen >> unit & 1) == 1).toArray();
      if (weight > 0) {
        UnitSample sample =
            UnitSample.of(
                Arrays.stream(units).mapToDouble(unit -> chances[unit]).toArray(),
                Arrays.stream(units).mapToDouble(unit -> VALUES[unit]).toArray());
        Estimate total = sample.estimate(design).parameters().get("total");
        mean += weight * total.estimate();
        variance += weight * Math.pow(total.estimate() - 29, 2);
        estimatedVariance += weight * total.se() * total.se();
      }
    }
    assertThat(mean).isCloseTo(29, within(1e-12));
    assertThat(estimatedVariance).isCloseTo(variance, within(1e-10));
  }

  @Test
  void countsUnitsWhenThereAreNoValues() {
    Table table =
        Table.builder("plots.csv", List.of("pi")).decimalComma(true).add("0,5").add("0,25").build();
    assertThat(
            UnitSample.of(table, "pi", null)
                .estimate(SamplingDesign.INDEPENDENT)
                .parameters()
                .get("total")
                .estimate())
        .isEqualTo(6);
  }

  @ParameterizedTest
  @CsvSource({
    "0, above 0",
    "1.5, percentage",
    "NA, missing",
    "half, not a finite number",
    "0.4, same probability"
  })
  void refusesABadProbabilityByItsCell(String cell, String words) {
    Table table =
        Table.builder("plots.csv", List.of("pi", "y")).add("0.5", "1").add(cell, "2").build();
    assertThatThrownBy(() -> UnitSample.of(table, "pi", "y").estimate(SamplingDesign.SIMPLE))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("plots.csv, row 3, column pi", words);
  }

  @Test
  void warnsWhenAFewUnitsCarryTheTotal() {
    double[] chances = new double[40];
    Arrays.fill(chances, 0.1);
    double[] values = IntStream.range(0, 40).mapToDouble(unit -> 5 + unit % 3).toArray();
    for (SamplingDesign design : SamplingDesign.values()) {
      values[0] = 5;
      assertThat(UnitSample.of(chances, values).estimate(design).warnings()).isEmpty();
      values[0] = 90;
      assertThat(UnitSample.of(chances, values).estimate(design).warnings())
          .singleElement()
          .asString()
          .contains("A few units");
    }
  }
}
