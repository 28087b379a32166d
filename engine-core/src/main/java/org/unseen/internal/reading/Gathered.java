package org.unseen.internal.reading;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import org.unseen.internal.data.Axis;
import org.unseen.internal.data.Block;
import org.unseen.internal.data.Cells;
import org.unseen.internal.data.Column;
import org.unseen.internal.data.Covariate;
import org.unseen.internal.data.TextCovariate;
import org.unseen.internal.text.Words;

/** A covariate with one value for each site or visit, gathered from the cells that belong to it. */
final class Gathered implements Covariate {
  private final String name;
  private final Block block;
  private final Covariate cells;
  private final Units units;

  /**
   * Sites or visits.
   *
   * @param owner the unit that each cell belongs to, or -1
   * @param describe "site Marsh", for a unit
   */
  record Units(int count, Axis axis, IntUnaryOperator owner, IntFunction<String> describe) {}

  Gathered(String name, Block block, Units units) {
    this(name, block, new TextCovariate(name, block), units);
  }

  private Gathered(String name, Block block, Covariate cells, Units units) {
    this.name = name;
    this.block = block;
    this.cells = cells;
    this.units = units;
  }

  /** The same cells, gathered in another way. */
  Gathered by(Units other) {
    return new Gathered(name, block, cells, other);
  }

  @Override
  public Column column() {
    return gather(cells.column());
  }

  @Override
  public Column labels() {
    return gather(cells.labels());
  }

  @Override
  public Axis axis() {
    return units.axis();
  }

  private Column gather(Column values) {
    int[] chosen = new int[units.count()];
    Arrays.fill(chosen, -1);
    for (int i = 0; i < values.rows(); i++) {
      int unit = units.owner().applyAsInt(i);
      if (unit < 0 || values.isMissing(i)) {
        continue;
      }
      int first = chosen[unit];
      if (first < 0 || values.agree(i, first)) {
        // The least of values that differ by rounding, so that the order of rows cannot matter.
        chosen[unit] = first < 0 || values.value(i) < values.value(first) ? i : first;
      } else {
        throw block.refuse(
            i,
            Words.format(
                "differs from {} in row {}, though both are for {}. {}",
                Cells.quote(block.cell(first)),
                block.rowNumber(first),
                units.describe().apply(unit),
                units.axis() == Axis.VISIT
                    ? "A visit has one value of " + name + ", for all species."
                    : "A site covariate has one value for each site: correct "
                        + name
                        + ", or use it only for detection."));
      }
    }
    return values.select(chosen);
  }
}
