package org.unseen.internal.closed;

import java.util.EnumMap;
import java.util.Map;
import org.unseen.internal.math.Portable;
import org.unseen.internal.model.Part;
import org.unseen.internal.random.Rng;
import org.unseen.internal.random.Variates;
import org.unseen.internal.sitewise.BlockedDesign;
import org.unseen.internal.sitewise.Coordinates;
import org.unseen.internal.sitewise.PreparedSurvey;
import org.unseen.internal.sitewise.SiteRegression;

/** The model before it has seen any count, at a row of reported parameters. Immutable. */
final class ClosedProcess {
  private final Map<Part, Coordinates.Linear> parts = new EnumMap<>(Part.class);
  private final SiteRegression regression;
  private final boolean hasAbundance;

  /** The mean abundance in a model that has no formula for it. */
  private final double knownMean;

  ClosedProcess(PreparedSurvey prepared) {
    regression = prepared.regression();
    for (Coordinates.Linear part : prepared.coordinates().parts()) {
      parts.put(part.design().part(), part);
    }
    BlockedDesign first = regression.designs().get(0);
    hasAbundance = first.part() == Part.ABUNDANCE;
    boolean known = hasAbundance && !parts.containsKey(Part.ABUNDANCE);
    knownMean = known ? Portable.exp(first.offset(regression.blocks().get(0))[0]) : 1;
  }

  /** Whether sites hold a number of animals, and not just the species or nothing. */
  boolean hasAbundance() {
    return hasAbundance;
  }

  /** A part's value at a row of the data: lambda, psi or p. It is 1 if the model lacks the part. */
  double value(Part part, double[] parameters, int row) {
    Coordinates.Linear linear = parts.get(part);
    if (linear == null) {
      return part == Part.ABUNDANCE ? knownMean : 1;
    }
    return linear.natural(parameters, row);
  }

  /** The size of negative binomial abundance; infinite for the Poisson. */
  double size(double[] parameters) {
    return regression.estimatedScalars() > 0
        ? parameters[regression.coefficients()]
        : regression.scalars()[0];
  }

  boolean drawOccupied(double[] parameters, int site, Rng rng) {
    return rng.uniform() < value(Part.OCCUPANCY, parameters, site);
  }

  /** Draws the animals at an occupied site; presence alone counts as one. */
  int drawAnimals(double[] parameters, int site, Rng rng) {
    if (!hasAbundance) {
      return 1;
    }
    double mean = Math.min(value(Part.ABUNDANCE, parameters, site), Integer.MAX_VALUE);
    double size = size(parameters);
    return Double.isFinite(size)
        ? Variates.negativeBinomial(rng, mean, size)
        : Variates.poisson(rng, mean);
  }

  /** The chance of any detection at a site, given that of catching one animal on some visit. */
  double chanceOfAny(double[] parameters, int site, double caught) {
    double occupancy = value(Part.OCCUPANCY, parameters, site);
    if (!hasAbundance) {
      return occupancy * caught;
    }
    double seen = value(Part.ABUNDANCE, parameters, site) * caught;
    double size = size(parameters);
    return occupancy
        * -Portable.expm1(Double.isFinite(size) ? -size * Portable.log1p(seen / size) : -seen);
  }

  /** The mean of a site's animals, or of its presence. It is NaN where a covariate is missing. */
  double mean(double[] parameters, int site) {
    return value(Part.OCCUPANCY, parameters, site) * value(Part.ABUNDANCE, parameters, site);
  }

  double variance(double[] parameters, int site) {
    double rate = value(Part.ABUNDANCE, parameters, site);
    double mean = mean(parameters, site);
    return mean * (1 + (hasAbundance ? rate * (1 + 1 / size(parameters)) : 0) - mean);
  }

  /** The mean abundance of a model that has no formula for it, and otherwise 1. */
  double knownMean() {
    return knownMean;
  }
}
