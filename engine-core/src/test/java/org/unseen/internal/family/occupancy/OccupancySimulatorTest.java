package org.unseen.internal.family.occupancy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.unseen.internal.data.SurveyData;
import org.unseen.internal.study.Studies;
import org.unseen.internal.study.plan.Specimen;

class OccupancySimulatorTest {
  @Test
  void sitesAreLostAndColonisedBetweenVisits() {
    String study =
        """
        model = "occupancy"
        design = { sites = 20000, visits = 2 }
        options = { link = "probit" }
        truth = { occupancy_Intercept = 1, detection_Intercept = -1 }
        violations = { extinction = 0.5, colonisation = 0.25 }
        """;
    Specimen specimen = Studies.parse(study).scenarios().get(0).specimen(1);
    SurveyData data = (SurveyData) specimen.data();
    double psi = 0.8413;
    double[] present = {psi, 0.5 * psi + 0.25 * (1 - psi)};
    assertThat(specimen.truth().get("occupied") / 20000).isCloseTo(psi, within(0.01));
    for (int visit : new int[] {0, 1}) {
      assertThat(
              IntStream.range(0, 20000)
                  .map(site -> data.count(0, site, visit))
                  .average()
                  .orElseThrow())
          .isCloseTo(present[visit] * (1 - psi), within(0.008));
    }
  }
}
