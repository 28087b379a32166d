package org.unseen.internal.family.nmixture;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.unseen.internal.data.SurveyData;
import org.unseen.internal.study.Studies;
import org.unseen.internal.study.plan.Specimen;

/** Checks simulated counts against moments worked out by hand. */
class NmixtureSimulatorTest {
  private static final int SITES = 40_000;

  /** Four animals are expected at a site, and half are seen. */
  private static Specimen simulate(String design, String rest) {
    String study =
        "model = 'nmixture'\n[design]\nsites = "
            + SITES
            + "\nvisits = 2\n"
            + design
            + "\n[truth]\ndetection_Intercept = 0\n"
            + (rest.contains("gamma") ? "" : "abundance_Intercept = 1.3862944\n")
            + rest.replace("; ", "\n");
    return Studies.parse(study).scenarios().get(0).specimen(1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          "" | 2 | 2 | 2 | 1
          size = 2; [options]; mixture = 'negbin' | 2 | 2 | 4 | 3
          [options]; mixture = 'gamma'; [priors]; lambda = 'gamma(2,0.5)' | 2 | 2 | 4 | 3
          occupancy_Intercept = 0; [formulas]; occupancy = '~ 1' | 1 | 1 | 2 | 1.5
          [violations]; overdispersion = 0.5 | 2 | 2 | 3.136 | 2.136
          [violations]; detection_by_visit = 1 | 2 | 2 | 2.694 | 1
          [violations]; detection_by_site = 1 | 2 | 2 | 2.694 | 1.868
          [violations]; survival = 0.8; emigration = 0.5; births = 0.2; immigration = 3 | 2 | 2.7 | 2 | 0.6
          """,
      quoteCharacter = '"')
  void hasTheRightMoments(
      String rest, double first, double second, double variance, double covariance) {
    SurveyData data = (SurveyData) simulate("", rest).data();
    assertThat(mean(site -> data.count(0, site, 0))).isCloseTo(first, within(0.04));
    assertThat(mean(site -> data.count(0, site, 1))).isCloseTo(second, within(0.04));
    assertThat(mean(site -> Math.pow(data.count(0, site, 0) - first, 2)))
        .isCloseTo(variance, withinPercentage(5));
    assertThat(mean(site -> (data.count(0, site, 0) - first) * (data.count(0, site, 1) - second)))
        .isCloseTo(covariance, within(0.06 * Math.max(1, covariance)));
  }

  @Test
  void theTotalLeavesOutSitesThatWereNeverVisited() {
    Specimen specimen = simulate("missed = 0.5", "");
    SurveyData data = (SurveyData) specimen.data();
    assertThat(mean(site -> data.count(0, site, 1) == SurveyData.MISSING ? 1 : 0))
        .isCloseTo(0.5, within(0.01));
    assertThat(specimen.truth().get("N_total")).isCloseTo(0.75 * 4 * SITES, withinPercentage(1.5));
  }

  private static double mean(IntToDoubleFunction ofSite) {
    return IntStream.range(0, SITES).mapToDouble(ofSite).average().orElseThrow();
  }
}
