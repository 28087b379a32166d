package org.unseen.internal.regression;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.unseen.internal.formula.Design;
import org.unseen.internal.math.Numbering;
import org.unseen.internal.random.Counter;

/** The distinct rows among those of a design that are complete. Immutable. */
public final class RowPatterns {
  private static final RowPatterns CONSTANT = new RowPatterns(new int[0], new int[1]);

  /** Empty if there is one pattern. */
  private final int[] codes;

  private final int[] examples;

  private RowPatterns(int[] codes, int[] examples) {
    this.codes = codes;
    this.examples = examples;
  }

  /** Null if there are more than so many. */
  public static @Nullable RowPatterns of(Design design, int most) {
    if (design.isConstant()) {
      return CONSTANT;
    }
    double[][] columns = new double[design.columns() + 1][];
    Arrays.setAll(columns, j -> j < design.columns() ? design.column(j) : design.offset());
    int from = design.hasIntercept() ? 1 : 0;
    int to = design.columns() + (design.hasOffset() ? 1 : 0);
    Numbering patterns = new Numbering();
    int[] codes = new int[design.rows()];
    int[] examples = new int[most];
    for (int row = 0; row < codes.length; row++) {
      long key = 0;
      boolean complete = true;
      for (int j = from; j < to; j++) {
        key = Counter.mix(key + Counter.STEP + Double.doubleToRawLongBits(columns[j][row]));
        complete &= !Double.isNaN(columns[j][row]);
      }
      codes[row] = complete ? patterns.of(key) : -1;
      if (patterns.count() > most) {
        return null;
      }
      if (complete) {
        examples[codes[row]] = row;
      }
    }
    return new RowPatterns(codes, Arrays.copyOf(examples, patterns.count()));
  }

  public int count() {
    return examples.length;
  }

  /** The pattern of a complete row. */
  public int at(int row) {
    return codes.length == 0 ? 0 : codes[row];
  }

  /** A row that has each pattern. Do not change it. */
  public int[] examples() {
    return examples;
  }
}
