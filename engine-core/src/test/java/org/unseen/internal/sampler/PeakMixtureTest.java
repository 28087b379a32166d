package org.unseen.internal.sampler;

import static org.assertj.core.api.Assertions.assertThat;
import static org.unseen.internal.sampler.Targets.square;

import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.unseen.internal.kernel.ScalarKernels;
import org.unseen.internal.optimise.Peaks;
import org.unseen.internal.optimise.Starts;
import org.unseen.internal.random.Rng;

/** A quarter of the mass is a narrow normal at (-6, 0), and the rest a wide one at (6, 3). */
class PeakMixtureTest {
  private static CollapsedTarget target() {
    return Targets.of(
        2,
        x ->
            StrictMath.log(
                0.25 / 0.09 * StrictMath.exp(-(square(x[0] + 6) + square(x[1])) / 0.18)
                    + 0.75 * StrictMath.exp(-(square(x[0] - 6) + square(x[1] - x[0] + 3)) / 2)));
  }

  private static PeakMixture peaks() {
    List<double[]> guesses = List.of(new double[] {-5, 0}, new double[] {5, 1});
    return new PeakMixture(Peaks.find(target(), new Starts(guesses, List.of())));
  }

  private static ChainRunner.Run run(boolean nuts, Function<SamplerContext, Sampler> samplers) {
    Schedule schedule = new Schedule(2, 300, 4000, 1, nuts);
    Sampler sampler =
        samplers.apply(
            new SamplerContext(ScalarKernels.INSTANCE, schedule, Rng.seeded(1), () -> {}));
    try (Scheduler scheduler = new Scheduler(1)) {
      Sampler reviewed = peaks().reviewed(sampler, List.of("a", "b"), point -> point);
      return ChainRunner.run(reviewed, schedule, 2, Rng.seeded(2), scheduler, Progress.NONE);
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void samplesDistantPeaksInProportion(boolean nuts) {
    ChainRunner.Run run =
        run(
            nuts,
            context -> CollapsedSampler.create(context, PeakMixtureTest::target, null, peaks()));

    assertThat(run.report().algorithm()).isEqualTo(nuts ? "nuts" : "independence");
    Targets.assertMean(run.draws().of(0), x -> x < 0 ? 1 : 0, 0.25);
    Targets.assertMean(run.draws().of(1), x -> x, 2.25);
    assertThat(run.review().sound()).isTrue();
    assertThat(run.review().warnings()).singleElement().asString().contains("two peaks");
  }

  @ParameterizedTest
  @ValueSource(doubles = {-6, 6})
  void drawsThatStayOnEitherPeakAreUnsound(double start) {
    double[] guess = {start, 0};
    ChainRunner.Run run =
        run(
            true,
            context -> CollapsedSampler.create(context, PeakMixtureTest::target, null, guess));

    assertThat(run.review().sound()).isFalse();
    assertThat(run.review().warnings()).singleElement().asString().contains("a = " + (int) -start);
  }
}
