package org.unseen.internal.family.community;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.unseen.internal.multispecies.Detections;

/**
 * All that a model without covariates needs to know of each species, the never-seen one last.
 *
 * @param occupied the sites where it was seen
 * @param hits its detections
 * @param misses the other visits to those sites
 * @param efforts the different numbers of visits that sites had
 * @param blanks for each of those, the sites where it was not seen
 */
record Tallies(
    double[] occupied, double[] hits, double[] misses, int[] efforts, double[][] blanks) {
  static Tallies of(Detections data) {
    int species = data.species() + 1;
    double[] occupied = new double[species];
    double[] hits = new double[species];
    double[] misses = new double[species];
    Map<Integer, double[]> blanks = new LinkedHashMap<>();
    for (int k = 0; k < species; k++) {
      for (int site = 0; site < data.visited(); site++) {
        int found = 0;
        int missed = 0;
        for (double[] slot : data.outcomes(k)) {
          int outcome = site < slot.length ? (int) slot[site] : 0;
          found += Math.max(outcome, 0);
          missed += Math.max(-outcome, 0);
        }
        if (found > 0) {
          occupied[k]++;
          hits[k] += found;
          misses[k] += missed;
        } else if (missed > 0) {
          blanks.putIfAbsent(missed, new double[species]);
          Objects.requireNonNull(blanks.get(missed))[k]++;
        }
      }
    }
    int[] efforts = new int[blanks.size()];
    int group = 0;
    for (int effort : blanks.keySet()) {
      efforts[group++] = effort;
    }
    return new Tallies(occupied, hits, misses, efforts, blanks.values().toArray(new double[0][]));
  }

  /** The same, with the never-seen species repeated until there are at least so many. */
  Tallies padded(int species) {
    double[][] longer = new double[blanks.length][];
    Arrays.setAll(longer, group -> pad(blanks[group], species));
    return new Tallies(
        pad(occupied, species), pad(hits, species), pad(misses, species), efforts, longer);
  }

  private static double[] pad(double[] values, int length) {
    double[] longer = Arrays.copyOf(values, Math.max(length, values.length));
    Arrays.fill(longer, values.length, longer.length, values[values.length - 1]);
    return longer;
  }
}
