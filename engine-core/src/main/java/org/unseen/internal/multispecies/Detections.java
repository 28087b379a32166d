package org.unseen.internal.multispecies;

import java.util.Arrays;
import org.unseen.internal.data.SurveyData;
import org.unseen.internal.formula.Design;
import org.unseen.internal.kernel.LaneSums;

/**
 * Detections of several species, laid out for passes over sites. Immutable: do not change the
 * arrays.
 *
 * <p>Sites stand in order of decreasing visits, so that the slot of everyone's v-th visit covers
 * the first so many sites, and unvisited sites come last. An outcome is 1 for a detection, -1 for
 * none, and 0 if the species was not looked for. Where many visits to a site are alike they are
 * pooled in two slots, whose outcomes count the detections and, negated, the rest. Arrays are
 * padded to whole vectors with sites where nothing was looked for.
 */
public final class Detections {
  /** Up to this many visits, a product over the visits costs less than two weighted logarithms. */
  private static final int MOST_UNPOOLED = 5;

  private final int[] order;
  private final KernelDesign everySite;
  private final KernelDesign occupancy;
  private final KernelDesign[] slots;
  private final boolean pooled;
  private final double[][][] outcomes;
  private final double[][] blank;

  /**
   * Lays out a survey.
   *
   * @param bySite the occupancy design, with a row for each site
   * @param byVisit the detection design, with a row for each row of the visit frame
   */
  public Detections(MultispeciesSurvey checked, KernelDesign bySite, KernelDesign byVisit) {
    SurveyData survey = checked.data();
    int[][] visits = usableRows(survey, checked.designs().detection());
    Integer[] sorted = new Integer[survey.sites()];
    Arrays.setAll(sorted, site -> site);
    Arrays.sort(sorted, (a, b) -> visits[b].length - visits[a].length);
    order = new int[sorted.length];
    Arrays.setAll(order, i -> sorted[i]);
    int most = visits[order[0]].length;
    pooled = most > MOST_UNPOOLED && alike(visits, byVisit);
    slots = new KernelDesign[pooled ? 2 : most];
    for (int slot = 0; slot < slots.length; slot++) {
      int visit = pooled ? 0 : slot;
      int covered = 0;
      while (covered < order.length && visits[order[covered]].length > visit) {
        covered++;
      }
      int[] rows = new int[covered];
      Arrays.setAll(rows, i -> visits[order[i]][visit]);
      slots[slot] = byVisit.select(rows);
    }
    everySite = bySite.select(order);
    occupancy = new KernelDesign(everySite.columns(), everySite.offset(), slots[0].length());
    outcomes = new double[survey.species() + 1][slots.length][];
    blank = new double[survey.species() + 1][LaneSums.padded(order.length)];
    for (int species = 0; species < outcomes.length; species++) {
      tabulate(survey, visits, species);
    }
  }

  private static int[][] usableRows(SurveyData survey, Design detection) {
    int[][] rows = new int[survey.sites()][];
    int[] found = new int[survey.visits()];
    for (int site = 0; site < rows.length; site++) {
      int count = 0;
      for (int row = site * found.length; row < (site + 1) * found.length; row++) {
        if (detection.used(row)) {
          found[count++] = row;
        }
      }
      rows[site] = Arrays.copyOf(found, count);
    }
    return rows;
  }

  private static boolean alike(int[][] visits, KernelDesign byVisit) {
    for (int[] rows : visits) {
      for (int row : rows) {
        if (!byVisit.same(row, rows[0])) {
          return false;
        }
      }
    }
    return true;
  }

  private void tabulate(SurveyData survey, int[][] visits, int species) {
    for (int slot = 0; slot < slots.length; slot++) {
      outcomes[species][slot] = new double[LaneSums.padded(slots[slot].length())];
    }
    Arrays.fill(blank[species], 1);
    for (int i = 0; i < order.length; i++) {
      int[] rows = visits[order[i]];
      for (int v = 0; v < rows.length; v++) {
        int count =
            species == neverSeen() ? 0 : survey.count(species, order[i], rows[v] % survey.visits());
        if (count > 0) {
          outcomes[species][pooled ? 0 : v][i]++;
          blank[species][i] = 0;
        } else if (count == 0) {
          outcomes[species][pooled ? 1 : v][i]--;
        }
      }
    }
  }

  /** The number of species in the data. */
  public int species() {
    return outcomes.length - 1;
  }

  /** The index of one more species, looked for on every visit and never detected. */
  public int neverSeen() {
    return species();
  }

  /** The number of sites, visited or not. */
  public int sites() {
    return order.length;
  }

  /** The number of sites with a usable visit. */
  public int visited() {
    return occupancy.length();
  }

  /** Which of the survey's sites stands at this position. */
  public int site(int position) {
    return order[position];
  }

  /** The occupancy design of the visited sites. */
  public KernelDesign occupancy() {
    return occupancy;
  }

  /** The occupancy design of all sites. */
  public KernelDesign everySite() {
    return everySite;
  }

  /** Another design with a row for each of the survey's sites, put in this order. */
  public KernelDesign inOrder(KernelDesign bySite) {
    return bySite.select(order);
  }

  /** The detection design of each slot. */
  public KernelDesign[] slots() {
    return slots;
  }

  /** Whether the slots hold counts of visits, not single visits. */
  public boolean isPooled() {
    return pooled;
  }

  /** A species' outcomes, by slot and site. */
  public double[][] outcomes(int species) {
    return outcomes[species];
  }

  /** By site, 1 if the species was not detected there and 0 if it was. */
  public double[] blank(int species) {
    return blank[species];
  }

  /** How many terms one species' likelihood has: a measure of its cost. */
  public long terms() {
    long terms = visited();
    for (KernelDesign slot : slots) {
      terms += slot.length();
    }
    return terms;
  }
}
