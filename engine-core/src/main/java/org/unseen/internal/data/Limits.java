package org.unseen.internal.data;

import org.unseen.InputException;

/** Bounds on input, far above real use, past which it is refused before any work is done. */
public final class Limits {
  /** The largest count at one visit. */
  public static final int COUNT = 1_000_000;

  /** The most cells in a table, in species by sites by visits, or in a design matrix. */
  public static final int CELLS = 200_000_000;

  /** The most columns in a table. */
  public static final int COLUMNS = 100_000;

  /** The most animals in a set of capture histories. */
  public static final int ANIMALS = 100_000_000;

  /** The most occasions in a capture history. */
  public static final int OCCASIONS = 1000;

  private Limits() {}

  /** The product of three sizes, refused if there are more cells than the limit. */
  public static int cells(String source, int species, int sites, int visits) {
    if ((double) species * sites * visits > CELLS) {
      throw new InputException(
          "{}: {} species at {} sites on {} visits are more than the limit of {} cells. Check the"
              + " labels, or split the data.",
          source,
          species,
          sites,
          visits,
          CELLS);
    }
    return species * sites * visits;
  }
}
