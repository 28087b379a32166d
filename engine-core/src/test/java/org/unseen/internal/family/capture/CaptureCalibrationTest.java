package org.unseen.internal.family.capture;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.unseen.internal.study.Studies;

class CaptureCalibrationTest {
  @ParameterizedTest
  @ValueSource(strings = {"M0", "Mt", "Mb", "Mh"})
  void bothSamplersRankTheTruthUniformly(String model) {
    String priors =
        model.equals("Mh")
            ? "detection = 'normal(-0.5,0.7)', sd = 'half-normal(1)'"
            : "detection = 'beta(3,5)'";
    Studies.assertCalibrated(
        """
        format = 1
        model = "capture"
        replicates = 120
        design = { occasions = 4 }
        options = { model = "MODEL", max-animals = 30, chains = 1, warmup = 200, draws = 200 }
        priors = { inclusion = "beta(6,4)", PRIORS }
        truth = { from = "prior" }
        fit = [{ name = "collapsed" }, { name = "gibbs", method = "gibbs", thin = 4 }]
        """
            .replace("MODEL", model)
            .replace("PRIORS", priors));
  }
}
