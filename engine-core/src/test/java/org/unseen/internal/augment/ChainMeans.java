package org.unseen.internal.augment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.unseen.internal.kernel.ScalarKernels;
import org.unseen.internal.model.Model;
import org.unseen.internal.random.Rng;
import org.unseen.internal.sampler.Chain;
import org.unseen.internal.sampler.Sampler;
import org.unseen.internal.sampler.SamplerContext;
import org.unseen.internal.sampler.Schedule;

/** Holds one chain's means against exact ones, with standard errors from batch means. */
public final class ChainMeans {
  private static final int BATCHES = 50;

  private ChainMeans() {}

  public static Sampler sampler(Model model, int draws) {
    return model.sampler(
        new SamplerContext(
            ScalarKernels.INSTANCE,
            new Schedule(1, 1000, draws, 1, false),
            Rng.seeded(3),
            () -> {}));
  }

  /**
   * Requires each mean to be within 4.5 standard errors, and those to be small enough to matter.
   *
   * @param quantities turns a draw of {@code width} values into the quantities to average
   */
  public static void assertMatch(
      Sampler sampler, int width, int draws, UnaryOperator<double[]> quantities, double[] exact) {
    Chain chain = sampler.newChain(Rng.seeded(5));
    chain.warmUp(1000, () -> {});
    double[] row = new double[width];
    double[][] batches = new double[exact.length][BATCHES];
    for (int draw = 0; draw < draws; draw++) {
      chain.step();
      chain.record(row);
      double[] values = quantities.apply(row);
      for (int i = 0; i < exact.length; i++) {
        batches[i][(int) ((long) draw * BATCHES / draws)] += values[i] * BATCHES / draws;
      }
    }
    for (int i = 0; i < exact.length; i++) {
      double mean = Arrays.stream(batches[i]).sum() / BATCHES;
      double squares =
          Arrays.stream(batches[i]).map(batch -> (batch - mean) * (batch - mean)).sum();
      double error = Math.sqrt(squares / (BATCHES - 1) / BATCHES);
      assertThat(mean).as("the mean of quantity %d", i).isCloseTo(exact[i], within(4.5 * error));
      assertThat(error).as("the error of quantity %d", i).isLessThan(0.02 * Math.abs(exact[i]));
    }
  }
}
