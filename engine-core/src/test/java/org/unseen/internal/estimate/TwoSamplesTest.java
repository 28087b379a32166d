package org.unseen.internal.estimate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.numbers.gamma.LogBeta;
import org.apache.commons.numbers.gamma.LogGamma;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.unseen.Estimate;
import org.unseen.InputException;

class TwoSamplesTest {
  @Test
  void givesTheThreeEstimates() {
    Map<String, Estimate> estimates = new TwoSamples(87, 14, 7).estimate().parameters();
    assertThat(estimates.get("petersen").estimate()).isEqualTo(174);
    assertThat(estimates.get("chapman").estimate()).isEqualTo(164);
    assertThat(estimates.get("chapman").se())
        .isCloseTo(Math.sqrt(88.0 * 15 * 80 * 7 / (64 * 9)), within(1e-12));
    assertThat(estimates.get("mle").estimate()).isCloseTo(167.2949, within(1e-3));
  }

  @Property(seed = "41", tries = 200)
  void noOtherNIsLikelierAndTheIntervalEndsAtTheRightHeight(
      @ForAll @IntRange(max = 3000) int firstOnly,
      @ForAll @IntRange(max = 3000) int secondOnly,
      @ForAll @IntRange(min = 1, max = 200) int both) {
    TwoSamples samples = new TwoSamples(firstOnly + both, secondOnly + both, both);
    int seen = firstOnly + secondOnly + both;
    Map<String, Estimate> estimates = samples.estimate().parameters();
    Estimate mle = estimates.get("mle");
    double best = logLikelihood(samples, mle.estimate());
    for (double unseen = 0; unseen < 1e7; unseen = 1.1 * unseen + 0.1) {
      assertThat(logLikelihood(samples, seen + unseen)).isLessThan(best + 1e-6);
    }
    assertThat(best - logLikelihood(samples, mle.upper())).isCloseTo(1.920729, within(1e-4));
    for (Estimate estimate : estimates.values()) {
      assertThat(estimate.lower()).isBetween((double) seen, estimate.estimate());
      assertThat(estimate.upper()).isGreaterThanOrEqualTo(estimate.estimate());
    }
  }

  @Test
  void oneRecaptureAmongMillionsStillGivesAMaximum() {
    assertThat(
            new TwoSamples(1_000_000, 2_000_000, 1).estimate().parameters().get("mle").estimate())
        .isCloseTo(2e12, withinPercentage(0.01));
  }

  @Test
  void withNoRecapturesOnlyChapmansExists() {
    Estimates estimates = new TwoSamples(20, 10, 0).estimate();
    assertThat(estimates.parameters().get("chapman").estimate()).isEqualTo(230);
    assertThat(estimates.parameters().get("petersen").estimate()).isNaN();
    assertThat(estimates.parameters().get("mle").estimate()).isNaN();
    assertThat(estimates.warnings()).singleElement().asString().contains("do not exist");
  }

  @Test
  void withManyRecapturesTheMaximumIsAtTheBoundary() {
    Estimates estimates = new TwoSamples(20, 19, 18).estimate();
    assertThat(estimates.parameters().get("mle").estimate()).isEqualTo(21);
    assertThat(estimates.warnings()).singleElement().asString().contains("boundary");
  }

  @ParameterizedTest
  @CsvSource({
    "5, 9, 6, only 5 were marked",
    "9, 5, 6, only 5 were caught",
    "0, 5, 0, number marked",
    "5, 5, -1, number recaptured"
  })
  void refusesImpossibleCounts(int marked, int caught, int recaptured, String words) {
    assertThatThrownBy(() -> new TwoSamples(marked, caught, recaptured).estimate())
        .isInstanceOf(InputException.class)
        .hasMessageContaining(words);
  }

  private static double logLikelihood(TwoSamples samples, double total) {
    int seen = samples.marked() + samples.caught() - samples.recaptured();
    double sum = LogGamma.value(seen) - LogBeta.value(total - seen + 1, seen);
    for (int count : new int[] {samples.marked(), samples.caught()}) {
      sum +=
          count == total
              ? 0
              : count * Math.log(count / total) + (total - count) * Math.log1p(-count / total);
    }
    return sum;
  }
}
