package org.unseen.internal.family.richness;

import org.unseen.internal.kernel.LatentKernels.Effort;
import org.unseen.internal.math.Portable;

/** The chances of missing a species, given its psi and p. */
final class MissChances {
  private MissChances() {}

  /** The chance that a site is occupied, though so many visits found nothing. */
  static double occupiedAnyway(double psi, double p, int visits) {
    double hidden = psi * onEveryVisit(p, visits);
    return psi == 1 ? 1 : hidden / (hidden + (1 - psi));
  }

  /** The log of the chance that nothing is found at any of these sites. */
  static double logEverywhere(double psi, double p, Effort effort) {
    double sum = 0;
    for (int group = 0; group < effort.visits().length; group++) {
      sum += effort.sites()[group] * Portable.log(atSite(psi, p, effort.visits()[group]));
    }
    return sum;
  }

  /** The chance that so many visits to a site find nothing. */
  static double atSite(double psi, double p, int visits) {
    return psi * onEveryVisit(p, visits) + (1 - psi);
  }

  private static double onEveryVisit(double p, int visits) {
    double product = 1;
    double square = 1 - p;
    for (int rest = visits; rest != 0; rest >>>= 1) {
      if ((rest & 1) != 0) {
        product *= square;
      }
      square *= square;
    }
    return product;
  }
}
