package org.unseen.internal.margin;

import java.util.Arrays;
import org.unseen.internal.model.Misfit;

/** Units by their number of detections, as observed and as expected. */
public final class FrequencyTable {
  /** Neighbouring classes are pooled until they expect this many units. */
  private static final double LEAST_EXPECTED = 2;

  /** The far tails are dropped, so that many visits do not cost their number squared. */
  private static final double NEGLIGIBLE = 1e-14;

  private final double[] observed;
  private final double[] expected;
  private final double[] chances;
  private int top;

  // Successive sites often have one binomial law, which is then worked out once.
  private double pendingChance;
  private int pendingVisits;
  private double pendingUnits;

  /** A table of 0 to so many detections. */
  public FrequencyTable(int visits) {
    observed = new double[visits + 1];
    expected = new double[visits + 1];
    chances = new double[visits + 1];
  }

  public void observe(int detections, double units) {
    observed[detections] += units;
    top = Math.max(top, detections);
  }

  public void expect(int detections, double units) {
    expected[detections] += units;
    top = Math.max(top, detections);
  }

  /** Expects so many units, each with the same chance on every visit. */
  void expect(double chance, int visits, double units) {
    if (chance != pendingChance || visits != pendingVisits) {
      settle();
      pendingChance = chance;
      pendingVisits = visits;
    }
    pendingUnits += units;
  }

  /** Expects so many units, each with these chances on its visits. */
  void expect(double[] byVisit, int visits, double units) {
    int alike = 1;
    while (alike < visits && byVisit[alike] == byVisit[0]) {
      alike++;
    }
    if (alike == visits) {
      expect(byVisit[0], visits, units);
      return;
    }
    int low = 0;
    int high = 0;
    chances[0] = 1;
    for (int visit = 0; visit < visits; visit++) {
      double p = byVisit[visit];
      chances[++high] = 0;
      for (int count = high; count > low; count--) {
        chances[count] = chances[count] * (1 - p) + chances[count - 1] * p;
      }
      chances[low] *= 1 - p;
      low += chances[low] < NEGLIGIBLE ? 1 : 0;
      high -= chances[high] < NEGLIGIBLE ? 1 : 0;
    }
    spread(low, high, units);
  }

  /** Works outward from the mode, where nothing underflows. */
  private void settle() {
    if (pendingUnits == 0) {
      return;
    }
    int visits = pendingVisits;
    double odds = pendingChance / (1 - pendingChance);
    int low = Math.min(visits, (int) ((visits + 1) * pendingChance));
    int high = low;
    chances[low] = 1;
    for (; high < visits && chances[high] > NEGLIGIBLE; high++) {
      chances[high + 1] = chances[high] * odds * (visits - high) / (high + 1);
    }
    for (; low > 0 && chances[low] > NEGLIGIBLE; low--) {
      chances[low - 1] = chances[low] / odds * low / (visits - low + 1);
    }
    spread(low, high, pendingUnits);
    pendingUnits = 0;
  }

  private void spread(int low, int high, double units) {
    double total = 0;
    for (int count = low; count <= high; count++) {
      total += chances[count];
    }
    for (int count = low; count <= high; count++) {
      expect(count, units * chances[count] / total);
    }
  }

  /** Adds the pooled classes to a misfit's sums, and empties the table. */
  public void drainInto(Misfit misfit) {
    settle();
    double left = 0;
    for (int count = 0; count <= top; count++) {
      left += expected[count];
    }
    double seen = 0;
    double due = 0;
    for (int count = 0; count <= top; count++) {
      seen += observed[count];
      due += expected[count];
      left -= expected[count];
      if (count == top || (due >= LEAST_EXPECTED && left >= LEAST_EXPECTED)) {
        misfit.compare(seen, due);
        seen = 0;
        due = 0;
      }
    }
    Arrays.fill(observed, 0, top + 1, 0);
    Arrays.fill(expected, 0, top + 1, 0);
    top = 0;
  }
}
