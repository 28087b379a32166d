package org.unseen.internal.family.occupancy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.unseen.internal.sitewise.SurveyFixtures.assertDerivatives;
import static org.unseen.internal.sitewise.SurveyFixtures.assertSamplersAgree;
import static org.unseen.internal.sitewise.SurveyFixtures.fit;
import static org.unseen.internal.sitewise.SurveyFixtures.model;
import static org.unseen.internal.sitewise.SurveyFixtures.simulate;
import static org.unseen.internal.sitewise.SurveyFixtures.survey;

import java.util.Arrays;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.unseen.InputException;
import org.unseen.internal.augment.ChainMeans;
import org.unseen.internal.data.SurveyData;
import org.unseen.internal.fit.FitResult;
import org.unseen.internal.kernel.ScalarKernels;
import org.unseen.internal.model.FitOptions;
import org.unseen.internal.model.ModelKind;
import org.unseen.internal.model.Option;
import org.unseen.internal.random.Rng;
import org.unseen.internal.sitewise.SurveyFixtures;
import org.unseen.internal.sitewise.SurveyLikelihood;
import org.unseen.internal.sitewise.SurveyPosterior;

class OccupancyTest {
  private static final NormalDistribution NORMAL = NormalDistribution.of(0, 1);

  private static FitOptions options(String... pairs) {
    return SurveyFixtures.options(ModelKind.OCCUPANCY, pairs);
  }

  private static double logChance(String link, double linear) {
    if (link.equals("probit")) {
      return linear > 0
          ? Math.log1p(-NORMAL.survivalProbability(linear))
          : Math.log(NORMAL.cumulativeProbability(linear));
    }
    return Math.min(linear, 0) - Math.log1p(Math.exp(-Math.abs(linear)));
  }

  /**
   * A site's log-likelihood and its chance of being occupied, by the model's definition.
   *
   * @param row the intercept and slope of occupancy, and then those of detection
   */
  private static double[] exact(SurveyData survey, String link, double[] row, int site) {
    double occupancy = row[0] + row[1] * SurveyFixtures.x(site);
    double present = logChance(link, occupancy);
    double absent = logChance(link, -occupancy);
    for (int visit = 0; visit < survey.visits(); visit++) {
      int y = survey.count(0, site, visit);
      double detection = row[2] + row[3] * SurveyFixtures.w(site * survey.visits() + visit);
      present += y < 0 ? 0 : logChance(link, y == 1 ? detection : -detection);
      absent = y == 1 ? Double.NEGATIVE_INFINITY : absent;
    }
    double total = Math.max(present, absent) + Math.log1p(Math.exp(-Math.abs(present - absent)));
    return new double[] {total, Math.exp(present - total)};
  }

  private static void assertExact(SurveyData survey, String link, double[] row) {
    var model = model(survey, options("link", link, "occupancy", "~ x", "detection", "~ w"));
    var pointwise = model.pointwise(ScalarKernels.INSTANCE);
    double[] actual = new double[pointwise.units()];
    pointwise.logLikelihood(row, actual);
    double total = 0;
    for (int site = 0, unit = 0; site < survey.sites(); site++) {
      if (model.prepared().designs().usable(site)) {
        double expected = exact(survey, link, row, site)[0];
        assertThat(actual[unit++]).isCloseTo(expected, within(1e-11 * (1 + Math.abs(expected))));
        total += expected;
      }
    }
    double[] point = model.prepared().coordinates().toWorking(row);
    assertThat(
            new SurveyLikelihood(ScalarKernels.INSTANCE, model.prepared().regression())
                .value(point))
        .isCloseTo(total, within(1e-11 * (10 + Math.abs(total))));
    assertDerivatives(new SurveyPosterior(ScalarKernels.INSTANCE, model.prepared()), point);
  }

  @Property(seed = "1", tries = 200)
  void matchesItsDefinitionOutToPredictorsOfThirty(
      @ForAll @IntRange(min = 3, max = 20) int sites,
      @ForAll @IntRange(min = 1, max = 6) int visits,
      @ForAll @DoubleRange(min = -30, max = 30) double occupancy,
      @ForAll @DoubleRange(min = -30, max = 30) double detection,
      @ForAll boolean probit) {
    SurveyData survey = simulate(sites * 7L + visits, sites, visits, 0, 1, 0.6, 0.5);
    assertExact(
        survey, probit ? "probit" : "logit", new double[] {occupancy, 0.8, detection, -0.5});
  }

  @ParameterizedTest
  @CsvSource({"1500, 0.5, 0.4", "3, 800, 1", "3, -800, 1", "3, 0, 400", "3, 0, -800"})
  void survivesOddsThatOverflow(int visits, double occupancy, double detection) {
    assertExact(
        simulate(1, 9, visits, 0, 1, 0.6, 0.6),
        "logit",
        new double[] {occupancy, 0.8, detection, -0.5});
  }

  @ParameterizedTest
  @CsvSource({"logit, collapsed", "logit, gibbs", "probit, collapsed", "probit, gibbs"})
  void twentySitesWithLowDetectionMatchQuadrature(String link, String method) {
    int[] counts = new int[20 * 3];
    for (int row : new int[] {1, 9, 11, 21, 38, 52}) {
      counts[row] = 1;
    }
    counts[5] = SurveyData.MISSING;
    SurveyData survey = survey(3, counts);
    double[] sums = new double[4];
    double mass = 0;
    for (double a = -5; a < 9; a += 0.15) {
      for (double b = -5; b < 3; b += 0.1) {
        double log = -((a - 0.5) * (a - 0.5) + b * b) / (2 * 1.5 * 1.5);
        double occupied = 0;
        for (int site = 0; site < 20; site++) {
          double[] found = exact(survey, link, new double[] {a, 0, b, 0}, site);
          log += found[0];
          occupied += found[1];
        }
        double weight = Math.exp(log);
        double[] values = {a + 3, (a + 3) * (a + 3), b, occupied};
        Arrays.setAll(sums, i -> sums[i] + weight * values[i]);
        mass += weight;
      }
    }
    double total = mass;
    FitOptions options =
        options(
            "link",
            link,
            "method",
            method,
            "prior",
            "occupancy=normal(0.5,1.5)",
            "prior",
            "detection=normal(0,1.5)");
    int draws = method.equals("gibbs") ? 200_000 : 40_000;
    ChainMeans.assertMatch(
        ChainMeans.sampler(model(survey, options), draws),
        3,
        draws,
        row -> new double[] {row[0] + 3, (row[0] + 3) * (row[0] + 3), row[1], row[2]},
        Arrays.stream(sums).map(sum -> sum / total).toArray());
  }

  @ParameterizedTest
  @ValueSource(strings = {"logit", "probit"})
  void gibbsAgreesWithCollapsed(String link) {
    assertSamplersAgree(
        simulate(4, 50, 4, 0, 1, 0.6, 0.6),
        options(
            "link",
            link,
            "occupancy",
            "~ x + offset(x^2)",
            "detection",
            "~ w + offset(x / 2)",
            "prior",
            "detection_w=normal(-1,0.3)"));
  }

  @ParameterizedTest
  @CsvSource({"logit, 0.4054651, 0.6931472", "probit, 0.2533471, 0.4307273"})
  void theMaximumSolvesASaturatedSurvey(String link, double occupancy, double detection) {
    // With psi = 3/5 and p = 2/3, 15 sites expect 4 seen twice, 4 seen once and 7 never.
    int[] counts = Arrays.copyOf(new int[] {1, 1, 1, 1, 1, 1, 1, 1, 1, 0, 1, 0, 0, 1, 0, 1}, 30);
    var estimates = fit(survey(2, counts), options("link", link, "method", "mle")).estimates();
    assertThat(estimates.get("occupancy_Intercept").estimate()).isCloseTo(occupancy, within(1e-5));
    assertThat(estimates.get("detection_Intercept").estimate()).isCloseTo(detection, within(1e-5));
    assertThat(estimates.get("occupied").estimate()).isCloseTo(9, within(1e-4));
    assertThat(estimates.get("occupied").lower()).isEqualTo(8);
    assertThat(estimates.get("occupied").upper()).isBetween(10.0, 15.0);
  }

  @Test
  void occupancyOfOneIsABoundary() {
    FitResult result = fit(survey(2, 1, 0, 0, 1, 1, 1, 1, 0), options("method", "mle"));
    assertThat(result.estimates().get("occupancy_Intercept").estimate()).isNaN();
    assertThat(result.estimates().get("detection_Intercept").estimate())
        .isCloseTo(Math.log(5 / 3.0), within(1e-3));
    assertThat(result.warnings()).anyMatch(text -> text.contains("boundary"));
  }

  @Test
  void statesAreCertainWhereSeenAndFromTheModelWhereUnvisited() {
    var states = model(survey(2, 0, 0, 0, 1, -1, -1), options()).siteStates(ScalarKernels.INSTANCE);
    double[][] drawn = new double[1][3];
    double[] means = new double[3];
    Rng rng = Rng.seeded(1);
    for (int draw = 0; draw < 8000; draw++) {
      states.draw(new double[] {0, 0}, rng, drawn);
      Arrays.setAll(means, site -> means[site] + drawn[0][site] / 8000);
    }
    assertThat(means).containsExactly(new double[] {0.2, 1, 0.5}, within(0.02));
  }

  @Test
  void readsCountsAsDetectionsAndRefusesEmptySurveys() {
    FitOptions likelihood = options().with(Option.METHOD, "mle");
    FitResult counted = SurveyFixtures.fit(survey(2, 0, 1, 3, 2, 0, 0, 0, 0), likelihood);
    assertThat(counted.estimates())
        .isEqualTo(SurveyFixtures.fit(survey(2, 0, 1, 1, 1, 0, 0, 0, 0), likelihood).estimates());
    assertThat(counted.warnings()).anyMatch(text -> text.contains("counts above 1"));
    assertThatThrownBy(() -> model(survey(2, 0, 0, 0, 0), options()))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("detect");
  }
}
