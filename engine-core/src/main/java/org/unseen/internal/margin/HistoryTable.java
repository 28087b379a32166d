package org.unseen.internal.margin;

import java.util.Arrays;
import org.unseen.internal.model.Misfit;

/**
 * Sites by their detection history, with a cohort for each pattern of missed visits (MacKenzie and
 * Bailey 2004).
 */
final class HistoryTable {
  static final int MOST_VISITS = 6;

  private static final double[] NO_COHORT = {};

  private final double[][] observed;
  private final double[][] expected;
  private final double[] chances;
  private int sites;
  private int cells;

  HistoryTable(int visits) {
    observed = new double[1 << visits][];
    expected = new double[1 << visits][];
    Arrays.fill(observed, NO_COHORT);
    chances = new double[1 << visits];
  }

  void add(double occupancy, MadeVisits site) {
    int cohort = 0;
    int history = 0;
    chances[0] = occupancy;
    for (int i = 0; i < site.size; i++) {
      cohort |= 1 << site.visits[i];
      history |= Math.min(1, site.counts[i]) << i;
      for (int earlier = 0; earlier < 1 << i; earlier++) {
        chances[earlier | 1 << i] = chances[earlier] * site.chances[i];
        chances[earlier] *= 1 - site.chances[i];
      }
    }
    chances[0] += 1 - occupancy;
    int histories = 1 << site.size;
    if (observed[cohort].length == 0) {
      observed[cohort] = new double[histories];
      expected[cohort] = new double[histories];
      cells += histories;
    }
    sites++;
    observed[cohort][history]++;
    for (int each = 0; each < histories; each++) {
      expected[cohort][each] += chances[each];
    }
  }

  /** Whether there are sites enough to fill the table. It follows from the design alone. */
  boolean isFilled() {
    return cells <= sites;
  }

  Misfit misfit() {
    Misfit misfit = new Misfit();
    for (int cohort = 0; cohort < observed.length; cohort++) {
      for (int history = 0; history < observed[cohort].length; history++) {
        misfit.compare(observed[cohort][history], expected[cohort][history]);
      }
    }
    return misfit;
  }
}
