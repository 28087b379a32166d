package org.unseen.internal.family.richness;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.unseen.internal.study.Studies;

class RichnessCalibrationTest {
  @ParameterizedTest
  @ValueSource(doubles = {0, 0.3})
  void bothSamplersRankTheTruthUniformly(double missed) {
    Studies.assertCalibrated(
        """
        format = 1
        model = "richness"
        replicates = 250
        design = { sites = 5, visits = 3, missed = MISSED }
        options = { max-species = 16, chains = 1, warmup = 200, draws = 200 }
        priors = { inclusion = "beta(6,3)", shapes = "gamma(4,2)" }
        truth = { from = "prior" }
        fit = [{ name = "collapsed" }, { name = "gibbs", method = "gibbs", thin = 5 }]
        """
            .replace("MISSED", Double.toString(missed)));
  }
}
