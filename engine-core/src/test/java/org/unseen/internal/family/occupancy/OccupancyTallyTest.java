package org.unseen.internal.family.occupancy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.unseen.internal.sitewise.SurveyFixtures.options;

import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.unseen.Link;
import org.unseen.internal.data.Seasons;
import org.unseen.internal.data.SurveyData;
import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.kernel.ScalarKernels;
import org.unseen.internal.model.ModelKind;
import org.unseen.internal.optimise.LogDensity;
import org.unseen.internal.random.Rng;
import org.unseen.internal.sitewise.Outcomes;
import org.unseen.internal.sitewise.PreparedSurvey;
import org.unseen.internal.sitewise.SurveyFixtures;
import org.unseen.internal.sitewise.SurveyLikelihood;

/** Tallies against the same likelihood and totals summed site by site. */
class OccupancyTallyTest {
  private static final Kernels KERNELS = ScalarKernels.INSTANCE;
  private static final int DRAWS = 2000;

  @ParameterizedTest
  @CsvSource({
    "1, ~ 1, ~ 1, LOGIT",
    "1, ~ x, ~ I(w > 0), PROBIT",
    "1, ~ 0 + I(x > 0), ~ offset(as.numeric(w > 0)), LOGIT",
    "4, ~ season, ~ 1, LOGIT",
    "4, ~ I(x > 0) + offset(season / 9), ~ factor(season) + I(w > 0), PROBIT",
    "12, ~ factor(season), ~ I(x > 0), LOGIT"
  })
  void theyGiveTheSameLikelihoodAndTotals(
      int seasons, String occupancy, String detection, Link link) {
    SurveyData survey = SurveyFixtures.simulate(seasons, 400, 24, 0, 3, 0.7, 0.1);
    survey = seasons == 1 ? survey : survey.split(Seasons.numbered(Seasons.SEASON, seasons));
    PreparedSurvey prepared =
        SurveyFixtures.model(
                survey,
                options(
                    ModelKind.OCCUPANCY,
                    "occupancy",
                    occupancy,
                    "detection",
                    detection,
                    "link",
                    link.name().toLowerCase(Locale.ROOT)))
            .prepared();
    OccupancyTally tally = OccupancyTally.of(prepared, link);
    assertThat(tally).isNotNull();
    SurveyLikelihood sites = new SurveyLikelihood(KERNELS, prepared.regression());
    Rng rng = Rng.seeded(2);
    double[] point = prepared.starts().get(2).clone();
    Arrays.setAll(point, i -> point[i] + 0.2 * rng.normal());
    assertThat(derivatives(tally.likelihood(KERNELS), point))
        .containsExactly(derivatives(sites, point), within(1e-7));

    Outcomes expected = prepared.outcomeWorkspaces().create(KERNELS, prepared, sites);
    Outcomes actual = tally.outcomes(KERNELS);
    double[][] rows = new double[DRAWS][point.length + prepared.outcomes().size()];
    for (double[] row : rows) {
      prepared.coordinates().toWritten(point, row);
      actual.draw(point, rng, row);
    }
    for (int k = 0; k < prepared.outcomes().size(); k++) {
      double mean = expected.mean(k, point);
      double variance = expected.variance(k, point);
      assertThat(actual.mean(k, point)).isCloseTo(mean, within(1e-8));
      assertThat(actual.variance(k, point)).isCloseTo(variance, within(1e-8));
      int at = point.length + k;
      assertThat(Arrays.stream(rows).mapToDouble(row -> row[at]).average().orElseThrow())
          .isCloseTo(mean, within(4 * Math.sqrt(variance / DRAWS) + 1e-8));
      assertThat(
              Arrays.stream(rows)
                  .mapToDouble(row -> (row[at] - mean) * (row[at] - mean))
                  .average()
                  .orElseThrow())
          .isCloseTo(variance, within(0.25 * variance + 0.01));
    }
  }

  private static double[] derivatives(LogDensity density, double[] point) {
    double[] gradient = new double[point.length];
    double[] information = new double[point.length * point.length];
    density.valueForNewton(new double[point.length], gradient);
    density.information(point, information);
    double[] value = {density.value(point, gradient)};
    return Stream.of(value, gradient, information).flatMapToDouble(Arrays::stream).toArray();
  }

  @Test
  void aContinuousCovariateOfVisitsLeavesNothingToTally() {
    SurveyData survey = SurveyFixtures.simulate(1, 500, 3, 0, 3, 0.7, 0.4);
    PreparedSurvey prepared =
        SurveyFixtures.model(survey, options(ModelKind.OCCUPANCY, "detection", "~ w")).prepared();
    assertThat(OccupancyTally.of(prepared, Link.LOGIT)).isNull();
  }
}
