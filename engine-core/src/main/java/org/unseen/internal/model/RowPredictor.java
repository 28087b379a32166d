package org.unseen.internal.model;

import java.util.Arrays;
import org.unseen.internal.formula.Design;
import org.unseen.internal.formula.Smooth;
import org.unseen.internal.kernel.VectorKernels;

/**
 * A linear predictor over some rows.
 *
 * @param coefficients for each column, the index of its coefficient among the parameters
 */
public record RowPredictor(double[][] columns, double[] offset, int[] coefficients) {
  public static RowPredictor of(Surface surface) {
    Design design = surface.design();
    return slice(surface, 0, design.columns(), design.offset());
  }

  /** One smooth term's share of a surface. */
  public static RowPredictor of(Surface surface, Smooth smooth) {
    return slice(surface, smooth.linearColumn(), smooth.to(), new double[surface.design().rows()]);
  }

  private static RowPredictor slice(Surface surface, int from, int to, double[] offset) {
    double[][] columns = new double[to - from][];
    Arrays.setAll(columns, j -> surface.design().column(from + j));
    return new RowPredictor(columns, offset, Arrays.copyOfRange(surface.coefficients(), from, to));
  }

  public int rows() {
    return offset.length;
  }

  public RowPredictor select(int[] rows) {
    double[][] chosen = new double[columns.length][];
    Arrays.setAll(chosen, j -> select(columns[j], rows));
    return new RowPredictor(chosen, select(offset, rows), coefficients);
  }

  private static double[] select(double[] values, int[] rows) {
    double[] chosen = new double[rows.length];
    Arrays.setAll(chosen, i -> values[rows[i]]);
    return chosen;
  }

  /** Fills in the predictor, using {@code scratch} to line the coefficients up. */
  public void evaluate(double[] parameters, double[] scratch, VectorKernels vectors, double[] out) {
    for (int j = 0; j < coefficients.length; j++) {
      scratch[j] = parameters[coefficients[j]];
    }
    vectors.linearPredictor(columns, scratch, 0, offset, out, rows());
  }
}
