package org.unseen.internal.family.community;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.unseen.PosteriorSummary;
import org.unseen.internal.data.Dataset;
import org.unseen.internal.data.SurveyData;
import org.unseen.internal.fit.Execution;
import org.unseen.internal.fit.Fitter;
import org.unseen.internal.fit.Problem;
import org.unseen.internal.kernel.ScalarKernels;
import org.unseen.internal.model.FitOptions;
import org.unseen.internal.model.ModelKind;
import org.unseen.internal.model.Option;
import org.unseen.internal.model.Part;
import org.unseen.internal.multispecies.Surveys;
import org.unseen.internal.random.Rng;

/** The moves that only sparse data call for, held against the Gibbs sampler. */
class CommunityMixingTest {
  /** Sixteen species that were mostly seen once or twice, at 12 sites with 3 visits. */
  private static SurveyData sparse() {
    int species = 16;
    int cells = 12 * 3;
    Rng rng = Rng.seeded(5);
    int[] counts = new int[species * cells];
    for (int k = 0; k < species; k++) {
      for (int found = 0; found <= k * k / 24; found++) {
        counts[k * cells + rng.nextInt(cells)] = 1;
      }
    }
    return SurveyData.builder("survey", 12, 3)
        .speciesNames(IntStream.range(0, species).mapToObj(k -> "sp" + k).toList())
        .build(counts);
  }

  private static Map<String, PosteriorSummary> fit(Dataset data, FitOptions options) {
    Problem problem = Problem.of(data, options.with(Option.CHAINS, 1));
    return Objects.requireNonNull(
            Fitter.fit(problem, Execution.serial(ScalarKernels.INSTANCE)).posterior())
        .summaries();
  }

  private static void assertAgreesWithGibbs(Dataset data, FitOptions options, int thin) {
    Map<String, PosteriorSummary> collapsed = fit(data, options.with(Option.DRAWS, 3000));
    Map<String, PosteriorSummary> gibbs =
        fit(
            data,
            options.with(Option.METHOD, "gibbs").with(Option.DRAWS, 3000).with(Option.THIN, thin));
    collapsed.forEach(
        (name, own) -> {
          PosteriorSummary other = Objects.requireNonNull(gibbs.get(name));
          double error = Math.hypot(own.mcse(), other.mcse());
          assertThat(own.mean()).as(name).isCloseTo(other.mean(), within(4 * error));
          assertThat(error).as(name).isLessThan(0.15 * own.sd());
          assertThat(own.essBulk()).as(name).isGreaterThan(600);
        });
  }

  @ParameterizedTest
  @ValueSource(strings = {"beta(1,1)", "beta(3,6)"})
  void sparseRichnessAgreesWithGibbs(String inclusion) {
    FitOptions options =
        FitOptions.of(ModelKind.RICHNESS)
            .with(Option.LINK, "logit")
            .with(Option.MAX_SPECIES, 40)
            .withPrior("inclusion=" + inclusion)
            .withPrior("occupancy=normal(0,1)")
            .withPrior("detection=normal(-1,1)")
            .withPrior("sd=half-normal(1)");
    assertAgreesWithGibbs(sparse(), options, 6);
  }

  @Test
  void severalDetectionSlopesAgreeWithGibbs() {
    FitOptions options =
        FitOptions.of(ModelKind.OCCUPANCY)
            .with(Part.OCCUPANCY, "~ forest")
            .with(Part.DETECTION, "~ wind + forest")
            .withPrior("occupancy=normal(0,1)")
            .withPrior("sd=gamma(3,6)");
    assertAgreesWithGibbs(Surveys.random(2, 4, 25, 3), options, 8);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 5, 21})
  void aStockHasTheMomentsOfItsGamma(int shape) {
    GammaStock stock = new GammaStock(shape, ScalarKernels.INSTANCE);
    Rng rng = Rng.seeded(shape);
    double[] scores = new double[40_000];
    Arrays.setAll(scores, i -> (stock.next(rng) - shape) / Math.sqrt(shape));
    assertThat(Arrays.stream(scores).average().orElseThrow()).isCloseTo(0, within(0.02));
    assertThat(Arrays.stream(scores).map(z -> z * z).average().orElseThrow())
        .isCloseTo(1, within(0.06));
  }
}
