package org.unseen.internal.regression;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.unseen.internal.math.Cholesky;
import org.unseen.internal.math.SymmetricEigen;
import org.unseen.internal.optimise.Newton;

/**
 * An information matrix, split into directions that the data pin down and directions that they
 * leave flat.
 *
 * @param errors directions scaled to one standard error, whose outer products add to the covariance
 * @param flat unit directions in which the likelihood barely changes
 */
record Curvature(List<double[]> errors, List<double[]> flat) {
  static Curvature of(Newton.Result maximum) {
    int size = maximum.point().length;
    double[] factor = maximum.information().clone();
    if (!maximum.isSharp() || !Cholesky.factor(factor, size)) {
      return split(maximum.information(), size);
    }
    List<double[]> errors = new ArrayList<>();
    for (int i = 0; i < size; i++) {
      double[] direction = axis(i, size);
      Cholesky.solveUpper(factor, size, direction);
      errors.add(direction);
    }
    return new Curvature(errors, List.of());
  }

  private static double[] axis(int index, int size) {
    double[] direction = new double[size];
    direction[index] = 1;
    return direction;
  }

  private static Curvature split(double[] information, int size) {
    boolean known = Arrays.stream(information).allMatch(Double::isFinite);
    double[] values = known ? information.clone() : new double[size * size];
    double[] vectors = SymmetricEigen.diagonalise(values, size);
    Curvature curvature = new Curvature(new ArrayList<>(), new ArrayList<>());
    for (int i = 0; i < size; i++) {
      double value = values[i * size + i];
      double[] direction = Arrays.copyOfRange(vectors, i * size, (i + 1) * size);
      if (value > Newton.LEAST_INFORMATION) {
        Arrays.setAll(direction, j -> direction[j] / Math.sqrt(value));
        curvature.errors.add(direction);
      } else {
        curvature.flat.add(direction);
      }
    }
    return curvature;
  }
}
