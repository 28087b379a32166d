package org.unseen.internal.family.community;

import java.util.Arrays;
import java.util.List;
import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.kernel.LaneSums;
import org.unseen.internal.kernel.VectorKernels;
import org.unseen.internal.math.Portable;
import org.unseen.internal.random.Rng;

/**
 * A normal approximation to each member's coefficients given the community: its {@link Surrogate}
 * times the community's distribution. It maps coefficients to nearly standard normal ones and back.
 * The first so many of either depend only on the first so many of the other.
 *
 * <p>Every innermost loop runs across species, whose triangular factors are made side by side.
 */
final class Conditionals {
  /** A running product is kept within this factor of 1. */
  private static final double LARGEST_PRODUCT = 1e100;

  private final int size;
  private final Kernels kernels;

  /** The surrogates' information and shift, each entry across species. */
  private final double[][][] information;

  private final double[][] shift;

  /** The precision is L' L for this lower triangular L, which is kept with either sign. */
  private final double[][] factor;

  private final double[][] negated;
  private final double[][] reciprocal;

  /** L times the distance from the community's means to the member's. */
  private final double[][] solved;

  private final double[] means;
  private final double[] negatedMeans;
  private final double[] twice;
  private double[] scratch = {};
  private Surrogate[] surrogates;

  /** The last surrogate serves every further member. */
  Conditionals(Surrogate[] surrogates, Kernels kernels) {
    this.surrogates = surrogates;
    this.kernels = kernels;
    size = surrogates[0].shift().length;
    information = new double[size][size][0];
    factor = new double[entry(size, 0)][0];
    negated = new double[factor.length][0];
    shift = new double[size][0];
    reciprocal = new double[size][0];
    solved = new double[size][0];
    means = new double[size];
    negatedMeans = new double[size];
    twice = new double[LaneSums.padded(surrogates.length)];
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
        for (int j = 0; j < size; j++) {
          information[i][j][k] = surrogate.information()[i * size + j];
        }
      }
    }
  }

  private void grow(int n) {
    for (double[][] rows : information) {
      Members.room(rows, n);
    }
    for (double[][] rows : List.of(factor, negated, shift, reciprocal, solved)) {
      Members.room(rows, n);
    }
    scratch = Members.room(scratch, n);
    use(surrogates);
  }

  /** Factors the precision of each of n members. A failure gives NaN, and so a rejection. */
  void prepare(SpeciesDistribution community, int n) {
    if (n > scratch.length) {
      grow(n);
    }
    VectorKernels vectors = kernels.vectors();
    int lanes = LaneSums.padded(n);
    for (int j = 0; j < size; j++) {
      means[j] = community.point()[j];
      negatedMeans[j] = -means[j];
    }

    for (int i = size - 1; i >= 0; i--) {
      findSlope(vectors, i, solved[i], lanes);
      for (int j = size - 1; j >= i; j--) {
        double[] rest = factor[entry(j, i)];
        vectors.affine(1, information[j][i], community.precision()[i * size + j], rest, lanes);
        for (int k = j + 1; k < size; k++) {
          vectors.addProduct(negated[entry(k, i)], factor[entry(k, j)], rest, lanes);
        }
        if (j > i) {
          vectors.multiply(rest, reciprocal[j], rest, lanes);
          vectors.affine(-1, rest, 0, negated[entry(j, i)], lanes);
          vectors.addProduct(negated[entry(j, i)], solved[j], solved[i], lanes);
        } else {
          kernels.multispecies().takeRoots(rest, reciprocal[i], lanes);
        }
      }
      vectors.multiply(solved[i], reciprocal[i], solved[i], lanes);
    }
  }

  /** The surrogates' slopes at the community's means. */
  private void findSlope(VectorKernels vectors, int i, double[] out, int lanes) {
    vectors.linearPredictor(information[i], negatedMeans, 0, shift[i], out, lanes);
  }

  /**
   * The log of the surrogates' likelihood with every member integrated out, less the community's
   * normaliser for each. A member must have been prepared for each surrogate.
   *
   * @param further how many members the last surrogate serves
   */
  double logEvidence(int further) {
    VectorKernels vectors = kernels.vectors();
    int last = surrogates.length - 1;
    int lanes = LaneSums.padded(last + 1);
    Arrays.fill(twice, 0, lanes, 0);
    for (int i = 0; i < size; i++) {
      findSlope(vectors, i, scratch, lanes);
      vectors.axpy(means[i], shift[i], twice, lanes);
      vectors.axpy(means[i], scratch, twice, lanes);
      vectors.addProduct(solved[i], solved[i], twice, lanes);
    }
    double total = vectors.sum(twice, last) / 2 + logVolume(last);
    return further == 0
        ? total
        : total + further * (twice[last] / 2 + logVolume(last, last + 1, size));
  }

  /** The log of the volume that {@link #colour} gives to a unit of standardised coefficients. */
  double logVolume(int n) {
    return logVolume(0, n, size);
  }

  /** The same for the first so many coefficients of a range of members. */
  double logVolume(int from, int to, int count) {
    double total = 0;
    double product = 1;
    for (int j = 0; j < count; j++) {
      double[] row = reciprocal[j];
      for (int k = from; k < to; k += 2) {
        product *= k + 1 < to ? row[k] * row[k + 1] : row[k];
        if (product < 1 / LARGEST_PRODUCT || product > LARGEST_PRODUCT) {
          total += Portable.log(product);
          product = 1;
        }
      }
    }
    return total + Portable.log(product);
  }

  /** Standardises the coefficients of n members. */
  void whiten(double[][] coefficients, double[][] white, int n) {
    VectorKernels vectors = kernels.vectors();
    int lanes = LaneSums.padded(n);
    for (int j = 0; j < size; j++) {
      vectors.affine(-1, solved[j], 0, white[j], lanes);
    }
    for (int i = 0; i < size; i++) {
      vectors.affine(1, coefficients[i], -means[i], scratch, lanes);
      for (int j = i; j < size; j++) {
        vectors.addProduct(factor[entry(j, i)], scratch, white[j], lanes);
      }
    }
  }

  /** The inverse of {@link #whiten}. */
  void colour(double[][] white, double[][] coefficients, int n) {
    VectorKernels vectors = kernels.vectors();
    int lanes = LaneSums.padded(n);
    for (int j = 0; j < size; j++) {
      vectors.add(white[j], solved[j], coefficients[j], lanes);
      for (int i = 0; i < j; i++) {
        vectors.addProduct(negated[entry(j, i)], coefficients[i], coefficients[j], lanes);
      }
      vectors.multiply(coefficients[j], reciprocal[j], coefficients[j], lanes);
    }
    for (int j = 0; j < size; j++) {
      vectors.affine(1, coefficients[j], means[j], coefficients[j], lanes);
    }
  }

  /** The squared length of the first so many of one member's coefficients, once standardised. */
  double squaredDistance(int member, double[] coefficients, int count) {
    double total = 0;
    for (int j = 0; j < count; j++) {
      double white = -solved[j][member];
      for (int i = 0; i <= j; i++) {
        white += factor[entry(j, i)][member] * (coefficients[i] - means[i]);
      }
      total += white * white;
    }
    return total;
  }

  /** Draws those coefficients, with the approximation's spread times a factor. */
  void draw(int member, double spread, Rng rng, double[] coefficients, int count) {
    for (int j = 0; j < count; j++) {
      double rest = spread * rng.normal() + solved[j][member];
      for (int i = 0; i < j; i++) {
        rest -= factor[entry(j, i)][member] * (coefficients[i] - means[i]);
      }
      coefficients[j] = means[j] + rest * reciprocal[j][member];
    }
  }

  double roughness(int species) {
    return surrogates[species].roughness();
  }
}
