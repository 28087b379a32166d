package org.unseen.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.unseen.Method;

class MarkedApiTest {
  private static final int[][] HISTORIES = {
    {1, 1, 1}, {1, 0, 1}, {1, 1, 0}, {1, 0, 0}, {0, 1, 1}, {0, 1, 0}, {0, 0, 0}, {1, 1, 0},
    {1, 0, 0}
  };

  private static double survival(Analysis analysis, double mass) {
    return analysis
        .survival("~ mass")
        .method(Method.MLE)
        .fit()
        .predict(NewSites.of(1).with("mass", mass))
        .of("survival")
        .get(0)
        .estimate();
  }

  @Test
  void animalsTakeCovariatesLossesAndIntervals() {
    Survey birds =
        Survey.ofCaptures(HISTORIES)
            .withAnimalCovariate("mass", new double[] {1, 2, 1, 2, 2, 1, Double.NaN, 2, 1});
    double yearly = survival(Unseen.survival(birds), 1);
    assertThat(survival(Unseen.survival(birds).intervals(2, 2), 1))
        .isCloseTo(Math.sqrt(yearly), within(1e-6));
    boolean[] lost = new boolean[HISTORIES.length];
    lost[2] = true;
    assertThat(survival(Unseen.survival(birds.withLosses(lost)), 1)).isGreaterThan(yearly + 0.01);
    assertThatThrownBy(() -> birds.withAnimalCovariate("sex", new String[] {"f"}))
        .hasMessageContaining("needs 9");
  }
}
