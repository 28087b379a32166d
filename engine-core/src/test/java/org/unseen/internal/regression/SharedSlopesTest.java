package org.unseen.internal.regression;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.unseen.internal.sitewise.SurveyFixtures.fit;
import static org.unseen.internal.sitewise.SurveyFixtures.options;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.unseen.internal.data.Column;
import org.unseen.internal.data.SurveyData;
import org.unseen.internal.fit.FitResult;
import org.unseen.internal.math.Portable;
import org.unseen.internal.model.FitOptions;
import org.unseen.internal.model.ModelKind;
import org.unseen.internal.model.Option;
import org.unseen.internal.model.Parameter;
import org.unseen.internal.random.Rng;
import org.unseen.internal.random.Variates;
import org.unseen.internal.sitewise.SurveyFixtures;

/** Surveys that are their own mirror image in x, so that every peak has an equal twin. */
class SharedSlopesTest {
  private static final int SITES = 300;

  /** Each odd site copies the one before, at the opposite x. The covariate z is nearly x. */
  private static SurveyData mirrored(ModelKind kind, int species) {
    Rng rng = Rng.seeded(4);
    double[] x = new double[SITES];
    double[] z = new double[SITES];
    int[] counts = new int[species * SITES * 2];
    for (int at = 0; at < species * SITES; at += 2) {
      int site = at % SITES;
      if (at < SITES) {
        x[site] = 2 * rng.uniform();
        z[site] = x[site] + 0.2 * rng.normal();
        x[site + 1] = -x[site];
        z[site + 1] = -z[site];
      }
      boolean counted = kind == ModelKind.NMIXTURE;
      int animals =
          counted
              ? Variates.negativeBinomial(rng, Math.exp(1 + x[site]), 1e6)
              : rng.uniform() < Portable.logistic(1.5 + 2 * x[site]) ? 1 : 0;
      for (int row = 2 * at; row < 2 * at + 2; row++) {
        counts[row] = Variates.binomial(rng, animals, Portable.logistic(1.5 - 3 * x[site]));
        counts[row + 2] = counts[row];
      }
    }
    return SurveyData.builder("test", SITES, 2)
        .speciesNames(List.of("a", "b").subList(0, species))
        .siteCovariate("x", Column.numbers(x))
        .siteCovariate("z", Column.numbers(z))
        .siteCovariate(
            "pair",
            Column.numbers(IntStream.range(0, SITES).map(i -> i / 2).asDoubleStream().toArray()))
        .build(counts);
  }

  @ParameterizedTest
  @CsvSource({
    "OCCUPANCY, occupancy, x, x, sampler, auto",
    "OCCUPANCY, occupancy, x, x, sampler, nuts",
    "OCCUPANCY, occupancy, x, x, method, gibbs",
    "OCCUPANCY, occupancy, x, z, sampler, auto",
    "NMIXTURE, abundance, x, x, sampler, auto",
    "NMIXTURE, occupancy, x, x, sampler, auto"
  })
  void bothPeaksAreSampledEqually(
      ModelKind kind, String part, String own, String seen, String option, String value) {
    FitOptions options =
        options(kind, part, "~" + own, "detection", "~" + seen, option, value, "chains", "1");
    assertEvenlySplit(fit(mirrored(kind, 1), options), "detection_" + seen);
  }

  @Test
  void soAreThoseOfInteractingSpecies() {
    FitOptions options =
        options(
                ModelKind.OCCUPANCY,
                "occupancy",
                "~ x",
                "detection",
                "~ x",
                "chains",
                "1",
                "warmup",
                "200")
            .with(Option.INTERACTIONS, "true");
    assertEvenlySplit(fit(mirrored(ModelKind.OCCUPANCY, 2), options), "detection_x[b]");
  }

  @Test
  void soAreThoseOfAModelWithASmooth() {
    FitOptions options =
        options(
            ModelKind.OCCUPANCY,
            "occupancy",
            "~ x + s(pair, k = 4)",
            "detection",
            "~ x",
            "chains",
            "1",
            "warmup",
            "200",
            "method",
            "collapsed");
    assertEvenlySplit(fit(mirrored(ModelKind.OCCUPANCY, 1), options), "detection_x");
  }

  @ParameterizedTest
  @CsvSource({"OCCUPANCY, occupancy, mle", "OCCUPANCY, occupancy, em", "NMIXTURE, abundance, mle"})
  void aLikelihoodFitWarnsOfTheTwin(ModelKind kind, String part, String method) {
    FitResult fit =
        fit(mirrored(kind, 1), options(kind, part, "~ x", "detection", "~ x", "method", method));

    assertThat(fit.converged()).isTrue();
    assertThat(fit.warnings()).singleElement().asString().contains("second maximum");
  }

  @Test
  void unrelatedCovariatesCostNoSearch() {
    SurveyData survey = SurveyFixtures.simulate(1, 60, 3, 0, 1, 0.6, 0.5);
    FitOptions options = options(ModelKind.OCCUPANCY, "occupancy", "~ x", "detection", "~ w");
    assertThat(SurveyFixtures.model(survey, options).prepared().search().trades()).isEmpty();
  }

  private static void assertEvenlySplit(FitResult fit, String name) {
    List<String> names = fit.problem().model().parameters().stream().map(Parameter::name).toList();
    double[] slopes = fit.posterior().draws().of(names.indexOf(name));
    assertThat(Arrays.stream(slopes).map(Math::signum).average().orElseThrow())
        .isCloseTo(0, within(0.2));
    assertThat(fit.warnings()).anyMatch(warning -> warning.contains("two peaks"));
  }
}
