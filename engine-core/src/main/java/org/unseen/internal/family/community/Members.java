package org.unseen.internal.family.community;

import java.util.Arrays;
import org.unseen.internal.kernel.LaneSums;

/**
 * The species that exist in a chain's current state: first those of the data, then those never
 * seen. Arrays run across species, so that their many small sums proceed side by side.
 */
final class Members {
  private final double[][] coefficients;
  private double[] logLikelihoods = new double[0];
  private int count;

  Members(int size, int count) {
    coefficients = new double[size][0];
    resize(count);
  }

  /** Working coefficients, by coefficient and species. The rows are replaced as they grow. */
  double[][] coefficients() {
    return coefficients;
  }

  double[] logLikelihoods() {
    return logLikelihoods;
  }

  int count() {
    return count;
  }

  /** Changes the number of species, keeping those that remain. */
  void resize(int species) {
    count = species;
    if (species > logLikelihoods.length) {
      logLikelihoods = room(logLikelihoods, species);
      room(coefficients, species);
    }
  }

  /** Puts a species of another list in a place of this one. */
  void take(int place, Members from, int species) {
    for (int j = 0; j < coefficients.length; j++) {
      coefficients[j][place] = from.coefficients[j][species];
    }
    logLikelihoods[place] = from.logLikelihoods[species];
  }

  void copy(Members from) {
    resize(from.count);
    for (int j = 0; j < coefficients.length; j++) {
      System.arraycopy(from.coefficients[j], 0, coefficients[j], 0, count);
    }
    System.arraycopy(from.logLikelihoods, 0, logLikelihoods, 0, count);
  }

  void append(Members from, int species) {
    resize(count + 1);
    take(count - 1, from, species);
  }

  void append(Members from) {
    for (int k = 0; k < from.count; k++) {
      append(from, k);
    }
  }

  /** Copies one species' coefficients out. */
  void get(int species, double[] out) {
    for (int j = 0; j < coefficients.length; j++) {
      out[j] = coefficients[j][species];
    }
  }

  void set(int species, double[] values) {
    for (int j = 0; j < coefficients.length; j++) {
      coefficients[j][species] = values[j];
    }
  }

  /** The array, or a longer copy, with room for n species rounded up to whole vectors. */
  static double[] room(double[] values, int n) {
    return n <= values.length ? values : Arrays.copyOf(values, LaneSums.padded(n + n / 2));
  }

  /** Gives each row such room. */
  static void room(double[][] rows, int n) {
    for (int j = 0; j < rows.length && n > rows[j].length; j++) {
      rows[j] = room(rows[j], n);
    }
  }
}
