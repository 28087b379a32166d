package org.unseen.internal.regression;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.unseen.internal.sitewise.SurveyFixtures.options;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.unseen.internal.data.SurveyData;
import org.unseen.internal.fit.Execution;
import org.unseen.internal.fit.Fitter;
import org.unseen.internal.fit.Problem;
import org.unseen.internal.kernel.ScalarKernels;
import org.unseen.internal.model.FitOptions;
import org.unseen.internal.model.ModelKind;
import org.unseen.internal.random.Rng;
import org.unseen.internal.sampler.Draws;
import org.unseen.internal.sitewise.SurveyFixtures;

class PriorLeaningTest {
  /** A normal(0, 1) prior and a normal(2, 1) likelihood leave a posterior of normal(1, 0.707). */
  @Test
  void theMoveIsTheDerivativeOfAConjugatePosterior() {
    Rng rng = Rng.seeded(1);
    double[] totals = new double[2000];
    Arrays.setAll(totals, i -> Math.expm1(1 + Math.sqrt(0.5) * rng.normal()));
    Draws draws = new Draws(1, totals.length, new double[][] {totals});
    // By the log of the prior's scale, the mean has slope 1 and the sd a slope of half itself.
    assertThat(PriorLeaning.move(0, draws, row -> Math.pow(Math.log1p(row[0]), 2)))
        .isCloseTo(Math.log(2) * (Math.sqrt(2) + 1), within(0.2));
  }

  @Test
  void onlyAPoorSurveyUnderTheDefaultsIsWarnedOf() {
    FitOptions defaults = options(ModelKind.NMIXTURE, "chains", "2");
    SurveyData poor = SurveyFixtures.simulate(3, 20, 2, 3, 1e6, 1, 0.3);
    assertThat(warnings(poor, defaults)).anyMatch(text -> text.contains("N_total leans"));
    FitOptions given =
        defaults.withPrior("abundance=normal(0,4)").withPrior("detection=normal(0,1.75)");
    assertThat(warnings(poor, given)).noneMatch(text -> text.contains("leans"));
    assertThat(warnings(SurveyFixtures.simulate(3, 100, 4, 3, 1e6, 1, 0.6), defaults))
        .noneMatch(text -> text.contains("leans"));
  }

  private static List<String> warnings(SurveyData survey, FitOptions options) {
    return Fitter.fit(Problem.of(survey, options), Execution.serial(ScalarKernels.INSTANCE))
        .warnings();
  }
}
