package org.unseen.internal.optimise;

import java.util.ArrayList;
import java.util.List;

/**
 * Where to look for the peaks of a density. No array may be changed.
 *
 * @param guesses rough guesses at the highest, of which the first has no slopes
 * @param trades pairs of slopes that can stand in for each other
 */
public record Starts(List<double[]> guesses, List<Trade> trades) {
  /** A strong effect of one standard deviation, on the scale of a link. */
  private static final double STRONG = 2;

  /**
   * Two orthogonal unit directions, such as a covariate's slope in occupancy and in detection. A
   * rise in one with a fall in the other makes a hump, and so does the reverse.
   */
  public record Trade(double[] one, double[] other) {
    private void set(double[] point, double first, double second) {
      double firstShift = first - along(one, point);
      double secondShift = second - along(other, point);
      for (int i = 0; i < point.length; i++) {
        point[i] += firstShift * one[i] + secondShift * other[i];
      }
    }

    private void exchange(double[] point) {
      set(point, tame(along(other, point)), tame(along(one, point)));
    }

    /** A slope that ran off to a boundary would leave the search on a plateau. */
    private static double tame(double slope) {
      return Math.max(-2 * STRONG, Math.min(2 * STRONG, slope));
    }

    private static double along(double[] direction, double[] point) {
      double sum = 0;
      for (int i = 0; i < point.length; i++) {
        sum += direction[i] * point[i];
      }
      return sum;
    }
  }

  public static Starts at(double[] guess) {
    return new Starts(List.of(guess), List.of());
  }

  /** The guesses, and then each pair of slopes opposed in both ways. */
  List<double[]> opening() {
    List<double[]> starts = new ArrayList<>(guesses);
    for (Trade trade : trades) {
      for (int sign = -1; sign <= 1; sign += 2) {
        double[] start = guesses.get(0).clone();
        trade.set(start, sign * STRONG, -sign * STRONG);
        starts.add(start);
      }
    }
    return starts;
  }

  /** A peak with each pair of slopes exchanged, and with all of them exchanged at once. */
  List<double[]> exchanged(double[] peak) {
    List<double[]> starts = new ArrayList<>();
    double[] all = peak.clone();
    for (Trade trade : trades) {
      double[] start = peak.clone();
      trade.exchange(start);
      trade.exchange(all);
      starts.add(start);
    }
    if (trades.size() > 1) {
      starts.add(all);
    }
    return starts;
  }
}
