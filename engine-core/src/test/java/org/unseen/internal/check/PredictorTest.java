package org.unseen.internal.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.unseen.internal.data.Axis;
import org.unseen.internal.data.Frame;
import org.unseen.internal.fit.Execution;
import org.unseen.internal.formula.Design;
import org.unseen.internal.formula.Designs;
import org.unseen.internal.formula.Formula;
import org.unseen.internal.kernel.ScalarKernels;
import org.unseen.internal.model.Part;
import org.unseen.internal.model.Scale;
import org.unseen.internal.model.Surface;
import org.unseen.internal.random.Rng;
import org.unseen.internal.sampler.Draws;
import org.unseen.internal.sampler.Progress;
import org.unseen.internal.sampler.Scheduler;

class PredictorTest {
  private static final double Z = 1.959963984540054;

  private static Design line(double... x) {
    boolean[] wanted = new boolean[x.length];
    for (int i = 0; i < x.length; i++) {
      wanted[i] = !Double.isNaN(x[i]);
    }
    return Designs.build(
        Formula.parse("~ x"), Frame.builder("test", x.length).add("x", x).build(), wanted);
  }

  private static Predictor predictor(Inference inference) {
    return new Predictor(inference, Execution.serial(ScalarKernels.INSTANCE));
  }

  private static double quantile(double[] values, double probability) {
    double[] sorted = Arrays.stream(values).sorted().toArray();
    double place = (sorted.length - 1) * probability;
    double below = sorted[(int) place];
    return below + place % 1 * (sorted[(int) Math.ceil(place)] - below);
  }

  @Property(seed = "1", tries = 30)
  void posteriorIntervalsAreTheQuantilesOfEachRow(
      @ForAll @IntRange(min = 1, max = 300) int count, @ForAll long seed) {
    Rng rng = Rng.seeded(seed);
    double[][] values = new double[3][count];
    for (double[] parameter : values) {
      Arrays.setAll(parameter, draw -> rng.normal());
    }
    double[] x = new double[300];
    Arrays.setAll(x, row -> rng.nextInt(400) / 100.0);
    Surface surface =
        new Surface(Part.ABUNDANCE, null, Scale.LOG, Axis.SITE, line(x), new int[] {2, 0});
    Intervals found;
    try (Scheduler scheduler = new Scheduler(2)) {
      found =
          new Predictor(
                  Inference.of(new Draws(1, count, values)),
                  new Execution(ScalarKernels.INSTANCE, scheduler, Progress.NONE))
              .surface(surface);
    }
    for (int row = 0; row < x.length; row++) {
      double at = x[row];
      double[] rates = new double[count];
      Arrays.setAll(rates, draw -> Math.exp(values[2][draw] + values[0][draw] * at));
      double[] ends = {quantile(rates, 0.025), quantile(rates, 0.975)};
      assertThat(found.estimate()[row] / Arrays.stream(rates).average().orElseThrow())
          .isCloseTo(1, within(1e-10));
      assertThat(found.lower()[row] / ends[0]).isCloseTo(1, within(1e-10));
      assertThat(found.upper()[row] / ends[1]).isCloseTo(1, within(1e-10));
    }
  }

  @Test
  void waldIntervalsAreMadeOnTheLinkScale() {
    Inference inference =
        Inference.of(new double[] {0.5, -1}, new double[] {0.04, -0.01, -0.01, 0.09});
    Surface surface =
        new Surface(
            Part.DETECTION,
            null,
            Scale.LOGIT,
            Axis.VISIT,
            line(0, 2, Double.NaN),
            new int[] {0, 1});
    Intervals found = predictor(inference).surface(surface);
    double error = Math.sqrt(0.04 - 4 * 0.01 + 4 * 0.09);
    assertThat(found.estimate()[1]).isCloseTo(1 / (1 + Math.exp(1.5)), within(1e-12));
    assertThat(found.upper()[1]).isCloseTo(1 / (1 + Math.exp(1.5 - Z * error)), within(1e-9));
    assertThat(found.estimate()[2]).isNaN();
  }

  @Test
  void expectedAbundanceAllowsForCorrelatedErrors() {
    Design ones = Designs.build(Formula.parse("~ 1"), Frame.builder("test", 2).build());
    Inference inference =
        Inference.of(new double[] {0, 1}, new double[] {0.16, -0.03, -0.03, 0.01});
    Intervals found =
        predictor(inference)
            .expectedAbundance(
                new Surface(Part.OCCUPANCY, null, Scale.LOGIT, Axis.SITE, ones, new int[] {0}),
                new Surface(Part.ABUNDANCE, null, Scale.LOG, Axis.SITE, ones, new int[] {1}));
    // The slope of log occupancy is 1/2 at a logit of 0.
    double error = Math.sqrt(0.16 / 4 - 0.03 + 0.01);
    assertThat(found.lower()[1]).isCloseTo(Math.E / 2 * Math.exp(-Z * error), within(1e-5));
  }

  @Test
  void anEstimateThatDoesNotExistPredictsNothing() {
    double[] none = {Double.NaN, Double.NaN, Double.NaN, Double.NaN};
    Surface surface =
        new Surface(Part.ABUNDANCE, null, Scale.LOG, Axis.SITE, line(0, 1), new int[] {0, 1});
    Intervals found = predictor(Inference.of(new double[] {Double.NaN, 1}, none)).surface(surface);
    assertThat(found.estimate()[0]).isNaN();
    Intervals bare = predictor(Inference.of(new double[] {0, 1}, none)).surface(surface);
    assertThat(bare.estimate()[0]).isEqualTo(1);
    assertThat(bare.upper()[0]).isNaN();
  }
}
