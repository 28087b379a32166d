package org.unseen.internal.data;

import java.util.function.UnaryOperator;
import org.unseen.InputException;
import org.unseen.internal.text.Words;

/** A column that is read only when it is asked for, so that an unused one can do no harm. */
public interface Covariate {
  /** The values, as whichever kind they look like. */
  Column column();

  /** The values as levels, whatever they look like. */
  Column labels();

  /** The coarsest level whose every unit has one value. */
  default Axis axis() {
    return Axis.SITE;
  }

  /** A covariate of sites as a formula about their visits sees it. */
  static Covariate repeated(Covariate ofSites, int visits) {
    return new Rearranged(ofSites, column -> column.repeat(visits));
  }

  /** A covariate of visits as a formula about sites sees it. */
  static Covariate notOfSites(String source, String name) {
    return new Refused(
        Words.format(
            "{}: {} has a value for each visit, but this formula is about sites. Use it for"
                + " detection, or add a column with one value for each site.",
            source,
            name));
  }

  /** Values that are already at hand. */
  record Given(Column column, Axis axis) implements Covariate {
    @Override
    public Column labels() {
      return column.asFactor();
    }
  }

  /** Another covariate with its rows rearranged. */
  record Rearranged(Covariate source, UnaryOperator<Column> arrange) implements Covariate {
    @Override
    public Column column() {
      return arrange.apply(source.column());
    }

    @Override
    public Column labels() {
      return arrange.apply(source.labels());
    }

    @Override
    public Axis axis() {
      return source.axis();
    }
  }

  /** A few values, with one of them chosen for each row. */
  record Spread(Covariate values, int[] chosen, Axis axis) implements Covariate {
    @Override
    public Column column() {
      return values.column().select(chosen);
    }

    @Override
    public Column labels() {
      return values.labels().select(chosen);
    }
  }

  /** A name that exists but cannot be used here, with the reason. */
  record Refused(String message) implements Covariate {
    @Override
    public Column column() {
      throw new InputException(message);
    }

    @Override
    public Column labels() {
      throw new InputException(message);
    }
  }
}
