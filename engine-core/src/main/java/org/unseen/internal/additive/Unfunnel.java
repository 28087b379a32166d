package org.unseen.internal.additive;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.unseen.internal.math.Cholesky;
import org.unseen.internal.math.Portable;
import org.unseen.internal.math.SymmetricEigen;
import org.unseen.internal.sitewise.Curves;

/**
 * Coordinates in which a model's coefficients hardly depend on its smooths' standard deviations.
 *
 * <p>Along each axis of a smooth, a normal approximation gives the data's information h and their
 * pull c. The coefficient there is s (s c + z), with s^-2 = h + sd^-2, and z is nearly standard
 * normal whatever sd is. That is the non-centred form where data are weak, and the centred where
 * they are strong (Papaspiliopoulos, Roberts and Sköld 2007, Statistical Science 22, 59). The
 * unpenalised coefficients are measured from their regression on the curves. A poor approximation
 * slows sampling, but leaves its target exact. Immutable.
 */
final class Unfunnel {
  /** The least h, as a share of the penalty. Without one, s s c could grow without bound. */
  private static final double LEAST_INFORMATION = 0.1;

  /**
   * One direction among a smooth's coefficients.
   *
   * @param smooth which smooth it belongs to
   * @param coordinate where its z lies in a point
   * @param shift how all the coefficients move for each unit along it
   * @param information h
   * @param pull c
   */
  record Axis(int smooth, int coordinate, double[] shift, double information, double pull) {}

  private final int size;
  private final int[] unpenalised;
  private final List<Axis> axes = new ArrayList<>();
  private final List<Curves> smooths;

  /** Coordinates about a peak, given the Cholesky factor of H + S there. */
  Unfunnel(List<Curves> smooths, Penalty penalty, double[] peak, double[] factor) {
    size = peak.length;
    unpenalised = unpenalised(penalty, size);
    this.smooths = smooths;
    double[] covariance = Cholesky.inverse(factor, size);
    double[] inner = new double[unpenalised.length * unpenalised.length];
    for (int i = 0; i < inner.length; i++) {
      int row = unpenalised[i / unpenalised.length];
      inner[i] = product(factor, row, unpenalised[i % unpenalised.length]);
    }
    // A principal part of a positive definite matrix is positive definite too.
    Cholesky.factor(inner, unpenalised.length);
    for (int k = 0; k < smooths.size(); k++) {
      Curves curves = smooths.get(k);
      int count = curves.size();
      double[] block = new double[count * count];
      for (int i = 0; i < count; i++) {
        int from = (curves.from() + i) * size + curves.from();
        System.arraycopy(covariance, from, block, i * count, count);
      }
      double[] directions = SymmetricEigen.diagonalise(block, count);
      double precision = penalty.precision(curves.from());
      for (int j = 0; j < count; j++) {
        double[] shift = new double[size];
        System.arraycopy(directions, j * count, shift, curves.from(), count);
        double along = curves.dot(shift, peak);
        addRegression(shift, curves, factor, inner);

        double information =
            Math.max(1 / block[j * count + j] - precision, LEAST_INFORMATION * precision);
        axes.add(
            new Axis(k, curves.from() + j, shift, information, along * (information + precision)));
      }
    }
  }

  private static int[] unpenalised(Penalty penalty, int size) {
    int[] places = new int[size];
    int count = 0;
    for (int i = 0; i < size; i++) {
      if (penalty.precision(i) == 0) {
        places[count++] = i;
      }
    }
    return Arrays.copyOf(places, count);
  }

  /** An element of the matrix that has this Cholesky factor. */
  private double product(double[] factor, int row, int column) {
    double sum = 0;
    for (int k = 0; k <= Math.min(row, column); k++) {
      sum += factor[row * size + k] * factor[column * size + k];
    }
    return sum;
  }

  /** Adds how the unpenalised coefficients' mean answers a shift in one smooth. */
  private void addRegression(double[] shift, Curves curves, double[] factor, double[] inner) {
    double[] answer = new double[unpenalised.length];
    for (int i = 0; i < answer.length; i++) {
      for (int j = curves.from(); j < curves.to(); j++) {
        answer[i] -= product(factor, unpenalised[i], j) * shift[j];
      }
    }
    Cholesky.solve(inner, answer.length, answer);
    for (int i = 0; i < answer.length; i++) {
      shift[unpenalised[i]] = answer[i];
    }
  }

  Axis[] axes() {
    return axes.toArray(new Axis[0]);
  }

  /** The coefficients at a point. */
  double[] coefficients(double[] point) {
    double[] coefficients = new double[size];
    for (int i : unpenalised) {
      coefficients[i] = point[i];
    }
    for (Axis axis : axes) {
      double precision = axis.information() + Portable.exp(-2 * point[size + axis.smooth()]);
      double along = axis.pull() / precision + point[axis.coordinate()] / Math.sqrt(precision);
      for (int i = 0; i < size; i++) {
        coefficients[i] += along * axis.shift()[i];
      }
    }
    return coefficients;
  }

  /** The point of some coefficients and the logs of the smooths' standard deviations. */
  double[] place(double[] coefficients, double[] logDeviations) {
    double[] point = Arrays.copyOf(coefficients, size + logDeviations.length);
    System.arraycopy(logDeviations, 0, point, size, logDeviations.length);
    for (Axis axis : axes) {
      double along = smooths.get(axis.smooth()).dot(axis.shift(), coefficients);
      for (int i : unpenalised) {
        point[i] -= along * axis.shift()[i];
      }
      double precision = axis.information() + Portable.exp(-2 * logDeviations[axis.smooth()]);
      point[axis.coordinate()] = (along * precision - axis.pull()) / Math.sqrt(precision);
    }
    return point;
  }
}
