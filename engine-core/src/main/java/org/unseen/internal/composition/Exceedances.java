package org.unseen.internal.composition;

import java.util.Arrays;
import java.util.Comparator;

/**
 * Counts the resamples whose statistics reach the observed ones: for the community, and for each
 * species by the step-down of Westfall and Young (1993). Counts do not depend on their order, so
 * threads may add to them as they finish.
 */
final class Exceedances {
  /** Statistics this near are the same but for rounding and the tolerance of the fits. */
  private static final double TIE = 1e-6;

  private final double[] observed;
  private final double total;

  /** The species, from the least statistic to the greatest. */
  private final Integer[] order;

  private final int[] bySpecies;
  private int community;
  private int failed;
  private int resamples;

  /** Takes each species' observed statistic. */
  Exceedances(double[] observed) {
    this.observed = observed;
    total = total(observed);
    order = new Integer[observed.length];
    Arrays.setAll(order, species -> species);
    Arrays.sort(order, Comparator.comparingDouble(species -> observed[species]));
    bySpecies = new int[observed.length];
  }

  private static double total(double[] statistics) {
    double sum = 0;
    for (double statistic : statistics) {
      sum += statistic;
    }
    return Math.max(sum, 0);
  }

  private static boolean reaches(double statistic, double target) {
    return statistic >= target - TIE * (1 + target);
  }

  synchronized void add(double[] statistics) {
    resamples++;
    community += reaches(total(statistics), total) ? 1 : 0;
    double greatest = 0;
    for (int species : order) {
      greatest = Math.max(greatest, statistics[species]);
      bySpecies[species] += reaches(greatest, observed[species]) ? 1 : 0;
    }
  }

  /** A resample without a statistic counts as reaching all, so failures never lower a p-value. */
  synchronized void addFailure() {
    resamples++;
    failed++;
  }

  double statistic() {
    return total;
  }

  synchronized int failed() {
    return failed;
  }

  synchronized double communityP() {
    return p(community);
  }

  /** Adjusted p-values, which never rise with the statistic. */
  synchronized double[] speciesP() {
    double[] adjusted = new double[order.length];
    int most = 0;
    for (int rank = order.length - 1; rank >= 0; rank--) {
      most = Math.max(most, bySpecies[order[rank]]);
      adjusted[order[rank]] = p(most);
    }
    return adjusted;
  }

  private double p(int reached) {
    return (1.0 + reached + failed) / (1.0 + resamples);
  }
}
