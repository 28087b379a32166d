package org.unseen.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.unseen.InputException;
import org.unseen.SamplingDesign;

class EstimatorsTest {
  @Test
  void estimatesFromCountsAndArrays() {
    Estimators.Result animals = Estimators.petersen(60, 45, 3);
    assertThat(animals.estimates()).containsOnlyKeys("petersen", "chapman", "mle");
    assertThat(animals.estimate("petersen").estimate()).isEqualTo(900);
    assertThat(animals.warnings()).singleElement().asString().contains("3 recaptures");
    double[] halves = {0.5, 0.5};
    assertThat(Estimators.total(halves).estimate("total").estimate()).isEqualTo(4);
    assertThat(
            Estimators.total(halves, new double[] {1, 5}, SamplingDesign.SIMPLE)
                .estimate("total")
                .se())
        .isEqualTo(Math.sqrt(32));
  }

  @Test
  void refusesBadInputByName() {
    assertThatThrownBy(() -> Estimators.petersen(9, 9, 3).estimate("chapmann"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("'chapman'");
    assertThatThrownBy(() -> Estimators.total(new double[] {0.5, Double.NaN}))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("Unit 2");
    assertThatThrownBy(
            () -> Estimators.total(new double[] {0.5}, new double[2], SamplingDesign.SIMPLE))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("2 values");
  }
}
