package org.unseen.internal.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.unseen.internal.sitewise.SurveyFixtures.fit;
import static org.unseen.internal.sitewise.SurveyFixtures.options;
import static org.unseen.internal.sitewise.SurveyFixtures.survey;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.unseen.Estimate;
import org.unseen.internal.data.SurveyData;
import org.unseen.internal.fit.Execution;
import org.unseen.internal.fit.FitResult;
import org.unseen.internal.kernel.ScalarKernels;
import org.unseen.internal.model.ModelKind;
import org.unseen.internal.sitewise.SurveyFixtures;

/** Likelihood fits with a flat direction, against fits of the sites that say something. */
class PlateauTest {
  private static final String HABITAT = "~ I(x > 0)";
  private static final Execution SERIAL = Execution.serial(ScalarKernels.INSTANCE);
  private static final int SITES = 80;

  @ParameterizedTest
  @CsvSource({
    "NMIXTURE, abundance, N_total, mle",
    "NMIXTURE, abundance, N_total, em",
    "OCCUPANCY, occupancy, occupied, mle"
  })
  void anEmptyHabitatLeavesTheOtherItsEstimates(
      ModelKind kind, String part, String total, String method) {
    int[] counts = withEmptyHabitat(kind, 0);
    FitResult whole = fit(survey(3, counts), options(kind, part, HABITAT, "method", method));
    FitResult half =
        fit(survey(3, withEmptyHabitat(kind, SurveyData.MISSING)), options(kind, "method", "mle"));

    assertThat(whole.converged()).isFalse();
    for (String name : List.of(total, "detection_Intercept", part + "_Intercept")) {
      Estimate expected = half.estimates().get(name);
      assertThat(whole.estimates().get(name).estimate())
          .isCloseTo(expected.estimate(), within(0.02 * expected.se()));
      assertThat(whole.estimates().get(name).se() / expected.se()).isBetween(0.99, 1.3);
    }
    Intervals actual = firstSurface(whole);
    Intervals expected = firstSurface(half);
    Intervals states = LatentStates.of(whole, SERIAL).states().get(0).values();
    Intervals expectedStates = LatentStates.of(half, SERIAL).states().get(0).values();
    for (int site = 0; site < SITES; site++) {
      if (SurveyFixtures.x(site) > 0) {
        assertThat(actual.estimate()[site]).isZero();
        assertThat(actual.upper()[site]).isNaN();
        assertThat(states.estimate()[site]).isCloseTo(0, within(0.01));
      } else {
        assertThat(actual.lower()[site]).isCloseTo(expected.lower()[site], withinPercentage(0.5));
        assertThat(states.estimate()[site]).isCloseTo(expectedStates.estimate()[site], within(0.1));
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"NMIXTURE, abundance, N_total", "OCCUPANCY, occupancy, occupied"})
  void anEmptyHabitatWithItsOwnDetectionMayHoldAnything(ModelKind kind, String part, String total) {
    FitResult fit =
        fit(
            survey(3, withEmptyHabitat(kind, 0)),
            options(kind, part, HABITAT, "detection", HABITAT, "method", "mle"));

    assertThat(fit.estimates().get(total).estimate()).isNaN();
    Intervals predicted = firstSurface(fit);
    Intervals states = LatentStates.of(fit, SERIAL).states().get(0).values();
    for (int site = 0; site < SITES; site++) {
      boolean empty = SurveyFixtures.x(site) > 0;
      assertThat(Double.isNaN(predicted.estimate()[site])).isEqualTo(empty);
      assertThat(Double.isNaN(states.estimate()[site])).isEqualTo(empty);
    }
  }

  @Test
  void fullOccupancyLeavesDetectionABinomialShare() {
    int[] counts = new int[SITES * 2];
    Arrays.setAll(counts, row -> row % 4 == 0 || row < 6 ? 1 : 0);
    double share = Arrays.stream(counts).average().orElseThrow();
    FitResult fit = fit(survey(2, counts), options(ModelKind.OCCUPANCY, "method", "mle"));

    Estimate detection = fit.estimates().get("detection_Intercept");
    assertThat(detection.estimate()).isCloseTo(Math.log(share / (1 - share)), within(1e-3));
    assertThat(fit.estimates().get("occupancy_Intercept").estimate()).isNaN();
    assertThat(firstSurface(fit).estimate()).containsOnly(1);
    Estimate occupied = fit.estimates().get("occupied");
    assertThat(occupied.estimate()).isCloseTo(SITES, within(0.01));
    assertThat(occupied.lower()).isBetween(41.0, SITES - 5.0);
  }

  @Test
  void oneVisitGivesNeitherOccupancyNorItsTotal() {
    FitResult fit =
        fit(
            SurveyFixtures.simulate(3, SITES, 1, 0, 1, 0.6, 0.5),
            options(ModelKind.OCCUPANCY, "method", "mle"));

    assertThat(fit.estimates().values()).allMatch(each -> Double.isNaN(each.estimate()));
    assertThat(Arrays.stream(firstSurface(fit).estimate())).allMatch(each -> each.isNaN());
  }

  private static Intervals firstSurface(FitResult fit) {
    return new Predictor(Inference.of(fit), SERIAL)
        .surface(fit.problem().model().surfaces().get(0));
  }

  private static int[] withEmptyHabitat(ModelKind kind, int empty) {
    boolean counted = kind == ModelKind.NMIXTURE;
    int[] counts =
        SurveyFixtures.simulate(5, SITES, 3, counted ? 4 : 0, 1e6, counted ? 1 : 0.6, 0.5).counts();
    Arrays.setAll(counts, row -> SurveyFixtures.x(row / 3) > 0 ? empty : Math.max(0, counts[row]));
    return counts;
  }

  @Test
  void aTotalOnABoundaryReachesAsFarAsItsProfile() {
    int[] counts = new int[3 * SITES];
    counts[0] = counts[4] = counts[8] = 1;
    FitResult fit = fit(survey(3, counts), options(ModelKind.OCCUPANCY, "method", "mle"));
    assertThat(profile(1) - profile(0.1)).isLessThan(1.92);
    assertThat(fit.estimates().get("occupied").lower()).isLessThan(0.1 * SITES);
    assertThat(fit.warnings()).anyMatch(text -> text.contains("that of occupied may be"));
  }

  private static double profile(double psi) {
    return IntStream.range(1, 1000)
        .mapToDouble(step -> step / 1000.0)
        .map(
            p ->
                3 * Math.log(psi * p * (1 - p) * (1 - p))
                    + (SITES - 3) * Math.log(1 - psi + psi * Math.pow(1 - p, 3)))
        .max()
        .orElseThrow();
  }
}
