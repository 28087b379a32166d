package org.unseen.internal.composition;

import java.util.List;
import org.unseen.internal.composition.glm.Regression;

/** One species' regressions, and their linear predictors at each site, part by part. */
record SpeciesFit(List<Regression> regressions, List<double[]> predictors) {
  int sites() {
    return predictors.get(0).length;
  }

  double response(int part, int site) {
    return regressions.get(part).response()[site];
  }

  double predictor(int part, int site) {
    return predictors.get(part)[site];
  }

  /** That of the last part, as presence has none. */
  double dispersion() {
    return regressions.get(regressions.size() - 1).dispersion();
  }

  /** Whether two sites have the same fitted distribution. */
  boolean agrees(int site, int other) {
    for (int part = 0; part < predictors.size(); part++) {
      if (predictor(part, site) != predictor(part, other)) {
        return false;
      }
    }
    return true;
  }
}
