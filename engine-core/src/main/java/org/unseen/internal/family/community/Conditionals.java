package org.unseen.internal.family.community;

import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.kernel.LaneSums;
import org.unseen.internal.kernel.VectorKernels;
import org.unseen.internal.random.Rng;

/**
 * A normal approximation to each member's coefficients given the community: its {@link Surrogate}
 * times the community's distribution. It maps coefficients to nearly standard normal ones and back.
 *
 * <p>Every innermost loop runs across species, whose Cholesky factors are made side by side.
 */
final class Conditionals {
  private final int size;
  private final Kernels kernels;

  /** The surrogates' information (its lower triangle) and shift, each entry across species. */
  private final double[][] information;

  private final double[][] shift;
  private final double[][] factor;
  private final double[][] reciprocal;
  private final double[][] solved;
  private Surrogate[] surrogates;

  /** The last surrogate serves every species that was never seen. */
  Conditionals(Surrogate[] surrogates, Kernels kernels) {
    this.surrogates = surrogates;
    this.kernels = kernels;
    size = surrogates[0].shift().length;
    information = new double[entry(size, 0)][0];
    factor = new double[information.length][0];
    shift = new double[size][0];
    reciprocal = new double[size][0];
    solved = new double[size][0];
  }

  private static int entry(int row, int column) {
    return row * (row + 1) / 2 + column;
  }

  void use(Surrogate[] replacements) {
    surrogates = replacements;
    for (int k = 0; k < shift[0].length; k++) {
      Surrogate surrogate = surrogates[Math.min(k, surrogates.length - 1)];
      for (int i = 0; i < size; i++) {
        shift[i][k] = surrogate.shift()[i];
        for (int j = 0; j <= i; j++) {
          information[entry(i, j)][k] = surrogate.information()[i * size + j];
        }
      }
    }
  }

  /** Factors the precision of each of n members. A failure gives NaN, and so a rejection. */
  void prepare(SpeciesDistribution community, int n) {
    if (n > shift[0].length) {
      for (double[][] rows : new double[][][] {information, factor, shift, reciprocal, solved}) {
        Members.room(rows, n);
      }
      use(surrogates);
    }
    VectorKernels vectors = kernels.vectors();
    int lanes = LaneSums.padded(n);
    for (int i = 0; i < size; i++) {
      vectors.affine(1, shift[i], community.shift()[i], solved[i], lanes);
      for (int j = 0; j <= i; j++) {
        double[] rest = factor[entry(i, j)];
        vectors.affine(
            1, information[entry(i, j)], community.precision()[i * size + j], rest, lanes);
        for (int k = 0; k < j; k++) {
          subtractProduct(factor[entry(i, k)], factor[entry(j, k)], rest, n);
        }
        if (j < i) {
          vectors.multiply(rest, reciprocal[j], rest, lanes);
          subtractProduct(rest, solved[j], solved[i], n);
        } else {
          takeRoots(rest, reciprocal[i], n);
        }
      }
      vectors.multiply(solved[i], reciprocal[i], solved[i], lanes);
    }
  }

  /** The log of the volume that {@link #colour} gives to a unit of standardised coefficients. */
  double logVolume(int n) {
    double total = 0;
    for (double[] column : reciprocal) {
      total += kernels.vectors().sumOfLogs(column, n);
    }
    return total;
  }

  /** Standardises the coefficients of n members. */
  void whiten(double[][] coefficients, double[][] white, int n) {
    VectorKernels vectors = kernels.vectors();
    int lanes = LaneSums.padded(n);
    for (int j = 0; j < size; j++) {
      System.arraycopy(solved[j], 0, white[j], 0, n);
      for (int i = j; i < size; i++) {
        subtractProduct(factor[entry(i, j)], coefficients[i], white[j], n);
      }
      vectors.affine(-1, white[j], 0, white[j], lanes);
    }
  }

  /** The inverse of {@link #whiten}. */
  void colour(double[][] white, double[][] coefficients, int n) {
    VectorKernels vectors = kernels.vectors();
    for (int j = size - 1; j >= 0; j--) {
      vectors.add(white[j], solved[j], coefficients[j], n);
      for (int i = j + 1; i < size; i++) {
        subtractProduct(factor[entry(i, j)], coefficients[i], coefficients[j], n);
      }
      vectors.multiply(coefficients[j], reciprocal[j], coefficients[j], n);
    }
  }

  double roughness(int species) {
    return surrogates[species].roughness();
  }

  /** Draws one member's distance from the centre of its approximation. */
  void drawDeviation(int member, Rng rng, double[] out) {
    for (int j = size - 1; j >= 0; j--) {
      double rest = rng.normal();
      for (int i = j + 1; i < size; i++) {
        rest -= factor[entry(i, j)][member] * out[i];
      }
      out[j] = rest * reciprocal[j][member];
    }
  }

  private static void subtractProduct(double[] x, double[] y, double[] out, int n) {
    for (int k = 0; k < n; k++) {
      out[k] -= x[k] * y[k];
    }
  }

  private static void takeRoots(double[] values, double[] reciprocals, int n) {
    for (int k = 0; k < n; k++) {
      values[k] = Math.sqrt(values[k]);
      reciprocals[k] = 1 / values[k];
    }
  }
}
