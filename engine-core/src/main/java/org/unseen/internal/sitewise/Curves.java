package org.unseen.internal.sitewise;

import java.util.ArrayList;
import java.util.List;
import org.unseen.internal.formula.Design;
import org.unseen.internal.formula.Smooth;

/**
 * The penalised coefficients of one smooth. Its straight line lies just before them.
 *
 * @param name the part and the term, such as {@code abundance_s(elevation)}
 * @param from the first one's place in a point
 * @param meanSquares of each one's column, over the rows in use
 * @param rows the number of those rows
 */
public record Curves(String name, int from, double[] meanSquares, int rows) {
  /** Every smooth of a model, in the order of its coefficients. */
  public static List<Curves> of(Coordinates coordinates) {
    List<Curves> all = new ArrayList<>();
    for (Coordinates.Linear part : coordinates.parts()) {
      Design design = part.regression().design();
      for (Smooth smooth : design.smooths()) {
        String name = part.design().part().key() + "_" + smooth.label();
        all.add(of(name, part.design().first(), design, smooth));
      }
    }
    return List.copyOf(all);
  }

  private static Curves of(String name, int first, Design design, Smooth smooth) {
    int rows = 0;
    for (int row = 0; row < design.rows(); row++) {
      rows += design.used(row) ? 1 : 0;
    }
    double[] meanSquares = new double[smooth.to() - smooth.from()];
    for (int j = 0; j < meanSquares.length; j++) {
      double[] column = design.column(smooth.from() + j);
      for (int row = 0; row < column.length; row++) {
        meanSquares[j] += design.used(row) ? column[row] * column[row] : 0;
      }
      meanSquares[j] /= rows;
    }
    return new Curves(name, first + smooth.from(), meanSquares, rows);
  }

  public int size() {
    return meanSquares.length;
  }

  /** One past the last one's place. */
  public int to() {
    return from + size();
  }

  /** The sum of the products of two points' coefficients in this smooth. */
  public double dot(double[] one, double[] other) {
    double sum = 0;
    for (int i = from; i < to(); i++) {
      sum += one[i] * other[i];
    }
    return sum;
  }

  /** The sum of this smooth's diagonal elements in a row-major matrix. */
  public double trace(double[] matrix, int dimension) {
    double sum = 0;
    for (int i = from; i < to(); i++) {
      sum += matrix[i * dimension + i];
    }
    return sum;
  }
}
