package org.unseen.internal.seasons;

import java.util.Arrays;
import java.util.List;
import org.unseen.internal.data.Seasons;
import org.unseen.internal.simulation.Truth;

/** Adds up what a simulated survey realises in each season, over the sites that it visits. */
public final class TrueCensus {
  private final Census census;
  private final List<String> seasons;
  private final double[] totals;
  private final double[] expected;
  private final int[] sites;

  public TrueCensus(Census census, Seasons seasons) {
    this.census = census;
    this.seasons = seasons.names();
    totals = new double[seasons.count()];
    expected = new double[totals.length];
    sites = new int[totals.length];
  }

  /** Adds a site in one season, at site * seasons + season, with its state and the mean of that. */
  public void add(int unit, int state, double mean) {
    int season = unit % totals.length;
    totals[season] += state;
    expected[season] += mean;
    sites[season]++;
  }

  public void record(Truth truth) {
    double[] means = new double[totals.length];
    Arrays.setAll(means, season -> expected[season] / sites[season]);
    census.record(truth, seasons, totals, means);
  }
}
