package org.unseen.internal.data;

import java.util.Arrays;
import org.unseen.InputException;

/** A covariate of visits as a formula about seasons sees it: each season must have one value. */
record SeasonCovariate(String name, Covariate byVisit, Frame visits, Seasons seasons)
    implements Covariate {
  @Override
  public Column column() {
    return gather(byVisit.column());
  }

  @Override
  public Column labels() {
    return gather(byVisit.labels());
  }

  @Override
  public Axis axis() {
    return byVisit.axis() == Axis.SITE ? Axis.SITE : Axis.SEASON;
  }

  private Column gather(Column values) {
    int width = visits.rowsPer(Axis.SEASON);
    int[] chosen = new int[values.rows() / width];
    Arrays.fill(chosen, -1);
    for (int row = 0; row < values.rows(); row++) {
      int first = chosen[row / width];
      if (values.isMissing(row)) {
        continue;
      }
      if (first < 0) {
        chosen[row / width] = row;
      } else if (!values.agree(row, first)) {
        throw new InputException(
            "{}: {} is {}, but {} on an earlier visit. This formula takes one value for each {}:"
                + " correct it, or use it only for detection.",
            visits.describeRow(row),
            name,
            values.text(row),
            values.text(first),
            seasons.noun());
      }
    }
    return values.select(chosen);
  }
}
