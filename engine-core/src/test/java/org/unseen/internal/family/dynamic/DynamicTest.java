package org.unseen.internal.family.dynamic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.unseen.internal.data.Seasons;
import org.unseen.internal.data.SurveyData;
import org.unseen.internal.fit.Problem;
import org.unseen.internal.kernel.ScalarKernels;
import org.unseen.internal.model.FitOptions;
import org.unseen.internal.model.ModelKind;
import org.unseen.internal.model.Option;
import org.unseen.internal.model.Part;
import org.unseen.internal.model.Scale;
import org.unseen.internal.model.SiteStates;
import org.unseen.internal.random.Rng;
import org.unseen.internal.sitewise.Outcomes;
import org.unseen.internal.sitewise.PreparedSurvey;
import org.unseen.internal.sitewise.SurveyFixtures;
import org.unseen.internal.sitewise.SurveyLikelihood;
import org.unseen.internal.sitewise.SurveyModel;

/** Holds the recursions against a sum over every history of presence. */
class DynamicTest {
  private static final int SITES = 7;
  private static final int SEASONS = 4;
  private static final int WIDTH = 2;
  private static final double[] ROW = {0.3, 0.8, -0.7, 0.5, -0.4, 0.6, 0.2, -0.9};

  /** One site is never visited, and one season nowhere. */
  private static SurveyData survey() {
    Rng rng = Rng.seeded(3);
    int[] counts = new int[SITES * SEASONS * WIDTH];
    for (int cell = 0; cell < counts.length; cell++) {
      boolean missed =
          cell / (SEASONS * WIDTH) == 4 || cell / WIDTH % SEASONS == 2 || rng.uniform() < 0.15;
      counts[cell] = missed ? SurveyData.MISSING : rng.uniform() < 0.3 ? 1 : 0;
    }
    return SurveyFixtures.survey(SEASONS * WIDTH, counts)
        .split(Seasons.numbered("season", SEASONS));
  }

  private static FitOptions options(String link) {
    return SurveyFixtures.options(
        ModelKind.OCCUPANCY,
        "occupancy",
        "~ x",
        "colonisation",
        "~ season",
        "extinction",
        "~ x",
        "detection",
        "~ w",
        "link",
        link);
  }

  /** The joint chance of a site's data and of the history whose bits are its states. */
  private static double joint(SurveyData survey, Scale scale, double[] row, int site, int history) {
    double x = SurveyFixtures.x(site);
    double chance = scale.natural(row[0] + row[1] * x);
    double joint = 1;
    for (int t = 0; t < SEASONS; t++) {
      boolean present = (history >> t & 1) == 1;
      joint *= present ? chance : 1 - chance;
      for (int visit = t * WIDTH; visit < (t + 1) * WIDTH; visit++) {
        double linear = row[6] + row[7] * SurveyFixtures.w(site * SEASONS * WIDTH + visit);
        int count = survey.count(0, site, visit);
        joint *= count < 0 ? 1 : present ? scale.natural(count == 1 ? linear : -linear) : 1 - count;
      }
      chance =
          present
              ? 1 - scale.natural(row[4] + row[5] * x)
              : scale.natural(row[2] + row[3] * (t + 1));
    }
    return joint;
  }

  private static double total(SurveyData survey, Scale scale, double[] row, int site, int needed) {
    return IntStream.range(0, 1 << SEASONS)
        .filter(history -> (history & needed) == needed)
        .mapToDouble(history -> joint(survey, scale, row, site, history))
        .sum();
  }

  @ParameterizedTest
  @CsvSource({"logit, LOGIT, 0.2", "probit, PROBIT, 0.2", "logit, LOGIT, -30", "logit, LOGIT, 40"})
  void eachSitesLikelihoodIsTheSumOverItsHistories(String link, Scale scale, double detection) {
    SurveyData survey = survey();
    double[] row = ROW.clone();
    row[6] = detection;
    SurveyModel model = SurveyFixtures.model(survey, options(link));
    double[] bySite = new double[SITES - 1];
    model.pointwise(ScalarKernels.INSTANCE).logLikelihood(row, bySite);
    double[] expected =
        IntStream.range(0, SITES)
            .filter(site -> site != 4)
            .mapToDouble(site -> Math.log(total(survey, scale, row, site, 0)))
            .toArray();
    assertThat(bySite).containsExactly(expected, within(1e-9));
    SurveyLikelihood likelihood =
        new SurveyLikelihood(ScalarKernels.INSTANCE, model.prepared().regression());
    double[] point = model.prepared().coordinates().toWorking(row);
    assertThat(likelihood.value(point)).isCloseTo(Arrays.stream(expected).sum(), within(1e-8));
    SurveyFixtures.assertDerivatives(likelihood, point);
  }

  @Test
  void statesAreDrawnWithTheirChancesGivenAllTheData() {
    SurveyData survey = survey();
    SiteStates states =
        Problem.of(survey, options("logit")).model().siteStates(ScalarKernels.INSTANCE);
    double[][] drawn = new double[1][SITES * SEASONS];
    double[] pairs = new double[SITES * SEASONS];
    Rng rng = Rng.seeded(1);
    int draws = 20_000;
    for (int draw = 0; draw < draws; draw++) {
      states.draw(ROW, rng, drawn);
      for (int unit = 0; unit < pairs.length; unit++) {
        pairs[unit] += drawn[0][unit] * (unit % SEASONS == 0 ? 1 : drawn[0][unit - 1]) / draws;
      }
    }
    for (int unit = 0; unit < pairs.length; unit++) {
      int both = 3 << unit % SEASONS >> 1;
      double chance =
          total(survey, Scale.LOGIT, ROW, unit / SEASONS, both)
              / total(survey, Scale.LOGIT, ROW, unit / SEASONS, 0);
      assertThat(pairs[unit]).as("unit %d", unit).isCloseTo(chance, within(0.015));
    }
  }

  @Test
  void eachSeasonsTotalHasTheEnumeratedMoments() {
    SurveyData survey = survey();
    PreparedSurvey prepared = SurveyFixtures.model(survey, options("logit")).prepared();
    Outcomes outcomes =
        prepared
            .outcomeWorkspaces()
            .create(
                ScalarKernels.INSTANCE,
                prepared,
                new SurveyLikelihood(ScalarKernels.INSTANCE, prepared.regression()));
    double[] point = prepared.coordinates().toWorking(ROW);
    for (int t = 0; t < SEASONS; t++) {
      int season = 1 << t;
      double[] chances =
          IntStream.range(0, SITES)
              .filter(site -> site != 4)
              .mapToDouble(
                  site ->
                      total(survey, Scale.LOGIT, ROW, site, season)
                          / total(survey, Scale.LOGIT, ROW, site, 0))
              .toArray();
      assertThat(outcomes.mean(t, point)).isCloseTo(Arrays.stream(chances).sum(), within(1e-9));
      assertThat(outcomes.variance(t, point))
          .isCloseTo(Arrays.stream(chances).map(p -> p * (1 - p)).sum(), within(1e-9));
    }
  }

  @Test
  void whatCannotBeFittedIsRefusedByName() {
    FitOptions options = options("logit");
    assertThatThrownBy(() -> Problem.of(SurveyFixtures.survey(2, 1, 0, 0, 1), options))
        .hasMessageContainingAll("one season", "--column season=year");
    assertThatThrownBy(() -> Problem.of(survey(), options.with(Part.OCCUPANCY, "~ season")))
        .hasMessageContainingAll("season changes between seasons", "--colonisation");
    assertThatThrownBy(() -> Problem.of(survey(), options.with(Part.EXTINCTION, "~ w")))
        .hasMessageContainingAll("w is", "one value for each season");
    assertThatThrownBy(() -> Problem.of(survey(), options.with(Option.METHOD, "em")))
        .hasMessageContaining("--method em");
  }
}
