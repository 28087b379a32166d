package org.unseen.internal.formula;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A design matrix over all the rows of a frame, column by column. A row that lacks an input is NaN
 * in every column that needs it. The arrays are shared, for speed: do not write to them.
 */
public final class Design {
  /** The name of the column of ones. */
  public static final String INTERCEPT = "Intercept";

  private final Recipe recipe;
  private final Inputs inputs;
  private final List<String> names;
  private final List<double[]> columns;
  private final double[] offset;
  private final boolean[] used;
  private final List<Term> terms;
  private final List<Smooth> smooths;
  private final List<Grouping> groups;
  private final List<String> warnings;

  Design(Recipe recipe, Inputs inputs, boolean[] used, Assembly assembly, List<Grouping> groups) {
    this.groups = List.copyOf(groups);
    this.recipe = recipe;
    this.inputs = inputs;
    this.used = used;
    names = List.copyOf(assembly.names);
    columns = List.copyOf(assembly.columns);
    offset = assembly.offset;
    terms = List.copyOf(assembly.terms);
    smooths = List.copyOf(assembly.smooths);
    warnings = List.copyOf(assembly.warnings);
  }

  public Formula formula() {
    return recipe.formula();
  }

  /** What it takes to make the same columns from new data. */
  public Recipe recipe() {
    return recipe;
  }

  public int rows() {
    return offset.length;
  }

  public int columns() {
    return columns.size();
  }

  /** The columns' names, such as Intercept, scale(elev), habitat[wet], a:b and s(x).linear. */
  public List<String> names() {
    return names;
  }

  public double[] column(int column) {
    return columns.get(column);
  }

  /** Whether column 0 is the intercept. */
  public boolean hasIntercept() {
    return formula().hasIntercept();
  }

  /**
   * Whether its fixed part is one number for all rows, so that nothing need be learned from them.
   */
  public boolean isConstant() {
    return hasIntercept() && columns() == 1 && !hasOffset();
  }

  public boolean hasOffset() {
    return formula().hasOffset();
  }

  /** The sum of the offsets in each row: zeros if there is none. */
  public double[] offset() {
    return offset;
  }

  /** Whether a row was wanted and has all its inputs. Such a row is finite in every column. */
  public boolean used(int row) {
    return used[row];
  }

  /** Whether it uses just these rows. */
  public boolean usesExactly(boolean[] rows) {
    return Arrays.equals(used, rows);
  }

  boolean[] usedRows() {
    return used;
  }

  /** Whether a row, wanted or not, has a number in every column and in the offset. */
  public boolean complete(int row) {
    boolean complete = !Double.isNaN(offset[row]);
    for (double[] column : columns) {
      complete &= !Double.isNaN(column[row]);
    }
    return complete;
  }

  /** The name of a variable that has no value in a row, or null if all have one. */
  public @Nullable String lacking(int row) {
    return inputs.lacking(row);
  }

  /** The terms in R's order, without the intercept and the offsets. */
  public List<Term> terms() {
    return terms;
  }

  public List<Smooth> smooths() {
    return smooths;
  }

  /** The random intercepts, in the order of the formula. */
  public List<Grouping> groups() {
    return groups;
  }

  /** Whether a column is one of a smooth's curves. */
  public boolean penalised(int column) {
    for (Smooth smooth : smooths) {
      if (column >= smooth.from() && column < smooth.to()) {
        return true;
      }
    }
    return false;
  }

  /** Sentences on how the inputs were read, such as where the days of a date count from. */
  public List<String> notes() {
    return inputs.notes();
  }

  /** For new data, a sentence for each smooth that is taken beyond its fitted range. */
  public List<String> warnings() {
    return warnings;
  }
}
