package org.unseen.internal.family.occupancy;

import org.junit.jupiter.api.Test;
import org.unseen.internal.study.Studies;

class OccupancyCalibrationTest {
  @Test
  void bothLinksByBothMethods() {
    Studies.assertCalibrated(
        """
        model = "occupancy"
        replicates = 100
        design = { sites = 15, visits = 3, missed = 0.1 }
        formulas = { occupancy = "~ forest", detection = "~ wind" }
        priors = { occupancy = "normal(0.3,0.7)", detection = "normal(0,0.7)" }
        truth = { from = "prior" }
        [covariates]
        forest = { per = "site", from = "normal(0,1)" }
        wind = { per = "visit", from = "normal(0,1)" }
        [options]
        link = { vary = ["logit", "probit"] }
        chains = 1
        warmup = 150
        [[fit]]
        name = "collapsed"
        draws = 300
        [[fit]]
        name = "gibbs"
        method = "gibbs"
        draws = 99
        thin = 6
        """);
  }
}
