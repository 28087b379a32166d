package org.unseen.internal.check;

/** The mean and 95% interval of each cell's draws, for which only the two tails need be kept. */
final class Tails {
  private final int draws;
  private final double fraction;
  private final double[] sums;
  private final Largest highs;
  private final Largest negatedLows;

  Tails(int cells, int draws) {
    double depth = (draws - 1) * Intervals.TAIL;
    this.draws = draws;
    fraction = depth - (int) depth;
    sums = new double[cells];
    highs = new Largest(cells, (int) depth + 2);
    negatedLows = new Largest(cells, (int) depth + 2);
  }

  void add(int cell, double value) {
    sums[cell] += value;
    highs.offer(cell, value);
    negatedLows.offer(cell, -value);
  }

  /** The summaries of a run of cells, once they have had all their draws. */
  Intervals intervals(int first, int count) {
    Intervals intervals = Intervals.missing(count);
    for (int cell = first; cell < first + count; cell++) {
      if (!Double.isNaN(sums[cell])) {
        intervals.set(
            cell - first, sums[cell] / draws, -quantile(negatedLows, cell), quantile(highs, cell));
      }
    }
    return intervals;
  }

  /** Interpolates between order statistics, as R's quantile does by default. */
  private double quantile(Largest tail, int cell) {
    double outer = tail.secondLeast(cell);
    return fraction == 0 ? outer : outer + fraction * (tail.least(cell) - outer);
  }
}
