package org.unseen.internal.additive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.unseen.Estimate;
import org.unseen.internal.closed.EmStep;
import org.unseen.internal.model.FitOptions;
import org.unseen.internal.model.ModelKind;
import org.unseen.internal.model.Optimum;
import org.unseen.internal.model.Option;
import org.unseen.internal.model.Part;
import org.unseen.internal.model.Surface;
import org.unseen.internal.optimise.LogDensity;
import org.unseen.internal.optimise.Newton;
import org.unseen.internal.sitewise.SurveyFixtures;

class EmStepTest {
  private static final String VARIANTS = "org.unseen.internal.additive.Curved#variants";

  /** Lambda, psi and p at every eleventh row, from em-steps.R with mgcv 1.8. */
  private static final double[][] MGCV = {
    {3.179136195, 3.335122850, 3.463043131, 3.564095754, 3.668058381, 3.754263248},
    {0.751174585, 0.751108140, 0.757191420, 0.766273661, 0.771045895, 0.761435526},
    {0.344506063, 0.339260060, 0.353897383, 0.385895955, 0.436734391, 0.536681902},
  };

  @Test
  void twoStepsAgreeWithMgcvAtTheSameKnotsAndPenalty() {
    int[] counts = new int[60 * 3];
    Arrays.setAll(counts, row -> row / 3 % 3 == 0 ? 0 : (row * row + row / 3) % 5);
    Curved curved =
        new Curved(
                SurveyFixtures.survey(3, counts),
                SurveyFixtures.options(ModelKind.NMIXTURE, "abundance", "~ s(x)"))
            .with(Part.OCCUPANCY, "~ s(x, k=6)")
            .with(Part.DETECTION, "~ s(w) + x");
    List<Surface> surfaces = curved.model().surfaces();
    double[] smoothing = {0.02, 0.005, 0.01};
    double[] logPrecisions = new double[3];
    Arrays.setAll(
        logPrecisions,
        k -> Math.log(smoothing[k] * surfaces.get(k).design().smooths().get(0).penaltyScale()));
    Penalty penalty = curved.penalty(logPrecisions);
    EmStep step = new EmStep(Curved.KERNELS, curved.model().base(), curved.likelihood());
    double[] written = new double[curved.likelihood().dimension()];
    double[] point = step.from(step.from(written, penalty), penalty);
    curved.prepared().coordinates().toWritten(point, written);

    for (int k = 0; k < MGCV.length; k++) {
      Surface surface = surfaces.get(k);
      for (int i = 0; i < MGCV[k].length; i++) {
        double linear = 0;
        for (int j = 0; j < surface.design().columns(); j++) {
          linear += surface.design().column(j)[11 * i] * written[surface.coefficients()[j]];
        }
        assertThat(surface.scale().natural(linear)).isCloseTo(MGCV[k][i], within(2e-6));
      }
    }
  }

  @ParameterizedTest
  @MethodSource(VARIANTS)
  void plainStepsNeverDescendAndReachNewtonsOptimum(Curved curved) {
    LogDensity likelihood = curved.likelihood();
    Penalty penalty = curved.penalty(new double[curved.smooths().size()]);
    EmStep step = new EmStep(Curved.KERNELS, curved.model().base(), likelihood);
    double[] point = curved.prepared().starts().get(2);
    Newton.Result newton = penalty.maximise(likelihood, point);
    double value = likelihood.value(point) - penalty.at(point);
    for (int i = 0; i < 2000 && value < newton.value() - 1e-7; i++) {
      point = step.from(point, penalty);
      double reached = likelihood.value(point) - penalty.at(point);
      assertThat(reached).as("step %d", i).isGreaterThan(value);
      value = reached;
    }
    assertThat(value).isCloseTo(newton.value(), within(1e-7));
    assertThat(point).containsExactly(newton.point(), within(2e-3));
  }

  @ParameterizedTest
  @MethodSource(VARIANTS)
  void theWholeFitIsThatOfNewtonsMethod(Curved curved) {
    assertSameFit(curved);
  }

  @Test
  void withoutSmoothsItIsPlainMaximumLikelihood() {
    assertSameFit(Curved.counts(0.7, 3, "abundance", "~ x", "occupancy", "~ x"));
    assertSameFit(Curved.counts(1, 2, "detection", "~ w", "mixture", "negbin"));
    assertSameFit(Curved.detections("occupancy", "~ 0 + offset(x)", "link", "probit"));
  }

  @Test
  void infiniteAbundanceGetsNoNumber() {
    int[] unrelated = {0, 3, 2, 0, 1, 2, 3, 0, 0, 1, 2, 1, 0, 2, 4, 1, 1, 0, 1, 3};
    FitOptions options = SurveyFixtures.options(ModelKind.NMIXTURE, "method", "em");
    Optimum fit = new Curved(SurveyFixtures.survey(2, unrelated), options).fit();
    assertThat(fit.estimates()).allSatisfy(each -> assertThat(each.estimate()).isNaN());
    assertThat(fit.warnings()).last().asString().contains("infinite abundance");
  }

  private static void assertSameFit(Curved curved) {
    Optimum newton = curved.with(Option.METHOD, "mle").fit();
    Optimum em = curved.with(Option.METHOD, "em").fit();
    assertThat(newton.warnings()).allMatch(text -> text.contains("only broad bends"));
    assertThat(em.warnings()).isEqualTo(newton.warnings());
    assertThat(em.bic()).isCloseTo(newton.bic(), within(0.05));
    assertThat(em.logMarginalLikelihood()).isCloseTo(newton.logMarginalLikelihood(), within(0.005));
    for (int i = 0; i < newton.estimates().size(); i++) {
      Estimate expected = newton.estimates().get(i);
      double slack = 0.01 * expected.se() + 1e-3;
      assertThat(em.estimates().get(i).estimate()).isCloseTo(expected.estimate(), within(slack));
      assertThat(em.estimates().get(i).se()).isCloseTo(expected.se(), within(5 * slack));
    }
  }
}
