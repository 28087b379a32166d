package org.unseen.internal.family.richness;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.unseen.InputException;
import org.unseen.internal.data.Dataset;
import org.unseen.internal.data.SpeciesMatrix;
import org.unseen.internal.data.SurveyData;
import org.unseen.internal.fit.Execution;
import org.unseen.internal.fit.Fitter;
import org.unseen.internal.fit.Problem;
import org.unseen.internal.kernel.ScalarKernels;
import org.unseen.internal.model.FitOptions;
import org.unseen.internal.model.Misfit;
import org.unseen.internal.model.Model;
import org.unseen.internal.model.Option;
import org.unseen.internal.model.Parameter;
import org.unseen.internal.model.Part;
import org.unseen.internal.model.Pointwise;
import org.unseen.internal.random.Rng;

class RichnessFamilyTest {
  private static final SpeciesMatrix MATRIX = Surveys.matrix(3, 2, 0, 0, 0, 0, 3);
  private static final FitOptions THREE_VISITS = Surveys.DEFAULTS.with(Option.VISITS, 3);
  private static final double[] DRAW = {2, 0.5, 1, 1, 1, 1, 0.6, 0.3, 0.5, 0.2};

  @Test
  void leavesLinksFormulasAndCorrelationToAnotherFamily() {
    RichnessFamily family = new RichnessFamily();
    assertThat(family.accepts(MATRIX, THREE_VISITS)).isTrue();
    assertThat(family.accepts(MATRIX, THREE_VISITS.with(Option.LINK, "logit"))).isFalse();
    assertThat(family.accepts(MATRIX, THREE_VISITS.with(Part.DETECTION, "~ 1"))).isFalse();
    assertThat(family.accepts(MATRIX, THREE_VISITS.with(Option.CORRELATED, "true"))).isFalse();
  }

  @Test
  void aListedSpeciesThatWasNeverSeenIsPadding() {
    Model model = Surveys.model(MATRIX, THREE_VISITS);
    assertThat(model.parameters())
        .extracting(Parameter::name)
        .endsWith("psi[1]", "psi[3]", "p[1]", "p[3]");
    assertThat(model.facts()).containsEntry("species_seen", 2).containsEntry("max_species", 102);
    assertThat(model.warnings()).singleElement().asString().contains("never seen", ": 2.");
  }

  @Test
  void warnsOfCountsAndOfSingleVisits() {
    SurveyData survey =
        SurveyData.builder("survey", 2, 1)
            .speciesNames(List.of("a", "b"))
            .build(new int[] {4, 0, 1, 1});
    List<String> warnings = Surveys.model(survey, Surveys.DEFAULTS).warnings();
    assertThat(warnings)
        .hasSize(2)
        .anyMatch(text -> text.contains("above 1"))
        .anyMatch(text -> text.contains("visited twice"));
  }

  @Test
  void aFitWarnsWhenRareSpeciesPushNToItsBound() {
    try (Execution execution = Execution.serial(ScalarKernels.INSTANCE)) {
      Problem rare = Problem.of(Surveys.matrix(2, 1, 0, 0, 0, 1, 0), THREE_VISITS);
      assertThat(Fitter.fit(rare, execution).warnings())
          .anyMatch(text -> text.contains("presses on its bound of 102"));
      Problem common =
          Problem.of(
              Surveys.random(3, 30, IntStream.generate(() -> 8).limit(40).toArray()),
              Surveys.DEFAULTS);
      assertThat(Fitter.fit(common, execution).warnings()).isEmpty();
    }
  }

  @Test
  void refusesWhatItCannotFit() {
    assertRefused(MATRIX, Surveys.DEFAULTS, "Add --visits");
    assertRefused(MATRIX, THREE_VISITS.with(Option.VISITS, 2), "species 3, site 2: 3 detections");
    assertRefused(MATRIX, THREE_VISITS.with(Option.VISITS, 900_000_000), "visits in all");
    assertRefused(MATRIX, THREE_VISITS.with(Option.METHOD, "mle"), "no maximum-likelihood");
    assertRefused(Surveys.matrix(2, 0, 0), THREE_VISITS, "no detections");
    assertRefused(Surveys.matrix(2, 1, 0.5), THREE_VISITS, "species 2, site 1");
    assertRefused(Surveys.random(1, 2, new int[] {3, 3}), THREE_VISITS, "--visits does not apply");
    SurveyData nameless = SurveyData.builder("survey", 1, 2).build(new int[] {1, 0});
    assertRefused(nameless, Surveys.DEFAULTS, "several species");
  }

  @Test
  void aSurveyMayHaveFoundOnlyOneSpecies() {
    Model model = Surveys.model(Surveys.random(1, 1, new int[] {3, 3}), Surveys.DEFAULTS);
    assertThat(model.facts()).containsEntry("species_seen", 1);
  }

  @Test
  void aSitesLikelihoodIsTheProductOverSeenSpecies() {
    double[] bySite = new double[2];
    Surveys.model(MATRIX, THREE_VISITS)
        .pointwise(ScalarKernels.INSTANCE)
        .logLikelihood(DRAW, bySite);
    assertThat(Math.exp(bySite[0])).isCloseTo(0.6 * 3 * 0.125 * (0.7 + 0.3 * 0.512), within(1e-14));
    assertThat(Math.exp(bySite[1])).isCloseTo((0.4 + 0.6 * 0.125) * 0.3 * 0.008, within(1e-14));
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void replicatesHaveTheModelsMean(boolean asMatrix) {
    Dataset data =
        asMatrix ? MATRIX : Surveys.of(new int[][] {{2, 0}, {0, 0}, {0, 3}}, new int[] {3, 3});
    Pointwise pointwise =
        Surveys.model(data, asMatrix ? THREE_VISITS : Surveys.DEFAULTS)
            .pointwise(ScalarKernels.INSTANCE);
    Rng rng = Rng.seeded(2);
    double sum = 0;
    for (int i = 0; i < 4000; i++) {
      sum += DetectionTotals.of(pointwise.replicate(DRAW, rng), 3).counts()[2][1];
    }
    assertThat(sum / 4000).isCloseTo(3 * 0.3 * 0.2, within(0.03));
    // Each species was found at one of the two sites, which leaves them level but for chance.
    Misfit misfit = pointwise.misfit(DRAW, data);
    assertThat(misfit.statistic(misfit.aspects().get(misfit.aspects().size() - 1))).isZero();
    assertThat(misfit.statistic(misfit.aspects().get(1))).isPositive();
    assertThat(misfit.aspects().stream().anyMatch(aspect -> aspect.name().equals("visits")))
        .isEqualTo(!asMatrix);
  }

  private static void assertRefused(Dataset data, FitOptions options, String words) {
    assertThatThrownBy(() -> Surveys.model(data, options))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(words);
  }
}
