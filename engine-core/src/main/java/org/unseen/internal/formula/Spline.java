package org.unseen.internal.formula;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.unseen.InputException;
import org.unseen.internal.math.SymmetricEigen;

/**
 * The natural cubic splines on k knots (Wood 2017, section 5.3.1), without the constant, in the
 * basis of Demmler and Reinsch (1975). The first function is the standardised straight line. The
 * other k - 2 are orthogonal over the data to it, to the constant and to each other, smoothest
 * first, and the integrated squared second derivative is a multiple of their squared coefficients.
 */
final class Spline {
  static final int FEWEST_KNOTS = 3;
  static final int DEFAULT_KNOTS = 10;
  static final int MOST_KNOTS = 200;

  private final double[] knots;
  // Each function is its values at the knots, followed by its second derivatives there.
  private final double[][] functions;

  private Spline(double[] knots) {
    this.knots = knots;
    functions = new double[knots.length - 1][2 * knots.length];
  }

  /** The basis for a sample with these distinct values, of which there are at least k. */
  static Spline learn(double[] sample, double[] distinct, int k) {
    double[] knots = new double[k];
    for (int i = 0; i < k; i++) {
      double position = (distinct.length - 1.0) * i / (k - 1);
      int below = (int) position;
      int above = Math.min(below + 1, distinct.length - 1);
      knots[i] = distinct[below] + (position - below) * (distinct[above] - distinct[below]);
    }
    Spline spline = new Spline(knots);
    spline.startWithUnitPenalty();
    spline.rotate(spline.separateFromLine(sample));
    return spline;
  }

  /** The knots and then each function, in one array. */
  double[] pack() {
    int k = knots.length;
    double[] packed = Arrays.copyOf(knots, k + functions.length * 2 * k);
    for (int j = 0; j < functions.length; j++) {
      System.arraycopy(functions[j], 0, packed, k + j * 2 * k, 2 * k);
    }
    return packed;
  }

  static Spline unpack(double[] packed, int k) {
    if (packed.length != k + (k - 1) * 2 * k) {
      throw Recipe.damaged("s()");
    }
    Spline spline = new Spline(Arrays.copyOf(packed, k));
    for (int j = 0; j < k - 1; j++) {
      System.arraycopy(packed, k + j * 2 * k, spline.functions[j], 0, 2 * k);
    }
    return spline;
  }

  List<Double> knots() {
    List<Double> list = new ArrayList<>();
    for (double knot : knots) {
      list.add(knot);
    }
    return List.copyOf(list);
  }

  /** The integrated squared second derivative of any one of the curved functions. */
  double penaltyScale() {
    int k = knots.length;
    double integral = 0;
    for (int i = 0; i < k - 1; i++) {
      double a = functions[1][k + i];
      double b = functions[1][k + i + 1];
      integral += gap(i) * (a * a + a * b + b * b) / 3;
    }
    return integral;
  }

  /** A column for each function. Beyond the knots, each goes on in a straight line. */
  double[][] evaluate(double[] x) {
    int k = knots.length;
    double[][] columns = new double[functions.length][x.length];
    for (int row = 0; row < x.length; row++) {
      int found = Arrays.binarySearch(knots, x[row]);
      int i = Math.max(0, Math.min(k - 2, found >= 0 ? found : -found - 2));
      double h = gap(i);
      double right = (x[row] - knots[i]) / h;
      double left = 1 - right;
      double bendLeft = h * h / 6 * (left < 0 ? -left : left * (left * left - 1));
      double bendRight = h * h / 6 * (right < 0 ? -right : right * (right * right - 1));
      for (int j = 0; j < functions.length; j++) {
        double[] f = functions[j];
        columns[j][row] =
            left * f[i] + right * f[i + 1] + bendLeft * f[k + i] + bendRight * f[k + i + 1];
      }
    }
    return columns;
  }

  /**
   * The penalty is d'Bd in the second derivatives d at the inner knots, for a tridiagonal B. With B
   * = LL', the columns of the inverse of L' are second derivatives with the identity as penalty.
   */
  private void startWithUnitPenalty() {
    int k = knots.length;
    double[] diagonal = new double[k];
    double[] below = new double[k];
    for (int i = 1; i < k - 1; i++) {
      diagonal[i] = Math.sqrt((gap(i - 1) + gap(i)) / 3 - below[i - 1] * below[i - 1]);
      below[i] = gap(i) / 6 / diagonal[i];
    }
    for (int i = 0; i < k; i++) {
      functions[0][i] = knots[i] - knots[0];
    }
    for (int j = 1; j < k - 1; j++) {
      double[] f = functions[j];
      for (int i = j; i >= 1; i--) {
        f[k + i] = ((i == j ? 1 : 0) - below[i] * f[k + i + 1]) / diagonal[i];
      }
      double slope = 0;
      for (int i = 1; i < k - 1; i++) {
        slope += i == j ? diagonal[j] : i == j + 1 ? below[j] : 0;
        f[i + 1] = f[i] + slope * gap(i);
      }
    }
  }

  /** Centres every function and takes the line out of the others; returns their columns. */
  private double[][] separateFromLine(double[] sample) {
    double[][] columns = evaluate(sample);
    for (int j = 0; j < functions.length; j++) {
      double mean = RowArithmetic.centre(columns[j]);
      for (int i = 0; i < knots.length; i++) {
        functions[j][i] -= mean;
      }
    }
    double squares = RowArithmetic.dot(columns[0], columns[0]);
    for (int j = 1; j < functions.length; j++) {
      double slope = RowArithmetic.dot(columns[0], columns[j]) / squares;
      RowArithmetic.addMultiple(columns[j], -slope, columns[0]);
      RowArithmetic.addMultiple(functions[j], -slope, functions[0]);
    }
    RowArithmetic.divide(functions[0], Math.sqrt(squares / (sample.length - 1)));
    return columns;
  }

  /** Makes the curved functions orthogonal, with squares that add up to 1 in the average row. */
  private void rotate(double[][] columns) {
    int curves = functions.length - 1;
    double trace = 0;
    for (int j = 1; j <= curves; j++) {
      trace += RowArithmetic.dot(columns[j], columns[j]);
    }
    if (!(trace > 0 && Double.isFinite(trace))) {
      throw new InputException(
          "The values of a smooth are too extreme to work with. Change their units, or take logs.");
    }
    double[] gram = new double[curves * curves];
    for (int a = 0; a < curves; a++) {
      for (int b = 0; b <= a; b++) {
        gram[a * curves + b] = RowArithmetic.dot(columns[a + 1], columns[b + 1]) / trace;
        gram[b * curves + a] = gram[a * curves + b];
      }
    }
    double[] vectors = SymmetricEigen.diagonalise(gram, curves);
    Integer[] order = new Integer[curves];
    Arrays.setAll(order, j -> j);
    Arrays.sort(order, Comparator.comparingDouble(j -> -gram[j * curves + j]));
    double[][] unrotated = functions.clone();
    for (int j = 0; j < curves; j++) {
      double[] f = new double[2 * knots.length];
      for (int a = 0; a < curves; a++) {
        RowArithmetic.addMultiple(f, vectors[order[j] * curves + a], unrotated[a + 1]);
      }
      // An eigenvector has no sign of its own: start each function above zero.
      RowArithmetic.divide(f, Math.copySign(Math.sqrt(trace / columns[0].length), f[0]));
      functions[j + 1] = f;
    }
  }

  private double gap(int i) {
    return knots[i + 1] - knots[i];
  }
}
