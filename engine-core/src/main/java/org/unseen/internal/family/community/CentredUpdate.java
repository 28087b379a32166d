package org.unseen.internal.family.community;

import static org.unseen.internal.family.community.Hyperprior.DEPENDENT;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.kernel.VectorKernels;
import org.unseen.internal.math.Cholesky;
import org.unseen.internal.math.Portable;
import org.unseen.internal.random.Rng;

/**
 * Draws the community's means and spreads given its species' coefficients. This mixes well when the
 * data pin those coefficients down.
 */
final class CentredUpdate {

  private final Hyperprior prior;
  private final Kernels kernels;
  private final int size;
  private final double[] factor;
  private final double[] sums;
  private final double[] means;
  private final double[][] residuals;

  /** For each spread, and then the slope. */
  private final Overrelaxation[] steps;

  private final DoubleUnaryOperator spreadDensity = this::spreadDensity;
  private final DoubleUnaryOperator slopeDensity = this::slopeDensity;

  // The update under way.
  private boolean tuning;
  private int count;
  private int coefficient;
  private double squares;
  private double products;
  private double anchorSd;
  private double residualSd;
  private double slope;

  CentredUpdate(Hyperprior prior, Kernels kernels) {
    this.prior = prior;
    this.kernels = kernels;
    size = prior.size();
    factor = new double[size * size];
    sums = new double[size];
    means = new double[size];
    residuals = new double[size][0];
    steps = new Overrelaxation[size + 1];
    Arrays.setAll(steps, j -> new Overrelaxation());
  }

  void update(Members members, SpeciesDistribution community, Rng rng, boolean tuning) {
    this.tuning = tuning;
    VectorKernels vectors = kernels.vectors();
    double[] point = community.point();
    count = members.count();
    drawMeans(members, community, rng);
    Members.room(residuals, count);
    for (int j = 0; j < size; j++) {
      vectors.affine(1, members.coefficients()[j], -point[j], residuals[j], count);
      if (!prior.isPaired(j)) {
        drawSpread(j, point, rng);
      }
    }
    if (prior.correlated()) {
      double[] anchors = residuals[prior.anchor()];
      residualSd = Portable.exp(point[size + DEPENDENT]);
      slope = point[prior.slope()];
      anchorSd = Portable.exp(drawSpread(prior.anchor(), point, rng));
      products = vectors.dot(anchors, residuals[DEPENDENT], count);
      slope =
          steps[size].step(
              slopeDensity,
              slope,
              products / squares,
              residualSd / Math.sqrt(squares),
              rng,
              tuning);
      point[prior.slope()] = slope;
      vectors.axpy(-slope, anchors, residuals[DEPENDENT], count);
      drawSpread(DEPENDENT, point, rng);
    }
    community.refresh();
  }

  private void drawMeans(Members members, SpeciesDistribution community, Rng rng) {
    double[] precision = community.precision();
    for (int j = 0; j < size; j++) {
      sums[j] = kernels.vectors().sum(members.coefficients()[j], count);
    }
    Arrays.fill(factor, 0);
    Arrays.fill(means, 0);
    prior.addNormal(community.point(), rng, factor, means);
    for (int j = 0; j < size; j++) {
      for (int k = 0; k < size; k++) {
        means[j] += precision[j * size + k] * sums[k];
        factor[j * size + k] += count * precision[j * size + k];
      }
    }
    if (Cholesky.factor(factor, size)) {
      Cholesky.solveLower(factor, size, means);
      for (int j = 0; j < size; j++) {
        means[j] += rng.normal();
      }
      Cholesky.solveUpper(factor, size, means);
      System.arraycopy(means, 0, community.point(), 0, size);
    }
  }

  private double drawSpread(int j, double[] point, Rng rng) {
    coefficient = j;
    squares = kernels.vectors().dot(residuals[j], residuals[j], count);
    point[size + j] =
        steps[j].step(
            spreadDensity,
            point[size + j],
            Portable.log(squares / count) / 2,
            Math.sqrt(0.5 / count),
            rng,
            tuning);
    return point[size + j];
  }

  private double spreadDensity(double logSd) {
    double sd = Portable.exp(logSd);
    double fit = -count * logSd - 0.5 * squares / (sd * sd);
    if (!prior.isPaired(coefficient)) {
      return fit + logSd + prior.logSpread(coefficient, sd);
    }
    return fit
        + 2 * logSd
        + (coefficient == DEPENDENT
            ? prior.logPair(anchorSd, sd, slope)
            : prior.logPair(sd, residualSd, slope));
  }

  private double slopeDensity(double value) {
    double gap = value - products / squares;
    return -0.5 * squares * gap * gap / (residualSd * residualSd)
        + prior.logPair(anchorSd, residualSd, value);
  }
}
