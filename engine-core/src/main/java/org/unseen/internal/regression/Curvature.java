package org.unseen.internal.regression;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import org.unseen.internal.math.Cholesky;

/**
 * An information matrix, split into directions that the data pin down and directions that they
 * leave flat.
 *
 * @param errors directions scaled to one standard error, whose outer products add to the covariance
 * @param flat unit directions in which the likelihood barely changes
 */
record Curvature(List<double[]> errors, List<double[]> flat) {
  /** A standard error of 50 on a standardised logit or log scale says nothing at all. */
  private static final double LEAST_INFORMATION = 4e-4;

  static Curvature of(double[] information, int size) {
    double[] shifted = information.clone();
    for (int i = 0; i < size; i++) {
      shifted[i * size + i] -= LEAST_INFORMATION;
    }
    double[] factor = information.clone();
    if (!Cholesky.factor(shifted, size) || !Cholesky.factor(factor, size)) {
      return Spectrum.split(information, size);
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

  /** Apart, so that a well-behaved fit never loads the linear algebra library. */
  private static final class Spectrum {
    static Curvature split(double[] information, int size) {
      EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(size, true, true);
      boolean known =
          Arrays.stream(information).allMatch(Double::isFinite)
              && eigen.decompose(new DMatrixRMaj(size, size, true, information));
      Curvature curvature = new Curvature(new ArrayList<>(), new ArrayList<>());
      for (int i = 0; i < size; i++) {
        double value = known ? eigen.getEigenvalue(i).real : 0;
        double[] direction = known ? eigen.getEigenVector(i).data : axis(i, size);
        if (value > LEAST_INFORMATION) {
          curvature.errors.add(Arrays.stream(direction).map(x -> x / Math.sqrt(value)).toArray());
        } else {
          curvature.flat.add(direction);
        }
      }
      return curvature;
    }
  }
}
