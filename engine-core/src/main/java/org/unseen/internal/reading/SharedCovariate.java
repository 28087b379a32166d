package org.unseen.internal.reading;

import org.unseen.InputException;
import org.unseen.internal.data.Axis;
import org.unseen.internal.data.Cells;
import org.unseen.internal.data.Column;
import org.unseen.internal.data.Covariate;

/**
 * A covariate that two tables hold. The fuller is used, if they agree wherever both have a value.
 */
record SharedCovariate(String name, String sources, Covariate first, Covariate second)
    implements Covariate {
  @Override
  public Column column() {
    return fuller(first.column(), second.column());
  }

  @Override
  public Column labels() {
    return fuller(first.labels(), second.labels());
  }

  @Override
  public Axis axis() {
    return fuller().axis();
  }

  private Covariate fuller() {
    Column own = first.labels();
    return fuller(own, second.labels()).equals(own) ? first : second;
  }

  private Column fuller(Column a, Column b) {
    int lean = 0;
    for (int row = 0; row < a.rows(); row++) {
      if (a.isMissing(row) || b.isMissing(row)) {
        lean += (a.isMissing(row) ? 0 : 1) - (b.isMissing(row) ? 0 : 1);
      } else if (!Cells.agree(a.text(row), b.text(row))) {
        throw new InputException(
            "{} both have {}, and they differ: {} is {} in the second. Rename or remove one.",
            sources,
            name,
            Cells.quote(a.text(row)),
            Cells.quote(b.text(row)));
      }
    }
    return lean >= 0 ? a : b;
  }
}
