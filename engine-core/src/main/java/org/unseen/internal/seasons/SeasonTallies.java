package org.unseen.internal.seasons;

import org.unseen.internal.circuit.Circuit;
import org.unseen.internal.circuit.Wire;

/** What {@link Census} declares, as the tallies of a circuit. */
public final class SeasonTallies {
  private final Circuit gates;
  private final Wire[] totals;
  private final Wire[] means;

  public SeasonTallies(Circuit gates, int seasons) {
    this.gates = gates;
    if (seasons > 1) {
      gates.allowSeasons();
    }
    totals = new Wire[seasons];
    means = new Wire[seasons];
    for (int t = 0; t < seasons; t++) {
      totals[t] = gates.tally();
      means[t] = gates.tally();
    }
  }

  public Wire total(int season) {
    return totals[season];
  }

  public Wire mean(int season) {
    return means[season];
  }

  /** Reports them, when the last season is so many steps after the first. */
  public void report(int steps) {
    for (Wire total : totals) {
      gates.report(total);
    }
    if (totals.length > 1) {
      for (Wire mean : means) {
        gates.report(mean);
      }
      gates.report(gates.root(gates.divide(means[means.length - 1], means[0]), steps));
    }
  }
}
