package org.unseen.internal.regression;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.unseen.internal.kernel.VectorKernels;
import org.unseen.internal.math.Portable;
import org.unseen.internal.math.Special;
import org.unseen.internal.random.Rng;
import org.unseen.internal.random.Variates;
import org.unseen.internal.sampler.BatchDensities;

/**
 * The prior of one part's working coefficients, through scores that are linear in them. The first
 * scores are standard normal. The rest, which are pooled, are a multivariate Cauchy with its far
 * tail damped: given a weight with a gamma distribution, they are normal with that precision plus a
 * floor. A penalised coefficient has no prior here. Immutable.
 *
 * <p>Methods that take a position {@code at} use the part's coefficients from there on.
 */
public final class RegressionPrior {
  /**
   * A normal factor this many scales wide damps the tail, so that a posterior has a mean even where
   * the data allow an infinite slope. The programs for JAGS and Stan have the same number.
   */
  static final double REACH = 6;

  /** A weight below this share of its row's largest is rounding error. */
  private static final double ROUNDING = 1e-13;

  /** Each takes a quadrature, and depends on the number of pooled scores alone. */
  private static final Map<Integer, Double> POOLED_CONSTANTS = new ConcurrentHashMap<>();

  private final double[][] rows;
  private final double[] centres;
  private final boolean hasLevel;
  private final int pooled;
  private final int normals;
  private final double floor;
  private final double logConstant;

  // Each row's run of weights that are not 0. Under the defaults it has one.
  private final int[] from;
  private final int[] to;

  /** Score i is row i times the coefficients, less centre i. A default level is the first. */
  RegressionPrior(
      double[][] rows, double[] centres, boolean hasLevel, int pooled, double logJacobian) {
    this.rows = rows;
    this.centres = centres;
    this.hasLevel = hasLevel;
    this.pooled = pooled;
    normals = rows.length - pooled;
    from = new int[rows.length];
    to = new int[rows.length];
    for (int i = 0; i < rows.length; i++) {
      trim(i);
    }
    floor = floor(pooled);
    logConstant =
        logJacobian
            - rows.length * Special.LOG_SQRT_TWO_PI
            + POOLED_CONSTANTS.computeIfAbsent(pooled, RegressionPrior::logPooledConstant);
  }

  private static double floor(int pooled) {
    return pooled == 0 ? 0 : 1 / (pooled * REACH * REACH);
  }

  /** The Cauchy's constant, over the share of its mass that the damping leaves. */
  private static double logPooledConstant(int pooled) {
    if (pooled == 0) {
      return 0;
    }
    double floor = floor(pooled);
    double shape = (1 + pooled) / 2.0;
    double step = 0.5;
    double mass = 0;
    for (double log = Portable.log(floor) - 16; log < 4; log += step) {
      double weight = Portable.exp(log);
      mass += step * Portable.exp((log - weight - pooled * Portable.log1p(floor / weight)) / 2);
    }
    return Special.logGamma(shape) + shape * Portable.log(2) - Portable.log(mass);
  }

  /** Of the weight's gamma distribution, given the coefficients. */
  double shape() {
    return (1 + pooled) / 2.0;
  }

  private void trim(int i) {
    double largest = 0;
    for (double weight : rows[i]) {
      largest = Math.max(largest, Math.abs(weight));
    }
    to[i] = rows[i].length;
    while (Math.abs(rows[i][to[i] - 1]) < ROUNDING * largest) {
      to[i]--;
    }
    while (Math.abs(rows[i][from[i]]) < ROUNDING * largest) {
      from[i]++;
    }
  }

  /** The number of scores, which is that of the coefficients that are not penalised. */
  public int size() {
    return rows.length;
  }

  /** Whether this score shares in the Cauchy. */
  public boolean isPooled(int score) {
    return score >= normals;
  }

  /** The log density, with its constants. */
  public double logDensity(double[] point, int at) {
    double value = logConstant - 0.5 * squares(0, normals, point, at);
    if (pooled == 0) {
      return value;
    }
    double squares = pooledSquares(point, at);
    return value - shape() * Portable.log1p(squares) - 0.5 * floor * squares;
  }

  /**
   * Multiplies the densities of a batch of points by this prior's, over its value at their origin.
   */
  public void weigh(VectorKernels vectors, BatchDensities batch, int at) {
    double[] origin = batch.origin();
    double[] logs = batch.logs();
    double[] squares = batch.spare();
    int n = logs.length;
    Arrays.fill(squares, 0);
    for (int i = 0; i < normals; i++) {
      addSquare(vectors, i, score(i, origin, at), batch.shifts(), at, batch.work(), squares);
    }
    vectors.axpy(-0.5, squares, logs, n);
    if (pooled > 0) {
      Arrays.fill(squares, 0);
      for (int i = normals; i < rows.length; i++) {
        addSquare(vectors, i, score(i, origin, at), batch.shifts(), at, batch.work(), squares);
      }
      vectors.axpy(-0.5 * floor, squares, logs, n);
      vectors.affine(1, squares, 1, squares, n);
      batch.divideByHalfPower(vectors, squares, 1 + pooled);
    }
    vectors.affine(1, logs, logConstant - logDensity(origin, at), logs, n);
  }

  /** Adds the square of score i at many points, which lie so far from one where it is central. */
  private void addSquare(
      VectorKernels vectors,
      int i,
      double central,
      double[][] shifts,
      int at,
      double[] work,
      double[] sums) {
    vectors.affine(rows[i][from[i]], shifts[at + from[i]], central, work, sums.length);
    for (int j = from[i] + 1; j < to[i]; j++) {
      vectors.axpy(rows[i][j], shifts[at + j], work, sums.length);
    }
    vectors.addProduct(work, work, sums, sums.length);
  }

  /**
   * The same value as for one point. Its gradient is added to {@code gradient}, at the same
   * position.
   */
  public double logDensity(double[] point, int at, double[] gradient) {
    addGradient(meanWeight(point, at), point, at, gradient);
    return logDensity(point, at);
  }

  /** Adds minus the second derivatives to the block at ({@code at}, {@code at}) of a matrix. */
  public void addInformation(double[] point, int at, double[] matrix, int dimension) {
    double weight = meanWeight(point, at);
    addPrecision(weight, matrix, dimension, at);
    double bend = weight * weight / shape();
    for (int i = normals; i < rows.length; i++) {
      double pull = bend * score(i, point, at);
      for (int k = normals; k < rows.length; k++) {
        addProduct(-pull * score(k, point, at), i, k, matrix, dimension, at);
      }
    }
  }

  /** Draws the weight given the coefficients. Given the weight, their prior is normal. */
  public double drawWeight(double[] point, int at, Rng rng) {
    if (pooled == 0) {
      return 1;
    }
    return 2 * Variates.gamma(rng, shape()) / (1 + pooledSquares(point, at));
  }

  /** Adds the gradient of the log density given the weight. */
  public void addGradient(double weight, double[] point, int at, double[] gradient) {
    for (int i = 0; i < rows.length; i++) {
      addRow(-(i < normals ? 1 : weight + floor) * score(i, point, at), i, gradient, at);
    }
  }

  /** Adds the precision given the weight to the block at ({@code at}, {@code at}) of a matrix. */
  public void addPrecision(double weight, double[] matrix, int dimension, int at) {
    for (int i = 0; i < rows.length; i++) {
      addProduct(i < normals ? 1 : weight + floor, i, i, matrix, dimension, at);
    }
  }

  /**
   * Draws the weight, and adds the normal prior that it leaves, from position {@code into} on.
   *
   * @param shift gains the precision times the mean; its length is the matrix's dimension
   */
  public void addNormal(
      double[] point, int at, Rng rng, double[] precision, double[] shift, int into) {
    double weight = drawWeight(point, at, rng);
    addPrecision(weight, precision, shift.length, into);
    for (int i = 0; i < rows.length; i++) {
      addRow((i < normals ? 1 : weight + floor) * centres[i], i, shift, into);
    }
  }

  /**
   * The derivative of the log density by the log of the defaults' scales, up to a constant: how
   * much a point would gain from wider defaults.
   */
  public double strain(double[] point, int at) {
    return squares(0, hasLevel ? 1 : 0, point, at)
        + (meanWeight(point, at) + floor) * pooledSquares(point, at);
  }

  /** Adds {@link #strain} for many points, with a column for each coefficient. */
  void addStrains(VectorKernels vectors, double[][] points, double[] strains) {
    int n = strains.length;
    double[] work = new double[n];
    double[] squares = new double[n];
    if (hasLevel) {
      addSquare(vectors, 0, -centres[0], points, 0, work, strains);
    }
    for (int i = normals; i < rows.length; i++) {
      addSquare(vectors, i, -centres[i], points, 0, work, squares);
    }
    vectors.axpy(floor, squares, strains, n);
    vectors.affine(1, squares, 1, work, n);
    vectors.divide(squares, work, work, n);
    vectors.axpy(2 * shape(), work, strains, n);
  }

  int pooled() {
    return pooled;
  }

  /** The mean of the weight given the coefficients. */
  double meanWeight(double[] point, int at) {
    return 2 * shape() / (1 + pooledSquares(point, at));
  }

  private double pooledSquares(double[] point, int at) {
    return squares(normals, rows.length, point, at);
  }

  private double squares(int first, int end, double[] point, int at) {
    double squares = 0;
    for (int i = first; i < end; i++) {
      double score = score(i, point, at);
      squares = Math.fma(score, score, squares);
    }
    return squares;
  }

  /** Score i of a point. */
  public double score(int i, double[] point, int at) {
    double score = -centres[i];
    for (int j = from[i]; j < to[i]; j++) {
      score = Math.fma(rows[i][j], point[at + j], score);
    }
    return score;
  }

  private void addRow(double multiple, int i, double[] sum, int at) {
    for (int j = from[i]; j < to[i]; j++) {
      sum[at + j] += multiple * rows[i][j];
    }
  }

  private void addProduct(double multiple, int i, int k, double[] matrix, int dimension, int at) {
    for (int j = from[i]; j < to[i]; j++) {
      addRow(multiple * rows[i][j], k, matrix, (at + j) * dimension + at);
    }
  }
}
