package org.unseen.internal.data;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A column with a cell for each visit, as a formula about visits sees it. The layout does not say
 * whether it belongs to a coarser level: it does if, in each of that level's units, every visit
 * that was made has the same value.
 */
public final class LongCovariate implements Covariate {
  private final Covariate byVisit;
  private final boolean[] made;
  private final Axis coarse;
  private final int visits;
  private @Nullable Boolean varying;

  public LongCovariate(Covariate byVisit, boolean[] made, Axis coarse, int visits) {
    this.coarse = coarse;
    this.byVisit = byVisit;
    this.made = made;
    this.visits = visits;
  }

  @Override
  public Column column() {
    return spread(byVisit.column());
  }

  @Override
  public Column labels() {
    return spread(byVisit.labels());
  }

  @Override
  public synchronized Axis axis() {
    if (byVisit.axis() != Axis.VISIT) {
      return byVisit.axis();
    }
    if (varying == null) {
      varying = varies(byVisit.labels());
    }
    return varying ? Axis.VISIT : coarse;
  }

  private boolean varies(Column column) {
    int[] givers = givers(column);
    for (int row = 0; row < givers.length; row++) {
      if (givers[row] >= 0
          && (made[row] || !column.isMissing(row))
          && !column.agree(row, givers[row])) {
        return true;
      }
    }
    return false;
  }

  /** Gives a unit's value to its missed visits too, as the wide layout does. */
  private synchronized Column spread(Column column) {
    if (varying == null) {
      varying = varies(column);
    }
    return varying ? column : column.select(givers(column));
  }

  /** For each row, a row of the same unit that has a value, or -1. */
  private int[] givers(Column column) {
    int[] givers = new int[column.rows()];
    for (int start = 0; start < givers.length; start += visits) {
      int giver = -1;
      for (int row = start; row < start + visits; row++) {
        giver = column.isMissing(row) ? giver : row;
      }
      Arrays.fill(givers, start, start + visits, giver);
    }
    return givers;
  }
}
