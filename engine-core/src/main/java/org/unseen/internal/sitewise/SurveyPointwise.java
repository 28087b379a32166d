package org.unseen.internal.sitewise;

import org.unseen.internal.data.Dataset;
import org.unseen.internal.data.Limits;
import org.unseen.internal.data.SurveyData;
import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.model.Part;
import org.unseen.internal.model.Pointwise;
import org.unseen.internal.random.Rng;
import org.unseen.internal.random.Variates;

/** A model's fit to each site that has a usable visit, in the data's order. */
final class SurveyPointwise implements Pointwise {
  private final PreparedSurvey prepared;
  private final SurveyData survey;
  private final SurveyLikelihood likelihood;
  private final SurveyProcess process;
  private final double[] byRow;

  SurveyPointwise(Kernels kernels, PreparedSurvey prepared) {
    this.prepared = prepared;
    survey = prepared.survey();
    likelihood = new SurveyLikelihood(kernels, prepared.regression());
    process = new SurveyProcess(prepared);
    byRow = new double[survey.sites()];
  }

  @Override
  public String unit() {
    return "site";
  }

  @Override
  public int units() {
    return prepared.usableSites();
  }

  @Override
  public void logLikelihood(double[] parameters, double[] byUnit) {
    likelihood.bySite(prepared.coordinates().toWorking(parameters), byRow);
    for (int site = 0, unit = 0; site < byRow.length; site++) {
      if (prepared.designs().usable(site)) {
        byUnit[unit++] = byRow[site];
      }
    }
  }

  /** A visit that the fit left out is missed in the replicate. */
  @Override
  public Dataset replicate(double[] parameters, Rng rng) {
    int visits = survey.visits();
    int[] counts = new int[survey.sites() * visits];
    for (int site = 0; site < survey.sites(); site++) {
      int animals =
          process.drawOccupied(parameters, site, rng)
              ? process.drawAnimals(parameters, site, rng)
              : 0;
      for (int visit = 0, row = site * visits; visit < visits; visit++, row++) {
        counts[row] = SurveyData.MISSING;
        if (prepared.designs().usable(site, visit)) {
          double p = process.value(Part.DETECTION, parameters, row);
          counts[row] = Math.min(Limits.COUNT, Variates.binomial(rng, animals, p));
        }
      }
    }
    return survey.withCounts(counts);
  }

  /**
   * Counts are compared visit by visit. A lone 0 or 1 shows no misfit, so detections go by site.
   */
  @Override
  public double discrepancy(double[] parameters, Dataset data) {
    SurveyData observed = (SurveyData) data;
    int visits = survey.visits();
    double total = 0;
    for (int site = 0; site < survey.sites(); site++) {
      double animals =
          process.value(Part.OCCUPANCY, parameters, site)
              * process.value(Part.ABUNDANCE, parameters, site);
      double detections = 0;
      double expectedDetections = 0;
      for (int visit = 0; visit < visits; visit++) {
        if (prepared.designs().usable(site, visit)) {
          int count = observed.count(0, site, visit);
          double expected =
              animals * process.value(Part.DETECTION, parameters, site * visits + visit);
          if (process.hasAbundance()) {
            total += freemanTukey(count, expected);
          } else {
            detections += Math.min(1, count);
            expectedDetections += expected;
          }
        }
      }
      total += freemanTukey(detections, expectedDetections);
    }
    return total;
  }

  private static double freemanTukey(double observed, double expected) {
    double residual = Math.sqrt(observed) - Math.sqrt(expected);
    return residual * residual;
  }
}
