package org.unseen.internal.family.nmixture;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.unseen.internal.study.Studies;
import org.unseen.internal.study.measure.FitSummary;

/** Surveys are small, as the samplers then mix quickly and the priors still matter. */
class NmixtureCalibrationTest {
  private static final String STUDY =
      """
      model = "nmixture"
      replicates = 100
      design = { sites = 8, visits = 3, missed = 0.1 }
      truth = { from = "prior" }
      [covariates]
      forest = { per = "site", from = "normal(0,1)" }
      wind = { per = "visit", from = "normal(0,1)" }
      [options]
      chains = 1
      warmup = 150
      mixture = "%s"
      [formulas]
      detection = "~ wind"
      %s
      [priors]
      detection = "normal(0.3,0.6)"
      %s
      """;
  private static final String BOTH =
      """
      [[fit]]
      name = "collapsed"
      draws = 300
      [[fit]]
      name = "gibbs"
      method = "gibbs"
      draws = 99
      thin = 8
      """;
  private static final String FOREST = "abundance = '~ forest'\n";
  private static final String ABUNDANCE = "abundance = 'normal(0.5,0.4)'\n";

  @Test
  void poisson() {
    Studies.assertCalibrated(STUDY.formatted("poisson", FOREST, ABUNDANCE) + BOTH);
  }

  @Test
  void negativeBinomial() {
    Studies.assertCalibrated(
        STUDY.formatted("negbin", FOREST, ABUNDANCE + "size = 'gamma(4,2)'") + BOTH);
  }

  @Test
  void gamma() {
    Studies.assertCalibrated(STUDY.formatted("gamma", "", "lambda = 'gamma(2,0.7)'") + BOTH);
  }

  @Test
  void zeroInflated() {
    Studies.assertCalibrated(
        STUDY.formatted(
                "poisson", "occupancy = '~ forest'", ABUNDANCE + "occupancy = 'normal(0.7,0.7)'")
            + BOTH);
  }

  @Test
  void aWrongPriorOrAWrongModelFails() {
    String wrong =
        """
        [[fit]]
        draws = 200
        prior = { detection = "normal(-0.5,0.3)" }
        [[fit]]
        draws = 200
        abundance = "~ 1"
        """;
    assertThat(Studies.run(STUDY.formatted("poisson", FOREST, ABUNDANCE) + wrong))
        .hasSize(2)
        .noneMatch(FitSummary::isCalibrated);
  }
}
