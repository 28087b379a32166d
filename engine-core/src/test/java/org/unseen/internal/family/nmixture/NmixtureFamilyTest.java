package org.unseen.internal.family.nmixture;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.unseen.internal.sitewise.SurveyFixtures.fit;
import static org.unseen.internal.sitewise.SurveyFixtures.model;
import static org.unseen.internal.sitewise.SurveyFixtures.simulate;
import static org.unseen.internal.sitewise.SurveyFixtures.survey;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.unseen.Estimate;
import org.unseen.InputException;
import org.unseen.PosteriorSummary;
import org.unseen.internal.data.Column;
import org.unseen.internal.data.SurveyData;
import org.unseen.internal.fit.FitResult;
import org.unseen.internal.kernel.ScalarKernels;
import org.unseen.internal.model.FitOptions;
import org.unseen.internal.model.ModelKind;
import org.unseen.internal.model.Pointwise;
import org.unseen.internal.model.SiteStates;
import org.unseen.internal.random.Rng;
import org.unseen.internal.sitewise.SurveyFixtures;

class NmixtureFamilyTest {
  private static final SurveyData COUNTS = simulate(1, 300, 4, 5, 1e6, 1, 0.5);

  /** Counts at a site that are negatively correlated, which no finite abundance can explain. */
  private static final SurveyData UNRELATED =
      survey(2, 4, 0, 0, 3, 1, 4, 3, 1, 0, 2, 3, 0, 1, 2, 2, 1);

  private static FitOptions options(String... pairs) {
    return SurveyFixtures.options(ModelKind.NMIXTURE, pairs);
  }

  private static void assertRefused(SurveyData survey, FitOptions options, String message) {
    assertThatThrownBy(() -> model(survey, options))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void refusesWhatItCannotFit() {
    assertRefused(survey(2, 0, 0, 0, -1), options(), "detect");
    assertRefused(COUNTS, options("abundance", "~ x + I(2*x)"), "collinear");
    assertRefused(COUNTS, options("mixture", "gamma", "abundance", "~ x"), "--mixture negbin");
    assertRefused(
        COUNTS, options("mixture", "gamma", "prior", "lambda=half-normal(1)"), "gamma(shape,rate)");
    assertRefused(COUNTS, options("prior", "size=gamma(1,1)"), "takes no prior");
    assertRefused(COUNTS, options("abundance", "~ 0", "detection", "~ 0"), "nothing to estimate");
    SurveyData two =
        SurveyData.builder("two", 1, 2)
            .speciesNames(List.of("Wren", "Jay"))
            .build(new int[] {1, 2, 3, 4});
    assertRefused(two, options(), "--species");
  }

  @Test
  void warnsOfWhatWeakensAFit() {
    assertThat(model(survey(1, 2, 0, 3), options()).warnings())
        .anyMatch(text -> text.contains("two usable visits"));
    assertThat(model(COUNTS, options("mixture", "gamma")).warnings())
        .anyMatch(text -> text.contains("lambda=gamma"));
    assertThat(fit(UNRELATED, options("prior", "detection=normal(0,3)")).warnings())
        .anyMatch(text -> text.contains("depend on the priors"));
    assertThat(fit(COUNTS, options("draws", "500")).warnings()).isEmpty();
  }

  @Test
  void aVisitWithoutItsCovariateIsAVisitNotMade() {
    double[] wind = {1, 2, 0, Double.NaN, Double.NaN, Double.NaN, 3, 1, 2, 2};
    SurveyData lacking =
        SurveyData.builder("test", 5, 2)
            .visitCovariate("wind", Column.numbers(wind))
            .build(new int[] {3, 3, 1, 9, 7, 7, 5, 6, 0, 0});
    FitOptions options = options("detection", "~ wind", "draws", "200");
    FitResult result = fit(lacking, options);
    assertThat(result.warnings())
        .anyMatch(text -> text.contains("3 visits"))
        .anyMatch(text -> text.contains("No usable visit at 1 site"));
    assertThat(result.posterior().summaries())
        .isEqualTo(
            fit(lacking.withCounts(new int[] {3, 3, 1, -1, -1, -1, 5, 6, 0, 0}), options)
                .posterior()
                .summaries());
  }

  @Test
  void withAmpleDataTheMaximumAndThePosteriorAgree() {
    FitResult maximum =
        fit(COUNTS, options("abundance", "~ x", "detection", "~ w", "method", "mle"));
    var summaries =
        fit(COUNTS, options("abundance", "~ x", "detection", "~ w")).posterior().summaries();
    assertThat(maximum.estimates().keySet()).containsExactlyElementsOf(summaries.keySet());
    summaries.forEach(
        (String name, PosteriorSummary summary) -> {
          Estimate estimate = maximum.estimates().get(name);
          assertThat(estimate.estimate())
              .as(name)
              .isCloseTo(summary.mean(), within(0.25 * summary.sd()));
          assertThat(estimate.se() / summary.sd()).as(name).isBetween(0.9, 1.1);
        });
  }

  @Test
  void infiniteAbundanceHasNoEstimate() {
    FitResult result = fit(UNRELATED, options("method", "mle"));
    assertThat(result.estimates().values()).allMatch(estimate -> Double.isNaN(estimate.estimate()));
    assertThat(result.warnings()).anyMatch(text -> text.contains("infinite abundance"));
  }

  @Test
  void anInfiniteSizeLeavesTheOtherEstimates() {
    SurveyData even = survey(3, 3, 3, 2, 4, 4, 3, 2, 3, 3, 5, 4, 5, 2, 2, 1, 3, 4, 4);
    FitResult result = fit(even, options("method", "mle", "mixture", "negbin"));
    assertThat(result.estimates().get("size").estimate()).isNaN();
    assertThat(result.warnings()).anyMatch(text -> text.contains("--mixture poisson"));
    assertThat(result.estimates().get("N_total"))
        .usingRecursiveComparison()
        .withEqualsForType((a, b) -> Math.abs(a / b - 1) < 0.01, Double.class)
        .isEqualTo(fit(even, options("method", "mle")).estimates().get("N_total"));
    assertThat(result.estimates().get("abundance_Intercept").estimate())
        .isCloseTo(
            fit(even, options("method", "mle")).estimates().get("abundance_Intercept").estimate(),
            within(1e-3));
  }

  @Test
  void aSitesOwnRateFollowsItsCount() {
    // Detection is certain, so N is the count, and the rate is Gamma(2 + N, 1.5).
    SiteStates states =
        model(survey(2, 7, 7, 0, 0), options("mixture", "gamma", "prior", "lambda=gamma(2,0.5)"))
            .siteStates(ScalarKernels.INSTANCE);
    assertThat(states.states()).map(SiteStates.State::name).containsExactly("N", "abundance");
    double[][] drawn = new double[2][2];
    double[] means = new double[2];
    Rng rng = Rng.seeded(1);
    for (int draw = 0; draw < 4000; draw++) {
      states.draw(new double[] {40}, rng, drawn);
      Arrays.setAll(means, site -> means[site] + drawn[1][site] / 4000);
    }
    assertThat(means).containsExactly(new double[] {9 / 1.5, 2 / 1.5}, within(0.12));
  }

  @Test
  void replicatesKeepTheMissedVisitsAndShowMisfit() {
    Pointwise pointwise =
        model(COUNTS, options("occupancy", "~ 1", "mixture", "negbin"))
            .pointwise(ScalarKernels.INSTANCE);
    double[] parameters = {Math.log(40), 0, 0, 3};
    SurveyData replicate = (SurveyData) pointwise.replicate(parameters, Rng.seeded(1));
    assertThat(replicate.made()).isEqualTo(COUNTS.made());
    assertThat(
            Arrays.stream(replicate.counts()).filter(count -> count >= 0).average().orElseThrow())
        .isCloseTo(10, within(2.5));
    double[] truth = {Math.log(5), 30, 0, 1e6};
    assertThat(pointwise.misfit(truth, COUNTS).freemanTukey())
        .isLessThan(pointwise.misfit(truth, replicate).freemanTukey() / 5);
  }
}
