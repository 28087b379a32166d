package org.unseen.internal.margin;

import org.unseen.internal.model.Aspect;
import org.unseen.internal.model.Misfit;

/** The {@link DetectionMargins} of several species, and the number detected at each site. */
public final class SpeciesMargins {
  private static final Aspect BY_SITE =
      new Aspect(
          "species_by_site",
          "species detected by site",
          "Some sites are richer, or better searched, than the model allows. Look for a site"
              + " covariate that affects many species.");

  private final DetectionMargins margins;
  private final double[] residuals;
  private final double[] variances;
  private int species;

  /** {@code ordered} says whether the data tell on which visits the detections fell. */
  public SpeciesMargins(int sites, int visits, boolean ordered) {
    margins =
        ordered
            ? DetectionMargins.ofVisits(visits, "species")
            : DetectionMargins.ofTotals(visits, "species");
    residuals = new double[sites];
    variances = new double[sites];
  }

  /** Adds the current species at a site, which it occupies with this chance. */
  public void add(int site, double occupancy, MadeVisits made) {
    tally(site, made.total > 0, margins.add(occupancy, made));
  }

  /** The same, for a number of detections on visits that are alike. */
  public void addTotal(int site, double occupancy, double chance, int visits, int detections) {
    tally(site, detections > 0, margins.addTotal(occupancy, chance, visits, detections));
  }

  private void tally(int site, boolean detected, double chance) {
    residuals[site] += (detected ? 1 : 0) - chance;
    variances[site] += chance * (1 - chance);
  }

  public void endSpecies() {
    species++;
    margins.endGroup();
  }

  public Misfit misfit() {
    Misfit misfit = margins.misfit();
    if (species > 1) {
      misfit.test(BY_SITE, betweenSites());
    }
    return misfit;
  }

  /** A chi-squared, once the residual of all sites together has been shared out. */
  private double betweenSites() {
    double residual = 0;
    double variance = 0;
    for (int site = 0; site < residuals.length; site++) {
      residual += residuals[site];
      variance += variances[site];
    }
    double shift = variance > 0 ? residual / variance : 0;
    double sum = 0;
    for (int site = 0; site < residuals.length; site++) {
      sum += Misfit.pearson(residuals[site] - shift * variances[site], variances[site]);
    }
    return sum;
  }
}
