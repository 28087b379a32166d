package org.unseen.internal.margin;

/** The visits that were made to one site, in order. A workspace, filled anew for each site. */
public final class MadeVisits {
  final int[] visits;
  final int[] counts;
  final double[] chances;
  int size;
  long total;

  /** Room for a survey's largest number of visits. */
  public MadeVisits(int most) {
    visits = new int[most];
    counts = new int[most];
    chances = new double[most];
  }

  public void clear() {
    size = 0;
    total = 0;
  }

  /** Adds a visit, with its count and the chance of detecting what is there. */
  public void add(int visit, int count, double chance) {
    visits[size] = visit;
    counts[size] = count;
    chances[size++] = chance;
    total += count;
  }

  public boolean anyCount() {
    return total > 0;
  }

  /** The chance that what is there is missed on every visit. */
  public double allMissed() {
    double missed = 1;
    for (int i = 0; i < size; i++) {
      missed *= 1 - chances[i];
    }
    return missed;
  }
}
