package org.unseen.internal.family.occupancy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.unseen.internal.kernel.SingleOddsKernels;

/**
 * Lays sites out so that a group's lie one under another in a lane, where their likelihoods can be
 * multiplied without a gather. A large group takes several lanes. Each row is of one season.
 */
final class GroupPanels {
  /** More likelihoods than this could leave the range of a float when multiplied. */
  private static final int DEEPEST = 32;

  private static final int WIDEST = 512;

  /** With fewer lanes, a panel goes on past a change in their seasons. */
  private static final int NARROWEST = 48;

  /** A row costs about as much as this many lanes more. */
  private static final int ROW_COST = 48;

  /** A lane's logarithm and effects cost about as much as this many rows. */
  private static final int LANE_COST = 4;

  /** A site in one season, and the share of the likelihood that it belongs to. */
  record Unit(int site, int season, int owner) {}

  /** One site for each lane, or -1. There are whole vectors of them. */
  record Row(int season, int[] sites) {}

  /** Rows, and the owner of each lane that is not padding. */
  record Panel(int[] owners, List<Row> rows) {}

  private GroupPanels() {}

  /** The cheapest of a few layouts. */
  static List<Panel> of(List<Unit> units) {
    List<Unit> sorted = new ArrayList<>(units);
    sorted.sort(Comparator.comparingInt(Unit::owner).thenComparingInt(Unit::season));
    List<Panel> best = panels(lanes(sorted, 1));
    for (int depth : new int[] {2, 3, 4, 6, 8, 12}) {
      List<Panel> deeper = panels(lanes(sorted, depth));
      best = cost(deeper) < cost(best) ? deeper : best;
    }
    return best;
  }

  /** In passes over one lane of one row. */
  static long cost(List<Panel> panels) {
    long cost = 0;
    for (Panel panel : panels) {
      cost += (long) panel.rows().size() * (panel.owners().length + ROW_COST);
      cost += (long) LANE_COST * panel.owners().length;
    }
    return cost;
  }

  /** Deals each owner's sites into lanes that have at most so many in a season. */
  private static List<List<Unit>> lanes(List<Unit> sorted, int depth) {
    List<List<Unit>> lanes = new ArrayList<>();
    List<List<Unit>> open = new ArrayList<>();
    int inSeason = 0;
    for (int i = 0; i < sorted.size(); i++) {
      Unit unit = sorted.get(i);
      if (i == 0 || sorted.get(i - 1).owner() != unit.owner()) {
        open.clear();
      }
      inSeason = !open.isEmpty() && sorted.get(i - 1).season() == unit.season() ? inSeason + 1 : 0;
      int k = inSeason / depth;
      if (k == open.size()) {
        open.add(new ArrayList<>());
      } else if (open.get(k).size() == DEEPEST) {
        open.set(k, new ArrayList<>());
      }
      if (open.get(k).isEmpty()) {
        lanes.add(open.get(k));
      }
      open.get(k).add(unit);
    }
    lanes.sort(
        Comparator.<List<Unit>>comparingInt(lane -> lane.get(0).season())
            .thenComparingInt(lane -> -lane.size()));
    return lanes;
  }

  private static List<Panel> panels(List<List<Unit>> lanes) {
    List<Panel> panels = new ArrayList<>();
    int from = 0;
    for (int to = 1; to <= lanes.size(); to++) {
      if (to == lanes.size()
          || to - from == WIDEST
          || (to - from >= NARROWEST && differ(lanes.get(from), lanes.get(to)))) {
        panels.add(panel(lanes.subList(from, to)));
        from = to;
      }
    }
    return panels;
  }

  private static boolean differ(List<Unit> first, List<Unit> later) {
    return first.get(0).season() != later.get(0).season() || first.size() >= 2 * later.size();
  }

  private static Panel panel(List<List<Unit>> lanes) {
    int width = (lanes.size() + SingleOddsKernels.LANES - 1) & -SingleOddsKernels.LANES;
    int seasons = 1 + lanes.stream().flatMap(List::stream).mapToInt(Unit::season).max().orElse(0);
    List<List<Row>> rows =
        IntStream.range(0, seasons).<List<Row>>mapToObj(season -> new ArrayList<>()).toList();
    for (int lane = 0; lane < lanes.size(); lane++) {
      int[] taken = new int[seasons];
      for (Unit unit : lanes.get(lane)) {
        List<Row> own = rows.get(unit.season());
        if (taken[unit.season()] == own.size()) {
          int[] sites = new int[width];
          Arrays.fill(sites, -1);
          own.add(new Row(unit.season(), sites));
        }
        own.get(taken[unit.season()]++).sites()[lane] = unit.site();
      }
    }
    return new Panel(
        lanes.stream().mapToInt(lane -> lane.get(0).owner()).toArray(),
        rows.stream().flatMap(List::stream).toList());
  }
}
