package org.unseen.internal.sampler;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.unseen.internal.random.Rng;

class SliceTest {
  @ParameterizedTest
  @ValueSource(doubles = {0.1, 3, 1000})
  void samplesAGammaAtAnyWidth(double width) {
    Rng rng = Rng.seeded(1);
    int draws = 100_000;
    double x = 1;
    double mean = 0;
    double square = 0;
    for (int i = 0; i < draws; i++) {
      // The log is NaN below 0, which must count as outside the slice.
      x = Slice.step(value -> Math.log(value) - value, x, width, rng);
      mean += x / draws;
      square += x * x / draws;
    }
    assertThat(mean).isCloseTo(2, within(0.05));
    assertThat(square).isCloseTo(6, within(0.35));
  }
}
