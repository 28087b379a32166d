package org.unseen.internal.regression;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.unseen.internal.sitewise.SurveyFixtures.options;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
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
    assertThat(
            PriorLeaning.move(
                0,
                draws,
                few ->
                    Arrays.stream(few.of(0))
                        .map(total -> Math.pow(Math.log1p(total), 2))
                        .toArray()))
        .isCloseTo(Math.log(2) * (Math.sqrt(2) + 1), within(0.2));
  }

  @Test
  void onlyPoorSurveysUnderTheDefaultsAreWarnedOf() {
    FitOptions defaults = options(ModelKind.OCCUPANCY, "occupancy", "~ x", "chains", "2");
    FitOptions given =
        defaults.withPrior("occupancy=normal(0,1.75)").withPrior("detection=normal(0,1.75)");
    assertThat(warnedOfSix(defaults, 2, 0.15)).isGreaterThanOrEqualTo(2);
    assertThat(warnedOfSix(given, 2, 0.15)).isZero();
    assertThat(warnedOfSix(defaults, 4, 0.6)).isZero();
  }

  private static long warnedOfSix(FitOptions options, int visits, double detection) {
    return IntStream.range(0, 6)
        .mapToObj(seed -> SurveyFixtures.simulate(seed, 40, visits, 0, 1, 0.5, detection))
        .flatMap(survey -> SurveyFixtures.fit(survey, options).warnings().stream())
        .filter(text -> text.contains("occupied leans"))
        .count();
  }
}
