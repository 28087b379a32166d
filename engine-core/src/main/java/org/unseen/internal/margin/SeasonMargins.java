package org.unseen.internal.margin;

import java.util.Arrays;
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

  /** Less than this share of a sum of squares is rounding. */
  private static final double EXPLAINED = 1e-9;

  private final double[] residuals;
  private final double[] variances;
  private int site = -1;
  private double earlier;

  /** With the variances as weights, the products of 1, the chance and the earlier residuals. */
  private final double[][] moments = new double[3][3];

  /** The residuals times each of those. */
  private final double[] scores = new double[3];

  private final double[] traits = {1, 0, 0};

  public SeasonMargins(int seasons) {
    residuals = new double[seasons];
    variances = new double[seasons];
  }

  /** Adds a season, whose chance may be conditional on the site's earlier seasons. */
  public void add(int surveyedSite, int season, boolean detected, double chance) {
    add(surveyedSite, season, (detected ? 1 : 0) - chance, chance * (1 - chance), chance);
  }

  void add(int surveyedSite, int season, double residual, double variance, double chance) {
    if (surveyedSite != site) {
      site = surveyedSite;
      earlier = 0;
    }

    residuals[season] += residual;
    variances[season] += variance;
    traits[1] = chance;
    traits[2] = earlier;
    for (int j = 0; j < traits.length; j++) {
      scores[j] += residual * traits[j];
      for (int k = 0; k < traits.length; k++) {
        moments[j][k] += variance * traits[j] * traits[k];
      }
    }
    earlier += residual;
  }

  public void test(Misfit misfit) {
    double chiSquared = 0;
    for (int season = 0; season < residuals.length; season++) {
      chiSquared += Misfit.pearson(residuals[season], variances[season]);
    }
    misfit.test(SEASONS, chiSquared);
    misfit.test(PERSISTENCE, persistence());
  }

  /**
   * The score of the earlier residuals, less what the chance explains of them. An error in the
   * level of the chances, or in how far they follow the last season, then does not move it.
   */
  private double persistence() {
    double[] left = scores.clone();
    double[][] rest = Arrays.stream(moments).map(double[]::clone).toArray(double[][]::new);
    for (int j = 0; j < 2; j++) {
      for (int k = j + 1; k < left.length && rest[j][j] > EXPLAINED * moments[j][j]; k++) {
        double slope = rest[j][k] / rest[j][j];
        left[k] -= slope * left[j];
        for (int other = k; other < left.length; other++) {
          rest[k][other] -= slope * rest[j][other];
        }
      }
    }
    return rest[2][2] > EXPLAINED * moments[2][2] ? left[2] / Math.sqrt(rest[2][2]) : 0;
  }
}
