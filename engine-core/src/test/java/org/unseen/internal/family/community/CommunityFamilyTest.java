package org.unseen.internal.family.community;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.unseen.InputException;
import org.unseen.PosteriorSummary;
import org.unseen.internal.data.Dataset;
import org.unseen.internal.data.Names;
import org.unseen.internal.data.SpeciesMatrix;
import org.unseen.internal.data.SurveyData;
import org.unseen.internal.diagnostics.Summariser;
import org.unseen.internal.fit.Execution;
import org.unseen.internal.fit.FitResult;
import org.unseen.internal.fit.Fitter;
import org.unseen.internal.fit.Problem;
import org.unseen.internal.kernel.ScalarKernels;
import org.unseen.internal.model.FitOptions;
import org.unseen.internal.model.Model;
import org.unseen.internal.model.ModelKind;
import org.unseen.internal.model.Option;
import org.unseen.internal.model.Parameter;
import org.unseen.internal.model.Part;
import org.unseen.internal.multispecies.Surveys;
import org.unseen.internal.sampler.Draws;
import org.unseen.internal.sampler.Progress;
import org.unseen.internal.sampler.Scheduler;

class CommunityFamilyTest {
  private static final SurveyData SURVEY = Surveys.random(1, 5, 40, 3);
  private static final SpeciesMatrix MATRIX =
      SpeciesMatrix.of(
          "birds.csv",
          List.of("Wren", "Dodo", "Jay"),
          List.of("x", "y", "z"),
          new double[] {1, 0, 0, 0, 0, 0, 0, 4, 0});
  private static final FitOptions OCCUPANCY = FitOptions.of(ModelKind.OCCUPANCY);
  private static final FitOptions RICHNESS =
      FitOptions.of(ModelKind.RICHNESS).with(Option.LINK, "logit");

  private static FitResult fit(Dataset data, FitOptions options) {
    return Fitter.fit(Problem.of(data, options), Execution.serial(ScalarKernels.INSTANCE));
  }

  private static void assertRefused(Dataset data, FitOptions options, String... words) {
    assertThatThrownBy(() -> Problem.of(data, options))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(words);
  }

  @Test
  void warnsOfATermThatNearlyRepeatsOthers() {
    FitOptions raw = OCCUPANCY.with(Part.OCCUPANCY, "~ I(forest + 50) + I((forest + 50)^2)");
    assertThat(Problem.of(SURVEY, raw).warnings()).anyMatch(text -> text.contains("nearly repeat"));
    assertThat(Problem.of(SURVEY, raw.with(Part.OCCUPANCY, "~ forest + I(forest^2)")).warnings())
        .noneMatch(text -> text.contains("nearly repeat"));
  }

  @Test
  void warnsWhereAZeroOrABaselineMatters() {
    assertThat(
            Problem.of(SURVEY, OCCUPANCY.with(Part.OCCUPANCY, "~ I(scale(forest) + 1.5)"))
                .warnings())
        .anyMatch(text -> text.contains("the zero of"));
    assertThat(
            Problem.of(SURVEY, OCCUPANCY.with(Part.OCCUPANCY, "~ factor(forest > 0)")).warnings())
        .anyMatch(text -> text.contains("the baseline of"));
    assertThat(
            Problem.of(
                    SURVEY, OCCUPANCY.with(Part.OCCUPANCY, "~ scale(forest) + I(scale(forest)^2)"))
                .warnings())
        .noneMatch(text -> text.contains("depend a little"));
  }

  @Test
  void refusesASpeciesThatIsChosenTwice() {
    assertThatThrownBy(() -> Problem.of(SURVEY, OCCUPANCY.with(Option.SPECIES, "1,1")))
        .hasMessageContaining("--species names '1' twice");
  }

  @Test
  void refusesWhatItCannotFit() {
    assertRefused(MATRIX, RICHNESS, "birds.csv", "--visits");
    assertRefused(
        MATRIX,
        RICHNESS.with(Option.VISITS, 3),
        "Jay",
        "site y",
        "4 detections, but --visits is 3");
    assertRefused(
        MATRIX,
        RICHNESS.with(Option.VISITS, 4).with(Option.MAX_SPECIES, 1),
        "--max-species",
        "2 species");
    assertRefused(
        MATRIX,
        RICHNESS.with(Option.VISITS, 4).with(Part.DETECTION, "~ wind"),
        "wind",
        "no such covariate");
    assertRefused(MATRIX, RICHNESS.with(Option.VISITS, 1_000_000_000), "cells");
    int[] counts = SURVEY.counts();
    counts[120] = 2;
    assertThat(Problem.of(SURVEY.withCounts(counts), OCCUPANCY).warnings())
        .anyMatch(warning -> warning.contains("read as one detection"));
    assertRefused(SURVEY, OCCUPANCY.with(Option.VISITS, 3), "--visits does not apply");
    assertRefused(
        SURVEY, OCCUPANCY.with(Option.METHOD, "mle"), "no likelihood method", "--species");
    assertRefused(SURVEY, OCCUPANCY.with(Option.SAMPLER, "nuts"), "--sampler nuts");
    assertRefused(SURVEY, OCCUPANCY.with(Part.OCCUPANCY, "~ s(forest)"), "Smooth terms");
    assertRefused(
        SURVEY,
        OCCUPANCY.with(Option.CORRELATED, "true").with(Part.OCCUPANCY, "~ 0 + forest"),
        "intercepts");
    assertRefused(
        SURVEY, OCCUPANCY.withPrior("sd=normal(0,1)"), "sd_occupancy_Intercept", "half-normal");
    assertRefused(SURVEY.withCounts(new int[5 * 40 * 3]), OCCUPANCY, "detections");
    assertRefused(
        SurveyData.builder("one.csv", 1, 2).build(new int[] {1, 0}), RICHNESS, "several species");
  }

  @Test
  void anUndetectedSpeciesIsUnseenToRichnessButAMemberToOccupancy() {
    Model richness = Problem.of(MATRIX, RICHNESS.with(Option.VISITS, 4)).model();
    assertThat(richness.facts())
        .containsEntry("species_seen", 2)
        .containsEntry("max_species_chosen", true);
    assertThat(richness.parameters())
        .extracting(Parameter::name)
        .contains("occupancy_Intercept[Jay]")
        .doesNotContain("occupancy_Intercept[Dodo]");
    assertThat(richness.warnings()).singleElement().asString().contains("Dodo");
    Model occupancy = Problem.of(MATRIX, OCCUPANCY.with(Option.VISITS, 4)).model();
    assertThat(occupancy.parameters())
        .extracting(Parameter::name)
        .contains("occupancy_Intercept[Dodo]")
        .doesNotContain("N");
  }

  @Test
  void warnsWhenOnlyTheBoundHoldsN() {
    int species = 12;
    double[] singletons = new double[species * species];
    Arrays.setAll(singletons, cell -> cell % (species + 1) == 0 ? 1 : 0);
    SpeciesMatrix rare =
        SpeciesMatrix.of("rare.csv", Names.numbered(species), Names.numbered(species), singletons);
    FitOptions options =
        RICHNESS.with(Option.VISITS, 3).with(Option.MAX_SPECIES, 40).with(Option.CHAINS, 1);
    assertThat(fit(rare, options).warnings())
        .anyMatch(warning -> warning.contains("depends on the bound"));
    assertThat(fit(SURVEY, RICHNESS.with(Option.CHAINS, 1)).warnings())
        .noneMatch(warning -> warning.contains("bound"));
  }

  @Test
  void unitsAndFarOriginsDoNotChangeTheDefaultAnswer() {
    FitOptions options =
        OCCUPANCY.with(Option.CHAINS, 1).with(Option.WARMUP, 300).with(Option.DRAWS, 1500);
    Map<String, PosteriorSummary> scaled =
        fit(SURVEY, options.with(Part.OCCUPANCY, "~ scale(forest)")).posterior().summaries();
    String column = "I(1000 * scale(forest) + 90000)";
    FitResult result = fit(SURVEY, options.with(Part.OCCUPANCY, "~ " + column));
    String slope = result.problem().model().parameters().get(1).name();
    Map<String, PosteriorSummary> raw = result.posterior().summaries();
    assertClose(raw.get(slope), 1000, scaled.get("occupancy_scale(forest)"));
    assertClose(raw.get("sd_" + slope), 1000, scaled.get("sd_occupancy_scale(forest)"));
    assertClose(raw.get("sd_occupancy_Intercept"), 1, scaled.get("sd_occupancy_Intercept"));
    double[] atCentre = result.posterior().draws().of(0).clone();
    Arrays.setAll(
        atCentre, draw -> atCentre[draw] + 90_000 * result.posterior().draws().of(1)[draw]);
    assertClose(new Summariser().summarise(atCentre, 1), 1, scaled.get("occupancy_Intercept"));
    assertThat(result.warnings())
        .anyMatch(warning -> warning.contains("at the mean of those values"));
  }

  private static void assertClose(
      PosteriorSummary actual, double factor, PosteriorSummary expected) {
    assertThat(factor * actual.mean())
        .isCloseTo(
            expected.mean(), within(4 * Math.hypot(factor * actual.mcse(), expected.mcse())));
  }

  @Test
  void aGivenPriorAppliesToTheCoefficientAsWritten() {
    FitOptions options =
        OCCUPANCY
            .with(Option.CHAINS, 1)
            .with(Option.WARMUP, 200)
            .with(Option.DRAWS, 300)
            .with(Part.DETECTION, "~ I(wind * 10 + 30) + offset(wind + 2)");
    String slope = Problem.of(SURVEY, options).model().parameters().get(2).name();
    options =
        options
            .withPrior("detection_Intercept=normal(-1,0.001)")
            .withPrior(slope + "=normal(-0.05,0.0001)")
            .withPrior("sd_" + slope + "=gamma(40000,2000000)");
    Map<String, PosteriorSummary> summaries = fit(SURVEY, options).posterior().summaries();
    assertThat(summaries.get("detection_Intercept").mean()).isCloseTo(-1, within(0.001));
    assertThat(summaries.get(slope).mean()).isCloseTo(-0.05, within(0.0001));
    assertThat(summaries.get("sd_" + slope).mean()).isCloseTo(0.02, within(0.0001));
  }

  @Test
  void aMeanStillMixesWhenItsSpreadIsHeldNearZero() {
    // One chain's ESS ranges from 50 to 700 with its seed, so this pools several.
    FitOptions options = OCCUPANCY.with(Option.CHAINS, 6).withPrior("sd=gamma(100,100000)");
    Map<String, PosteriorSummary> summaries = fit(SURVEY, options).posterior().summaries();
    assertThat(summaries.get("occupancy_Intercept").essBulk()).isGreaterThan(800);
    assertThat(summaries.get("detection_Intercept").essBulk()).isGreaterThan(800);
  }

  @Test
  void sharingSpeciesAmongThreadsKeepsTheBits() {
    FitOptions options =
        RICHNESS
            .with(Part.DETECTION, "~ wind")
            .with(Option.CHAINS, 1)
            .with(Option.WARMUP, 2)
            .with(Option.DRAWS, 3);
    Problem problem = Problem.of(Surveys.random(2, 20, 4000, 3), options);
    Draws serial = Fitter.sample(problem, Execution.serial(ScalarKernels.INSTANCE)).draws();
    try (Execution threaded =
        new Execution(ScalarKernels.INSTANCE, new Scheduler(3), Progress.NONE)) {
      Draws shared = Fitter.sample(problem, threaded).draws();
      assertThat(shared.row(2, new double[shared.parameters()]))
          .containsExactly(serial.row(2, new double[serial.parameters()]));
    }
  }
}
