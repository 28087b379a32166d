package org.unseen.internal.family.capture;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class CaptureMarginsTest {
  @Test
  void binomialFrequenciesGiveGeometricFirstCaptures() {
    CaptureMargins margins =
        CaptureMargins.ofAlikeOccasions(new double[] {0.343, 0.441, 0.189, 0.027});
    assertThat(margins.firstOn()).containsExactly(new double[] {0.3, 0.21, 0.147}, within(1e-12));
    assertThat(margins.caughtOn()).containsExactly(new double[] {0.3, 0.3, 0.3}, within(1e-12));
  }
}
