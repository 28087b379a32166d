package org.unseen.internal.family.community;

import org.junit.jupiter.api.Test;
import org.unseen.internal.study.Studies;

class CommunityCalibrationTest {
  private static final String STUDY =
      """
      format = 1
      model = "%s"
      replicates = 50
      seed = 6

      [design]
      sites = 8
      visits = 3
      missed = 0.15
      %s

      [covariates]
      forest = { per = "site", from = "normal(0,1)" }
      wind = { per = "visit", from = "normal(0,1)" }

      [formulas]
      occupancy = "~ forest"
      detection = "~ wind"

      [options]
      %s

      [truth]
      from = "prior"

      [priors]
      occupancy = "normal(0,0.8)"
      detection = "normal(0,0.6)"
      sd = "half-normal(0.8)"
      %s

      [[fit]]
      name = "collapsed"
      chains = 1
      warmup = 60
      draws = 120

      [[fit]]
      name = "gibbs"
      method = "gibbs"
      chains = 1
      warmup = 60
      draws = 120
      thin = 5
      """;

  @Test
  void logitOccupancy() {
    Studies.assertCalibrated(STUDY.formatted("occupancy", "species = 4", "link = \"logit\"", ""));
  }

  @Test
  void correlatedProbitRichness() {
    String options = "link = \"probit\"\ncorrelated = true\nmax-species = 8";
    Studies.assertCalibrated(STUDY.formatted("richness", "", options, "inclusion = \"beta(4,2)\""));
  }
}
