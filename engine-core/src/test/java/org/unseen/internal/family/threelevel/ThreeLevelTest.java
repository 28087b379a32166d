package org.unseen.internal.family.threelevel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.unseen.internal.data.Seasons;
import org.unseen.internal.data.SurveyData;
import org.unseen.internal.fit.Problem;
import org.unseen.internal.kernel.ScalarKernels;
import org.unseen.internal.math.Portable;
import org.unseen.internal.model.FitOptions;
import org.unseen.internal.model.ModelKind;
import org.unseen.internal.model.Part;
import org.unseen.internal.model.Scale;
import org.unseen.internal.random.Rng;
import org.unseen.internal.sitewise.SurveyFixtures;
import org.unseen.internal.sitewise.SurveyLikelihood;
import org.unseen.internal.sitewise.SurveyModel;

class ThreeLevelTest {
  private static final int SITES = 9;
  private static final int SAMPLES = 3;
  private static final int WIDTH = 2;

  private static SurveyData survey() {
    Rng rng = Rng.seeded(2);
    int[] counts = new int[SITES * SAMPLES * WIDTH];
    Arrays.setAll(
        counts,
        cell ->
            cell % (SAMPLES * WIDTH) > 0 && rng.uniform() < 0.35
                ? SurveyData.MISSING
                : rng.uniform() < 0.25 ? 1 : 0);
    return SurveyFixtures.survey(SAMPLES * WIDTH, counts)
        .split(Seasons.numbered(Seasons.SAMPLE, SAMPLES));
  }

  private static FitOptions options(String link) {
    return SurveyFixtures.options(
        ModelKind.OCCUPANCY,
        "occupancy",
        "~ x",
        "availability",
        "~ sample",
        "detection",
        "~ w",
        "link",
        link);
  }

  /** The joint chance of a site's data and its being occupied, over every state of its samples. */
  private static double ifOccupied(SurveyData survey, Scale scale, double[] row, int site) {
    double total = 0;
    for (int states = 0; states < 1 << SAMPLES; states++) {
      double joint = scale.natural(row[0] + row[1] * SurveyFixtures.x(site));
      for (int sample = 0; sample < SAMPLES; sample++) {
        boolean held = (states >> sample & 1) == 1;
        joint *= scale.natural((held ? 1 : -1) * (row[2] + row[3] * (sample + 1)));
        for (int visit = sample * WIDTH; visit < (sample + 1) * WIDTH; visit++) {
          double linear = row[4] + row[5] * SurveyFixtures.w(site * SAMPLES * WIDTH + visit);
          int count = survey.count(0, site, visit);
          joint *= count < 0 ? 1 : held ? scale.natural(count == 1 ? linear : -linear) : 1 - count;
        }
      }
      total += joint;
    }
    return total;
  }

  @ParameterizedTest
  @CsvSource({"logit, LOGIT, 0.2", "probit, PROBIT, 0.2", "logit, LOGIT, 40"})
  void theLikelihoodAndTheTotalAreSumsOverEveryState(String link, Scale scale, double detection) {
    SurveyData survey = survey();
    double[] row = {0.3, 0.8, 0.9, -0.4, detection, -0.6};
    double[] expected = new double[SITES];
    double occupied = 0;
    for (int site = 0; site < SITES; site++) {
      boolean seen =
          Arrays.stream(survey.counts(), site * survey.visits(), (site + 1) * survey.visits())
              .anyMatch(count -> count > 0);
      double present = ifOccupied(survey, scale, row, site);
      double absent = seen ? 0 : scale.natural(-row[0] - row[1] * SurveyFixtures.x(site));
      expected[site] = Math.log(present + absent);
      occupied += present / (present + absent);
    }
    SurveyModel model = SurveyFixtures.model(survey, options(link));
    double[] bySite = new double[SITES];
    model.pointwise(ScalarKernels.INSTANCE).logLikelihood(row, bySite);
    assertThat(bySite).containsExactly(expected, within(1e-9));
    SurveyLikelihood likelihood =
        new SurveyLikelihood(ScalarKernels.INSTANCE, model.prepared().regression());
    double[] point = model.prepared().coordinates().toWorking(row);
    assertThat(likelihood.value(point)).isCloseTo(Arrays.stream(expected).sum(), within(1e-8));
    assertThat(new OccupiedSites(likelihood).mean(0, point)).isCloseTo(occupied, within(1e-9));
    SurveyFixtures.assertDerivatives(likelihood, point);
  }

  @Test
  void aNaiveFitIsTheShareOfSitesWithADetection() {
    FitOptions naive =
        SurveyFixtures.options(
            ModelKind.OCCUPANCY, "availability", "~ sample", "naive", "true", "method", "mle");
    double logit =
        SurveyFixtures.fit(survey(), naive).estimates().get("occupancy_Intercept").estimate();
    assertThat(Portable.logistic(logit))
        .isCloseTo((double) survey().sitesDetected(0) / SITES, within(1e-6));
  }

  @Test
  void whatCannotBeFittedIsRefusedByName() {
    assertThatThrownBy(() -> Problem.of(SurveyFixtures.survey(2, 1, 0, 0, 1), options("logit")))
        .hasMessageContainingAll("one sample", "--column sample=");
    assertThatThrownBy(() -> Problem.of(survey(), options("logit").with(Part.AVAILABILITY, "~ w")))
        .hasMessageContainingAll("w is", "one value for each sample");
  }
}
