package org.unseen.internal.family.richness;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.unseen.internal.kernel.LatentKernels.Effort;
import org.unseen.internal.math.Portable;
import org.unseen.internal.math.Special;

/**
 * The terms of every species' sum when visits are unequal. A set of occupied sites matters only
 * through its size and its total visits, so sets that agree in both make one term. The last species
 * is one that was never seen.
 *
 * @param starts where each species' terms start, and then where the last one's end
 * @param occupied each term's number of occupied sites
 * @param visits each term's visits to them
 * @param logSets the log of the number of sets of sites that each term stands for
 */
record JointTerms(int[] starts, int[] occupied, int[] visits, double[] logSets) {
  private static final long ALWAYS_AFFORDABLE = 100_000;
  private static final long NEVER_AFFORDABLE = 4_000_000;

  /** The terms, or null if there are far more than equal visits would give. */
  static @Nullable JointTerms of(RichnessData data) {
    long ifEqual = (data.seen() + 1L) * (data.unseen().sites() + 1);
    long budget = Math.min(NEVER_AFFORDABLE, Math.max(ALWAYS_AFFORDABLE, 2 * ifEqual));
    List<JointTerms> parts = new ArrayList<>();
    int[] starts = new int[data.seen() + 2];
    for (int k = 0; k <= data.seen(); k++) {
      JointTerms part = ofSpecies(data.tally(k), budget - starts[k]);
      if (part == null) {
        return null;
      }
      parts.add(part);
      starts[k + 1] = starts[k] + part.size();
    }
    int size = starts[parts.size()];
    JointTerms all = new JointTerms(starts, new int[size], new int[size], new double[size]);
    for (int k = 0; k < parts.size(); k++) {
      JointTerms part = parts.get(k);
      System.arraycopy(part.occupied, 0, all.occupied, starts[k], part.size());
      System.arraycopy(part.visits, 0, all.visits, starts[k], part.size());
      System.arraycopy(part.logSets, 0, all.logSets, starts[k], part.size());
    }
    return all;
  }

  private static @Nullable JointTerms ofSpecies(Tally tally, long budget) {
    // A key is visits * stride + occupied, so that adding sites adds to the key.
    long stride = tally.sites() + 1L;
    Map<Long, Double> sets = new LinkedHashMap<>();
    sets.put(tally.seenVisits() * stride + tally.seenAt(), 0.0);
    Effort blank = tally.blank();
    for (int group = 0; group < tally.groups(); group++) {
      Map<Long, Double> wider = new LinkedHashMap<>();
      for (int taken = 0; taken <= blank.sites()[group]; taken++) {
        long added = taken * (blank.visits()[group] * stride + 1);
        double logWays = Special.logChoose(blank.sites()[group], taken);
        for (Map.Entry<Long, Double> set : sets.entrySet()) {
          wider.merge(set.getKey() + added, set.getValue() + logWays, Portable::logSumExp);
        }
        if (wider.size() > budget) {
          return null;
        }
      }
      sets = wider;
    }
    int size = sets.size();
    JointTerms terms =
        new JointTerms(new int[] {0, size}, new int[size], new int[size], new double[size]);
    int term = 0;
    for (Map.Entry<Long, Double> set : sets.entrySet()) {
      terms.occupied[term] = (int) (set.getKey() % stride);
      terms.visits[term] = (int) (set.getKey() / stride);
      terms.logSets[term++] = set.getValue();
    }
    return terms;
  }

  /** The most terms that a species has. */
  int longest() {
    int longest = 0;
    for (int k = 1; k < starts.length; k++) {
      longest = Math.max(longest, starts[k] - starts[k - 1]);
    }
    return longest;
  }

  int size() {
    return logSets.length;
  }
}
