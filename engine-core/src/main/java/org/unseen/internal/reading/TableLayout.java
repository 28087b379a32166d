package org.unseen.internal.reading;

import org.unseen.internal.data.Dataset;

/** A table whose columns are understood, so that all its rows or some of them can be read. */
interface TableLayout {
  Scan scan();

  /** The rows of data, without any totals. */
  int[] rows();

  /** The data in some of those rows. Joined tables are narrowed to the group. */
  Dataset read(int[] rows, Group group);
}
