package org.unseen.internal.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.unseen.internal.formula.Design;
import org.unseen.internal.formula.Smooth;
import org.unseen.internal.kernel.VectorKernels;

/**
 * A linear predictor over some rows.
 *
 * @param coefficients for each column, the index of its coefficient among the parameters
 */
public record RowPredictor(
    double[][] columns, double[] offset, int[] coefficients, List<RowGroups> groups) {
  /**
   * One random intercept over the rows.
   *
   * @param codes as in {@link Grouping}: negative for a level that the fit has not seen
   */
  public record RowGroups(Surface.Effects places, int[] codes) {}

  public static RowPredictor of(Surface surface) {
    Design design = surface.design();
    List<RowGroups> groups = new ArrayList<>();
    for (int k = 0; k < design.groups().size(); k++) {
      groups.add(new RowGroups(surface.effects().get(k), design.groups().get(k).codes()));
    }
    return slice(surface, 0, design.columns(), design.offset(), groups);
  }

  /** One smooth term's share of a surface. */
  public static RowPredictor of(Surface surface, Smooth smooth) {
    return slice(
        surface,
        smooth.linearColumn(),
        smooth.to(),
        new double[surface.design().rows()],
        List.of());
  }

  private static RowPredictor slice(
      Surface surface, int from, int to, double[] offset, List<RowGroups> groups) {
    double[][] columns = new double[to - from][];
    Arrays.setAll(columns, j -> surface.design().column(from + j));
    return new RowPredictor(
        columns, offset, Arrays.copyOfRange(surface.coefficients(), from, to), groups);
  }

  public int rows() {
    return offset.length;
  }

  public RowPredictor select(int[] rows) {
    double[][] chosen = new double[columns.length][];
    Arrays.setAll(chosen, j -> select(columns[j], rows));
    List<RowGroups> kept = new ArrayList<>();
    for (RowGroups group : groups) {
      kept.add(
          new RowGroups(
              group.places(), Arrays.stream(rows).map(row -> group.codes()[row]).toArray()));
    }
    return new RowPredictor(chosen, select(offset, rows), coefficients, kept);
  }

  private static double[] select(double[] values, int[] rows) {
    double[] chosen = new double[rows.length];
    Arrays.setAll(chosen, i -> values[rows[i]]);
    return chosen;
  }

  /**
   * Fills in the predictor, using {@code scratch} to line the coefficients up. A new level adds 0.
   */
  public void evaluate(double[] parameters, double[] scratch, VectorKernels vectors, double[] out) {
    for (int j = 0; j < coefficients.length; j++) {
      scratch[j] = parameters[coefficients[j]];
    }
    vectors.linearPredictor(columns, scratch, 0, offset, out, rows());
    for (int k = 0; k < groups.size(); k++) {
      int first = groups.get(k).places().first();
      int[] codes = groups.get(k).codes();
      for (int row = 0; row < codes.length; row++) {
        out[row] += codes[row] < 0 ? 0 : parameters[first + codes[row]];
      }
    }
  }
}
