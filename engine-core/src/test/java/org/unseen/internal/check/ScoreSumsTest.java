package org.unseen.internal.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.unseen.internal.fit.Execution;
import org.unseen.internal.kernel.ScalarKernels;
import org.unseen.internal.math.Special;
import org.unseen.internal.sampler.Progress;
import org.unseen.internal.sampler.Scheduler;

class ScoreSumsTest {
  private static final int DRAWS = 1000;
  private static final double[] Y = {-0.3, 0.8, 2.5, -4, 9};

  private static Scores scores(int threads, IntToDoubleFunction mean) {
    ScoreSums sums = new ScoreSums(Y.length, DRAWS);
    DrawStream.Source source =
        (draw, row) -> {
          for (int i = 0; i < Y.length; i++) {
            double error = Y[i] - mean.applyAsDouble(draw);
            row[i] = -0.5 * error * error * (1 + Math.abs(Y[i]) / 2);
          }
        };
    try (Scheduler scheduler = new Scheduler(threads)) {
      DrawStream.run(
          new Execution(ScalarKernels.INSTANCE, scheduler, Progress.NONE),
          DRAWS,
          Y.length,
          () -> source,
          sums);
      return sums.finish("site", scheduler, ScalarKernels.INSTANCE);
    }
  }

  private static double shuffledNormal(int draw) {
    return 0.4 * Special.normalQuantile(((draw + 1) * 389 % DRAWS + 0.5) / DRAWS);
  }

  /**
   * The numbers are from R's loo 2.5.1 on the same matrix: loo(ll, r_eff = rep(1, 5)), waic(ll).
   */
  @Test
  void agreesWithTheLooPackageFromLightTailsToHopelessOnes() {
    Scores scores = scores(1, ScoreSumsTest::shuffledNormal);
    assertThat(scores.loo())
        .containsExactly(
            new double[] {
              -0.165050036916,
              -0.703037731904,
              -10.522917145648,
              -35.674187280511,
              -283.170634876772
            },
            within(1e-8));
    assertThat(scores.paretoK())
        .containsExactly(
            new double[] {
              0.243805513814, 0.344536476749, 1.074124334270, 2.143077816416, 7.303042283052
            },
            within(1e-8));
    assertThat(scores.waic())
        .containsExactly(
            new double[] {
              -0.163824016774,
              -0.692376299689,
              -10.453637196357,
              -39.924531384975,
              -561.568287459376
            },
            within(1e-8));
    assertThat(scores.looScore().se()).isCloseTo(273.309277850, within(1e-7));
    assertThat(scores.looScore().effectiveParameters()).isCloseTo(138.268687112, within(1e-7));
    assertThat(scores.waicScore().criterion()).isCloseTo(1225.605312714, within(1e-7));
    assertThat(scores.warnings()).singleElement().asString().contains("3 of 5");
  }

  @Test
  void threadsChangeNothing() {
    assertThat(scores(3, ScoreSumsTest::shuffledNormal))
        .usingRecursiveComparison()
        .isEqualTo(scores(1, ScoreSumsTest::shuffledNormal));
  }

  @Test
  void tiedDrawsFallBackOnPlainImportanceSampling() {
    Scores scores = scores(1, draw -> draw % 2);
    double harmonicMean = -Math.log((Math.exp(0.5 * 0.64 * 1.4) + Math.exp(0.5 * 0.04 * 1.4)) / 2);
    assertThat(scores.loo()[1]).isCloseTo(harmonicMean, within(1e-12));
    assertThat(scores.warnings()).isEmpty();
  }
}
