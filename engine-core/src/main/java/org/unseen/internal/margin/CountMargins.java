package org.unseen.internal.margin;

import org.unseen.internal.math.Portable;
import org.unseen.internal.model.Aspect;
import org.unseen.internal.model.Misfit;

/** The misfit of repeated counts of the animals at sites, added site by site. */
public final class CountMargins {
  private static final String SPREAD_ADVICE =
      "Look for a missing covariate, or try --mixture negbin.";
  private static final Aspect COUNTS = new Aspect("counts", "each count", SPREAD_ADVICE);
  private static final Aspect SPREAD =
      new Aspect(
          "heterogeneity",
          "variance of the counts",
          "Abundance or detection varies more than the model allows. " + SPREAD_ADVICE);
  private static final Aspect ZEROS =
      new Aspect(
          "zeros",
          "sites with no count",
          "Too many sites are empty. Try zero inflation, with --occupancy '~ 1', or --mixture"
              + " negbin.");
  private static final Aspect VISITS =
      new Aspect(
          "visits",
          "counts by visit",
          "Counts change from visit to visit. Give detection a covariate such as the date, or a"
              + " level for each visit, and ask whether animals came or went.");

  /** Where fewer animals than this should be seen, rounding would rule the spread. */
  private static final double LEAST_SEEN = 1e-6;

  private final Misfit misfit = new Misfit();
  private final Runs runs = new Runs();
  private final VisitTotals byVisit;
  private final double[] residuals;
  private double spread;
  private double spreadVariance;
  private double zeros;
  private double zerosVariance;

  /** For sites with at most so many visits. */
  public CountMargins(int visits) {
    byVisit = new VisitTotals(visits);
    residuals = new double[visits];
  }

  /**
   * Adds a site that is occupied with this chance, and then has negative binomial abundance.
   *
   * @param size infinite for Poisson abundance
   */
  public void add(double occupancy, double abundance, double size, MadeVisits site) {
    if (site.size == 0) {
      return;
    }
    double chances = 0;
    double missed = 1;
    for (int i = 0; i < site.size; i++) {
      misfit.compare(site.counts[i], occupancy * abundance * site.chances[i]);
      chances += site.chances[i];
      missed *= 1 - site.chances[i];
    }
    double seen = abundance * (1 - missed);
    double logNone = Double.isFinite(size) ? -size * Portable.log1p(seen / size) : -seen;
    double empty = 1 + occupancy * Portable.expm1(logNone);
    zeros += (site.total == 0 ? 1 : 0) - empty;
    zerosVariance += empty * (1 - empty);
    if (occupancy == 1) {
      addSpread(abundance, size, 1, 0, site);
    } else if (site.total > 0 && seen > LEAST_SEEN) {
      // Given a count, occupancy drops out, and so does the error in it.
      double some = -Portable.expm1(logNone);
      addSpread(abundance, size, some, seen * (1 - some) / some / (1 + seen / size), site);
    }
    runs.allow(site.size);
    if (site.total > 0 && chances > 0) {
      addResiduals(site, chances);
    }
  }

  /**
   * Adds each y (y - 1), less the multiple of y that cancels an error in the mean, centred.
   *
   * @param given the chance of what is taken as given
   * @param elasticity the derivative of its log by that of abundance
   */
  private void addSpread(
      double abundance, double size, double given, double elasticity, MadeVisits site) {
    for (int i = 0; i < site.size; i++) {
      double count = site.counts[i];
      double mean = abundance * site.chances[i];
      double pairs = mean * (1 + 1 / size);
      double slope = pairs * (2 - elasticity) / (1 - elasticity);
      double variance = mean * (1 + mean / size);
      double weight = 1 / (1 + variance);
      spread +=
          weight * (count * (count - 1) - pairs * mean / given - slope * (count - mean / given));
      spreadVariance += 2 * weight * weight * variance * variance;
    }
  }

  /** Each count, less its share of the site's total. */
  private void addResiduals(MadeVisits site, double chances) {
    double scale = Math.sqrt((double) site.total);
    for (int i = 0; i < site.size; i++) {
      double share = site.chances[i] / chances;
      double residual = site.counts[i] - share * site.total;
      byVisit.add(
          site.visits[i], residual, site.total * share * (1 - share) * (1 - site.chances[i]));
      residuals[i] = residual / scale;
    }
    runs.add(residuals, site.size);
  }

  public Misfit misfit() {
    misfit.test(COUNTS, misfit.freemanTukey());
    misfit.test(SPREAD, spread / Math.sqrt(1 + spreadVariance));
    misfit.test(ZEROS, zeros / Math.sqrt(1 + zerosVariance));
    byVisit.test(VISITS, misfit);
    runs.test(misfit);
    return misfit;
  }
}
