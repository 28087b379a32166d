package org.unseen.internal.sampler;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.function.ToDoubleFunction;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.unseen.internal.random.Rng;

class RandomWalkTest {
  @ParameterizedTest
  @ValueSource(doubles = {1e-3, 1, 1e3})
  void tunesItselfFromAnyGuessAndKeepsItsTarget(double guess) {
    ToDoubleFunction<double[]> target = x -> -0.5 * x[0] * x[0] - 50 * Targets.square(x[1] - x[0]);
    RandomWalk walk = new RandomWalk(2, guess);
    Rng rng = Rng.seeded(3);
    double[] point = new double[2];
    double[] draws = new double[80_000];
    double value = target.applyAsDouble(point);
    int moves = 0;
    for (int i = -3000; i < draws.length; i++) {
      double before = point[1];
      value = walk.step(point, value, target, rng, i < 0);
      if (i >= 0) {
        draws[i] = point[1];
        moves += point[1] == before ? 0 : 1;
      }
    }
    assertThat((double) moves / draws.length).isBetween(0.25, 0.45);
    Targets.assertMean(draws, x -> x * x, 1.01);
  }
}
