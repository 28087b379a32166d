package org.unseen.internal.reading;

import org.unseen.internal.data.Limits;
import org.unseen.internal.text.Words;

/**
 * Looks at the size of a survey before its zeros are filled in, as a short table can imply many.
 */
final class SurveySize {
  private static final int MANY_CELLS = 20_000_000;
  private static final int MOST_CELLS_PER_COUNT = 1000;

  /** The counts, where each came from, and the two copies that a model makes at the least. */
  private static final double BYTES_PER_CELL = 4 * Integer.BYTES;

  private SurveySize() {}

  /** The number of species by sites by visits. Refused if they are too many to fit. */
  static int cells(Scan scan, Placement placed, int species, int countsInRow) {
    int sites = placed.sites().size();
    int cells = Limits.cells(scan.table.source(), species, sites, placed.visits());
    if (cells <= MANY_CELLS) {
      return cells;
    }
    String size =
        Words.format(
            " has {}, and its {} species at {} make {} counts",
            Words.count(placed.rows().length, "row"),
            species,
            Words.count(sites, "site"),
            cells);
    if (cells > (double) MOST_CELLS_PER_COUNT * placed.rows().length * Math.max(1, countsInRow)) {
      throw scan.refusal(
          "{}, nearly all zeros. That is too sparse to fit. Check that the columns for species and"
              + " site are the right ones, or pool the sites.",
          size);
    }
    if (BYTES_PER_CELL * cells > Runtime.getRuntime().maxMemory() / 2.0) {
      throw scan.refusal(
          "{}. They need more memory than Java has. Pool the sites, or give it {} GB or more, as in"
              + " UNSEEN_JAVA_OPTS=-Xmx16g.",
          size,
          (long) Math.ceil(2 * BYTES_PER_CELL * cells / 1e9));
    }
    return cells;
  }
}
