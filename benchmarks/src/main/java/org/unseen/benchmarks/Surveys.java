package org.unseen.benchmarks;

import org.unseen.internal.data.Column;
import org.unseen.internal.data.SurveyData;
import org.unseen.internal.math.Portable;
import org.unseen.internal.model.FitOptions;
import org.unseen.internal.model.ModelKind;
import org.unseen.internal.model.Part;
import org.unseen.internal.random.Rng;
import org.unseen.internal.random.Variates;

/** Simulated surveys of one species, with two site covariates and one visit covariate. */
final class Surveys {
  static final String SITE_FORMULA = "~ forest + elevation";
  static final String VISIT_FORMULA = "~ wind";

  private Surveys() {}

  /**
   * Poisson counts with detection near one half.
   *
   * @param mean the abundance at an average site
   * @param cap the largest count recorded; 1 gives detections
   */
  static SurveyData simulate(int sites, int visits, double mean, int cap) {
    Rng rng = Rng.seeded(1);
    double[] forest = covariate(rng, sites);
    double[] elevation = covariate(rng, sites);
    double[] wind = covariate(rng, sites * visits);
    int[] counts = new int[sites * visits];
    for (int site = 0; site < sites; site++) {
      int animals =
          Variates.poisson(rng, mean * Portable.exp(0.5 * forest[site] - 0.3 * elevation[site]));
      for (int row = site * visits; row < (site + 1) * visits; row++) {
        counts[row] =
            Variates.binomial(rng, Math.min(animals, cap), Portable.logistic(-0.4 * wind[row]));
      }
    }
    return SurveyData.builder("simulated", sites, visits)
        .siteCovariate("forest", Column.numbers(forest))
        .siteCovariate("elevation", Column.numbers(elevation))
        .visitCovariate("wind", Column.numbers(wind))
        .build(counts);
  }

  /** Standard normal, to two decimals, as a field sheet would have it. */
  private static double[] covariate(Rng rng, int rows) {
    double[] values = new double[rows];
    for (int row = 0; row < rows; row++) {
      values[row] = Math.rint(100 * rng.normal()) / 100;
    }
    return values;
  }

  /** The model that uses every covariate. */
  static FitOptions options(ModelKind kind) {
    return FitOptions.of(kind)
        .with(kind == ModelKind.NMIXTURE ? Part.ABUNDANCE : Part.OCCUPANCY, SITE_FORMULA)
        .with(Part.DETECTION, VISIT_FORMULA);
  }
}
