package org.unseen.internal.family.capture;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.unseen.internal.data.CaptureHistories;
import org.unseen.internal.study.Studies;

class CaptureSimulatorTest {
  @Test
  void anOpenPopulationFollowsItsBalanceOfGainsAndLosses() {
    String study =
        """
        format = 1
        model = "capture"
        replicates = 1
        design = { occasions = 3 }
        truth = { N = 20000, p = 1 }
        violations = { survival = 0.8, emigration = 0.25, births = 0.1, immigration = 1000 }
        """;
    CaptureData data =
        new CaptureData(
            (CaptureHistories) Studies.parse(study).scenarios().get(0).specimen(1).data());
    assertThat(data.caughtOn(0)).isEqualTo(20_000);
    assertThat(data.caughtOn(1)).isCloseTo(15_000, within(350));
    assertThat(data.caughtOn(2)).isCloseTo(11_500, within(400));
    assertThat(data.caughtTimes(3)).isCloseTo(7200, within(280));
  }
}
