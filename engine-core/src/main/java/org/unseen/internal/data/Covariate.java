package org.unseen.internal.data;

import java.util.function.UnaryOperator;
import org.unseen.InputException;

/** A column that is read only when it is asked for, so that an unused one can do no harm. */
interface Covariate {
  /** The values, as whichever kind they look like. */
  Column column();

  /** The values as levels, whatever they look like. */
  Column labels();

  /** Whether the value can change between a site's visits. */
  default boolean perVisit() {
    return false;
  }

  /** Values that are already at hand. */
  record Given(Column column, boolean perVisit) implements Covariate {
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
    public boolean perVisit() {
      return source.perVisit();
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
