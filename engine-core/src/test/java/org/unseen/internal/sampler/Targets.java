package org.unseen.internal.sampler;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.unseen.internal.kernel.ScalarKernels;
import org.unseen.internal.random.Rng;

/** Posteriors with known answers, and a short way to sample them. */
final class Targets {
  private Targets() {}

  /** A target from its log density alone; the gradient comes from central differences. */
  static CollapsedTarget of(int size, ToDoubleFunction<double[]> logDensity) {
    return new CollapsedTarget() {
      private final double[] last = new double[size];
      private final double[] kept = new double[size];

      @Override
      public int dimension() {
        return size;
      }

      @Override
      public double value(double[] point) {
        System.arraycopy(point, 0, last, 0, size);
        return logDensity.applyAsDouble(point);
      }

      @Override
      public double value(double[] point, double[] gradient) {
        double[] moved = point.clone();
        for (int i = 0; i < size; i++) {
          moved[i] = point[i] + 1e-5;
          double above = value(moved);
          moved[i] = point[i] - 1e-5;
          gradient[i] = (above - value(moved)) / 2e-5;
          moved[i] = point[i];
        }
        return value(point);
      }

      @Override
      public void keep() {
        System.arraycopy(last, 0, kept, 0, size);
      }

      @Override
      public void record(double[] point, Rng rng, double[] row) {
        // Records what was kept, so that a sampler that keeps the wrong point fails.
        System.arraycopy(kept, 0, row, 0, size);
      }
    };
  }

  /** x0 is standard normal, and x1 is normal around bend * x0^2 with this sd. */
  static ToDoubleFunction<double[]> banana(double bend, double sd) {
    return x -> -0.5 * x[0] * x[0] - 0.5 * square((x[1] - bend * x[0] * x[0]) / sd);
  }

  static double square(double x) {
    return x * x;
  }

  static ChainRunner.Run sample(
      int size, ToDoubleFunction<double[]> logDensity, Schedule schedule, int threads) {
    SamplerContext context =
        new SamplerContext(ScalarKernels.INSTANCE, schedule, Rng.seeded(5), () -> {});
    Sampler sampler =
        CollapsedSampler.create(context, () -> of(size, logDensity), null, new double[size]);
    try (Scheduler scheduler = new Scheduler(threads)) {
      return ChainRunner.run(sampler, schedule, size, Rng.seeded(6), scheduler, Progress.NONE);
    }
  }

  /** Holds the mean of a function of the draws to its known value, in batch-means errors. */
  static void assertMean(double[] draws, DoubleUnaryOperator function, double expected) {
    int batches = 40;
    int length = draws.length / batches;
    double[] means = new double[batches];
    Arrays.setAll(
        means,
        b -> Arrays.stream(draws, b * length, (b + 1) * length).map(function).sum() / length);
    double mean = Arrays.stream(means).sum() / batches;
    double error =
        Math.sqrt(Arrays.stream(means).map(m -> square(m - mean)).sum() / (batches - 1) / batches);
    assertThat(error)
        .as("the Monte Carlo error")
        .isLessThan(0.05 * Math.max(1, Math.abs(expected)));
    assertThat(mean).isCloseTo(expected, within(4 * error));
  }
}
