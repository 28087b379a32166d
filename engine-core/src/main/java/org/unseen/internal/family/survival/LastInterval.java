package org.unseen.internal.family.survival;

import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.unseen.internal.data.Axis;
import org.unseen.internal.math.Portable;
import org.unseen.internal.math.SymmetricEigen;
import org.unseen.internal.model.Part;
import org.unseen.internal.regression.RegressionPart;
import org.unseen.internal.sitewise.PreparedSurvey;

/**
 * The data show only the product of the last interval's survival and the last occasion's detection.
 * This finds whether the formulas tell the two apart from the earlier intervals.
 */
final class LastInterval {
  private static final double NEGLIGIBLE = 1e-11;

  private LastInterval() {}

  /**
   * How many combinations of the coefficients move nothing that the data show. It is the nullity of
   * the derivatives of the earlier chances and the last products, at an arbitrary point.
   */
  static int confounded(PreparedSurvey prepared) {
    int steps = prepared.survey().seasons().count();
    int[] rows =
        IntStream.range(0, prepared.survey().rows(Axis.VISIT))
            .filter(prepared.designs().detection()::used)
            .toArray();
    double[][] survival = slopes(prepared, Part.SURVIVAL, rows);
    double[][] detection = slopes(prepared, Part.DETECTION, rows);
    double[][] all =
        Stream.concat(Stream.of(survival), Stream.of(detection)).toArray(double[][]::new);
    int size = all.length;
    double[] gram = new double[size * size];
    for (int j = 0; j < size; j++) {
      for (int k = 0; k <= j; k++) {
        boolean samePart = (j < survival.length) == (k < survival.length);
        double sum = 0;
        for (int i = 0; i < rows.length; i++) {
          sum += samePart || rows[i] % steps == steps - 1 ? all[j][i] * all[k][i] : 0;
        }
        gram[j * size + k] = sum / rows.length;
        gram[k * size + j] = sum / rows.length;
      }
    }
    SymmetricEigen.diagonalise(gram, size);
    return (int) IntStream.range(0, size).filter(j -> gram[j * size + j] < NEGLIGIBLE).count();
  }

  /** The derivatives of a part's log chance by each of its coefficients that has no penalty. */
  private static double[][] slopes(PreparedSurvey prepared, Part part, int[] rows) {
    RegressionPart regression = prepared.coordinates().part(part).regression();
    double[][] working = regression.columns(rows);
    double[][] columns =
        IntStream.range(0, working.length)
            .filter(j -> !regression.design().penalised(j))
            .mapToObj(j -> working[j])
            .toArray(double[][]::new);
    for (int i = 0; i < rows.length; i++) {
      double linear = 0;
      for (int j = 0; j < columns.length; j++) {
        linear += columns[j][i] * (part == Part.SURVIVAL ? 0.7 : -0.5) / (j + 1);
      }
      for (double[] column : columns) {
        column[i] *= Portable.logistic(-linear);
      }
    }
    return columns;
  }
}
