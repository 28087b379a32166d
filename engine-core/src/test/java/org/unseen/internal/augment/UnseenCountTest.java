package org.unseen.internal.augment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.numbers.combinatorics.LogBinomialCoefficient;
import org.apache.commons.numbers.gamma.LogBeta;
import org.unseen.internal.model.Option;
import org.unseen.internal.prior.Prior;
import org.unseen.internal.random.Rng;

class UnseenCountTest {
  @Property(seed = "11", tries = 150)
  void sumsAndDrawsMatchEveryTermAddedUp(
      @ForAll @IntRange(min = 1, max = 3000) int seen,
      @ForAll @IntRange(max = 3000) int padding,
      @ForAll @DoubleRange(min = 0.01, max = 1) double missed,
      @ForAll @DoubleRange(min = -5, max = 5) double logA,
      @ForAll @DoubleRange(min = -5, max = 5) double logB) {
    double a = Math.exp(logA);
    double b = Math.exp(logB);
    double[] logs = new double[padding + 1];
    double largest = Double.NEGATIVE_INFINITY;
    for (int u = 0; u <= padding; u++) {
      logs[u] =
          LogBinomialCoefficient.value(padding, u)
              + LogBeta.value(a + seen + u, b + padding - u)
              + u * Math.log(missed);
      largest = Math.max(largest, logs[u]);
    }
    double total = 0;
    double first = 0;
    double second = 0;
    for (int u = 0; u <= padding; u++) {
      double weight = Math.exp(logs[u] - largest);
      total += weight;
      first += weight * u;
      second += weight * u * u;
    }
    double mean = first / total;
    UnseenCount count =
        new UnseenCount(
            new Bound(Option.MAX_ANIMALS, seen, seen + padding, false), Prior.beta(a, b));
    assertThat(count.logSum(missed)).isCloseTo(largest + Math.log(total) - logs[0], within(1e-8));
    assertThat(count.mean()).isCloseTo(mean, within(1e-7));

    count.keep();
    count.logSum(missed / 2);
    Rng rng = Rng.seeded(seen);
    double sum = 0;
    for (int i = 0; i < 2000; i++) {
      sum += count.draw(rng);
    }
    double error = Math.sqrt(Math.abs(second / total - mean * mean) / 2000);
    assertThat(sum / 2000).isCloseTo(mean, within(5 * error + 0.002));
  }
}
