package org.unseen.internal.closed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.unseen.internal.sitewise.SurveyFixtures.options;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.unseen.internal.data.Seasons;
import org.unseen.internal.data.SurveyData;
import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.kernel.ScalarKernels;
import org.unseen.internal.model.FitOptions;
import org.unseen.internal.model.ModelKind;
import org.unseen.internal.model.Option;
import org.unseen.internal.random.Rng;
import org.unseen.internal.sitewise.SurveyFixtures;
import org.unseen.internal.sitewise.SurveyModel;
import org.unseen.internal.sitewise.SurveyPosterior;

/** Shared terms against the same likelihood summed site by site. */
class SharedSurveyTest {
  private static final Kernels KERNELS = ScalarKernels.INSTANCE;

  @ParameterizedTest
  @CsvSource({
    "NMIXTURE, 1, abundance, ~ I(x > 0), mixture, negbin",
    "NMIXTURE, 1, occupancy, ~ 1, mixture, gamma"
  })
  void theyGiveTheSameDensityAndDraws(
      ModelKind kind, double mean, String part, String formula, String option, String value) {
    SurveyData survey = SurveyFixtures.simulate(1, 4000, 3, mean, 3, 0.7, 0.4);
    ClosedModel model =
        (ClosedModel)
            SurveyFixtures.model(
                survey, options(kind, part, formula, "detection", "~ I(w > 0)", option, value));
    assertThat(model.distinct()).isNotNull();
    double[] point = model.prepared().starts().get(1);
    assertThat(results(model.density(KERNELS), point))
        .containsExactly(
            results(new SurveyPosterior(KERNELS, model.prepared()), point), within(1e-6));
  }

  private static double[] results(SurveyPosterior density, double[] point) {
    double[] gradient = new double[point.length];
    double[] information = new double[point.length * point.length];
    double[] row = new double[point.length + 5];
    density.value(new double[point.length], gradient);
    density.information(point, information);
    double[] value = {density.value(point)};
    density.keep();
    density.record(point, Rng.seeded(1), row);
    return List.of(value, gradient, information, row).stream()
        .flatMapToDouble(Arrays::stream)
        .toArray();
  }

  @Test
  void aContinuousCovariateLeavesNothingToShare() {
    SurveyData survey = SurveyFixtures.simulate(1, 500, 3, 0, 3, 0.7, 0.4);
    ClosedModel model =
        (ClosedModel)
            SurveyFixtures.model(survey, options(ModelKind.OCCUPANCY, "occupancy", "~ x"));
    assertThat(model.distinct()).isNull();
  }

  @ParameterizedTest
  @CsvSource({"colonisation, ~ 1, season", "availability, ~ I(x > 0), sample"})
  void soTheyDoOverSeasonsAndSamples(String part, String formula, String noun) {
    SurveyData survey =
        SurveyFixtures.simulate(1, 4000, 4, 0, 3, 0.7, 0.4).split(Seasons.numbered(noun, 2));
    SurveyModel model = SurveyFixtures.model(survey, options(ModelKind.OCCUPANCY, part, formula));
    assertThat(model.distinct()).isNotNull();
    double[] point = model.prepared().starts().get(1);
    assertThat(results(model.density(KERNELS), point))
        .containsExactly(
            results(new SurveyPosterior(KERNELS, model.prepared()), point), within(1e-4));
  }

  @ParameterizedTest
  @CsvSource({
    "OCCUPANCY, 0, link, logit",
    "OCCUPANCY, 0, link, probit",
    "NMIXTURE, 0.7, mixture, poisson",
    "NMIXTURE, 0.7, mixture, negbin",
    "NMIXTURE, 0.7, occupancy, ~ 1"
  })
  void gibbsAndEmOnThemAgreeWithTheOtherMethods(
      ModelKind kind, double mean, String option, String value) {
    SurveyData survey = SurveyFixtures.simulate(2, 4000, 3, mean, 1, 0.7, 0.7);
    FitOptions options = options(kind, option, value);
    assertThat(SurveyFixtures.model(survey, options).distinct().saving())
        .isGreaterThan(ClosedModel.LEAST_SAVING_FOR_GIBBS);
    SurveyFixtures.assertSamplersAgree(survey, options);
    assertThat(
            SurveyFixtures.fit(survey, options.with(Option.METHOD, "em")).optimum().logLikelihood())
        .isCloseTo(
            SurveyFixtures.fit(survey, options.with(Option.METHOD, "mle"))
                .optimum()
                .logLikelihood(),
            within(1e-4));
  }
}
