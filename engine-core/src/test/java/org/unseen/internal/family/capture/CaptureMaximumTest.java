package org.unseen.internal.family.capture;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.unseen.Estimate;
import org.unseen.internal.data.CaptureHistories;
import org.unseen.internal.kernel.ScalarKernels;
import org.unseen.internal.model.Optimum;

class CaptureMaximumTest {
  private static final CaptureHistories MANY =
      Histories.of(
          "1000 50", "0100 34", "0010 30", "0001 22", "1100 20", "0101 12", "0011 11", "1011 8",
          "0111 7", "1111 6");

  @ParameterizedTest
  @ValueSource(strings = {"M0", "Mt", "Mb", "Mh"})
  void findsAStationaryPointAndInvertsItsInformation(String model) {
    Optimum optimum = maximise(MANY, model);
    double[] point = optimum.point();
    int size = point.length;
    assertThat(optimum.converged()).isTrue();
    assertThat(optimum.logLikelihood())
        .isCloseTo(Histories.logLikelihood(MANY, model, point), within(1e-6));
    double[] se = optimum.estimates().stream().mapToDouble(Estimate::se).toArray();
    for (int i = 0; i < size; i++) {
      assertThat(moved(model, point, se, i, 1, i, 0) - moved(model, point, se, i, -1, i, 0))
          .isCloseTo(0, within(1e-6));
      for (int j = 0; j < size; j++) {
        double product = 0;
        for (int k = 0; k < size; k++) {
          double mixed =
              moved(model, point, se, i, 1, k, 1)
                  - moved(model, point, se, i, 1, k, -1)
                  - moved(model, point, se, i, -1, k, 1)
                  + moved(model, point, se, i, -1, k, -1);
          product -= mixed / 4e-6 * optimum.covariance()[k * size + j] / (se[k] * se[j]);
        }
        assertThat(product).isCloseTo(i == j ? 1 : 0, within(0.01));
      }
    }
  }

  @Test
  void theIntervalForNEndsWhereTheProfileHasFallenEnough() {
    Optimum optimum = maximise(MANY, "M0");
    Estimate total = optimum.estimates().get(0);
    for (double end : new double[] {total.lower(), total.upper()}) {
      double there =
          Histories.logLikelihood(MANY, "M0", new double[] {end, MANY.captures() / (4 * end)});
      assertThat(2 * (optimum.logLikelihood() - there)).isCloseTo(3.841459, within(1e-5));
    }
  }

  @ParameterizedTest
  @CsvSource({"M0, 100 4, 010 3", "Mt, 100 4, 010 3", "Mh, 100 4, 010 3", "Mb, 010 3, 001 9"})
  void anEstimateAtInfinityIsNoNumber(String model, String first, String second) {
    Optimum optimum = maximise(Histories.of(first, second), model);
    assertThat(optimum.converged()).isFalse();
    assertThat(optimum.estimates().get(0).estimate()).isNaN();
    assertThat(optimum.estimates().get(1).estimate()).isNaN();
    assertThat(optimum.warnings()).anyMatch(text -> text.contains("infinity"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"M0", "Mt", "Mb", "Mh"})
  void saysWhenEveryAnimalWasProbablyCaught(String model) {
    Optimum optimum = maximise(Histories.of("1111 6", "1110 4", "0111 3", "1011 4"), model);
    Estimate total = optimum.estimates().get(0);
    assertThat(total.estimate()).isEqualTo(17);
    assertThat(total.lower()).isEqualTo(17);
    assertThat(total.upper()).isBetween(17.0, 20.0);
    assertThat(total.se()).isNaN();
    assertThat(optimum.warnings()).anyMatch(text -> text.contains("boundary, N = 17"));
  }

  @Test
  void mhFallsBackOnM0WhenAnimalsAreAlike() {
    CaptureHistories alike = Histories.of("1000 20", "0110 25", "1101 4");
    Optimum optimum = maximise(alike, "Mh");
    assertThat(optimum.estimates().get(0).estimate())
        .isCloseTo(maximise(alike, "M0").point()[0], within(1e-3));
    assertThat(optimum.estimates().get(2).estimate()).isZero();
    assertThat(optimum.warnings())
        .singleElement()
        .asString()
        .contains("sd_detection_Intercept is at the boundary");
  }

  private static Optimum maximise(CaptureHistories data, String model) {
    return Histories.model(data, Histories.options(model, "mle")).maximise(ScalarKernels.INSTANCE);
  }

  /** The log-likelihood after two moves, each of so many thousandths of a standard error. */
  private static double moved(
      String model, double[] point, double[] se, int i, int first, int j, int second) {
    double[] there = point.clone();
    there[i] += first * se[i] / 1000;
    there[j] += second * se[j] / 1000;
    return Histories.logLikelihood(MANY, model, there);
  }
}
