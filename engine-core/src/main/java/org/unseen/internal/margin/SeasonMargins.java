package org.unseen.internal.margin;

import org.unseen.internal.model.Aspect;
import org.unseen.internal.model.Misfit;

/**
 * Whether sites had a detection in each season, against its chance. Add each site's surveyed
 * seasons in order. It shows seasons that stand out, and sites that are more alike over time than
 * expected.
 */
public final class SeasonMargins {
  private static final Aspect SEASONS =
      new Aspect(
          "seasons",
          "sites with a detection, by season",
          "Some seasons stand out from the fit. Add a term for the season, such as factor(season).");
  private static final Aspect PERSISTENCE =
      new Aspect(
          "persistence",
          "likeness of a site's seasons",
          "A site's seasons are more alike than the model allows, so its intervals are off. Add a site "
              + "covariate or (1 | site).");

  private final double[] residuals;
  private final double[] variances;
  private int site = -1;
  private double earlier;
  private double earlierVariance;
  private double products;
  private double productVariance;

  public SeasonMargins(int seasons) {
    residuals = new double[seasons];
    variances = new double[seasons];
  }

  /** Adds a season, whose chance may be conditional on the site's earlier seasons. */
  public void add(int surveyedSite, int season, boolean detected, double chance) {
    add(surveyedSite, season, (detected ? 1 : 0) - chance, chance * (1 - chance));
  }

  void add(int surveyedSite, int season, double residual, double variance) {
    if (surveyedSite != site) {
      site = surveyedSite;
      earlier = 0;
      earlierVariance = 0;
    }

    residuals[season] += residual;
    variances[season] += variance;
    products += residual * earlier;
    productVariance += variance * earlierVariance;
    earlier += residual;
    earlierVariance += variance;
  }

  public void test(Misfit misfit) {
    double chiSquared = 0;
    for (int season = 0; season < residuals.length; season++) {
      chiSquared += Misfit.pearson(residuals[season], variances[season]);
    }
    misfit.test(SEASONS, chiSquared);
    misfit.test(PERSISTENCE, productVariance > 0 ? products / Math.sqrt(productVariance) : 0);
  }
}
