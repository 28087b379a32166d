package org.unseen.internal.closed;

import java.util.Arrays;
import java.util.List;
import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.kernel.VectorKernels;
import org.unseen.internal.math.Portable;
import org.unseen.internal.model.Scale;
import org.unseen.internal.optimise.LogDensity;
import org.unseen.internal.sitewise.BlockedDesign;
import org.unseen.internal.sitewise.SiteBlock;
import org.unseen.internal.sitewise.SiteLayout;

/**
 * One part's log-likelihood, up to a constant, were the latent states known: a binomial, Poisson or
 * negative binomial regression with a weight for each row. Newton's method on it is iteratively
 * reweighted least squares. A point holds this part's coefficients alone.
 */
final class WeightedRegression implements LogDensity {
  private final Kernels kernels;
  private final List<SiteBlock> blocks;
  private final BlockedDesign design;
  private final Scale link;
  private final double[][] events;
  private final double[][] weights;
  private final double[] linear;
  private final double[] scores;
  private final double[] curvatures;
  private final double[] logs;
  private final double[] slopes;
  private final double[] rest;
  private final double[] products;
  private double inverseSize;

  WeightedRegression(Kernels kernels, List<SiteBlock> blocks, BlockedDesign design, Scale link) {
    this.kernels = kernels;
    this.blocks = blocks;
    this.design = design;
    this.link = link;
    events = new double[blocks.size()][];
    weights = new double[blocks.size()][];
    for (SiteBlock block : blocks) {
      events[block.index()] = new double[block.slots(design.part())];
      weights[block.index()] = new double[block.slots(design.part())];
    }
    int slots = SiteLayout.capacity(blocks, design.part());
    linear = new double[slots];
    scores = new double[slots];
    curvatures = new double[slots];
    logs = new double[slots];
    slopes = new double[slots];
    rest = new double[slots];
    products = new double[design.size() * design.size()];
  }

  BlockedDesign design() {
    return design;
  }

  /** Each row's response times its weight, to be filled. */
  double[] events(SiteBlock block) {
    return events[block.index()];
  }

  /** Each row's weight, to be filled. */
  double[] weights(SiteBlock block) {
    return weights[block.index()];
  }

  /** Under the log link, one over the negative binomial's size; 0 for a Poisson. */
  void setInverseSize(double inverseSize) {
    this.inverseSize = inverseSize;
  }

  @Override
  public int dimension() {
    return design.size();
  }

  @Override
  public double value(double[] point) {
    double total = 0;
    for (SiteBlock block : blocks) {
      total += evaluate(block, point);
    }
    return total;
  }

  @Override
  public double value(double[] point, double[] gradient) {
    Arrays.fill(gradient, 0);
    double total = 0;
    for (SiteBlock block : blocks) {
      total += evaluate(block, point);
      kernels.vectors().columnDots(design.columns(block), scores, products, 0, slots(block));
      kernels.vectors().add(gradient, products, gradient, dimension());
    }
    return total;
  }

  @Override
  public void information(double[] point, double[] information) {
    Arrays.fill(information, 0);
    for (SiteBlock block : blocks) {
      evaluate(block, point);
      kernels.vectors().crossProduct(design.columns(block), curvatures, products, slots(block));
      kernels.vectors().add(information, products, information, products.length);
    }
  }

  private int slots(SiteBlock block) {
    return block.slots(design.part());
  }

  /** A block's value. Its rows' first derivatives, and minus their second, are left behind. */
  private double evaluate(SiteBlock block, double[] point) {
    VectorKernels vectors = kernels.vectors();
    int n = slots(block);
    vectors.linearPredictor(design.columns(block), point, 0, design.offset(block), linear, n);
    if (link == Scale.PROBIT) {
      return probit(events(block), weights(block), n);
    }
    if (link == Scale.LOGIT) {
      return logit(events(block), weights(block), n);
    }
    if (inverseSize == 0) {
      return poisson(events(block), weights(block), n);
    }
    // As a function of its mean, a negative binomial is y successes in y + size trials.
    vectors.affine(1, linear, Portable.log(inverseSize), linear, n);
    vectors.affine(1 / inverseSize, weights(block), 0, rest, n);
    vectors.add(rest, events(block), rest, n);
    return logit(events(block), rest, n);
  }

  private double poisson(double[] counts, double[] exposures, int n) {
    VectorKernels vectors = kernels.vectors();
    vectors.exp(linear, curvatures, n);
    vectors.multiply(curvatures, exposures, curvatures, n);
    vectors.subtract(counts, curvatures, scores, n);
    return vectors.dot(counts, linear, n) - vectors.sum(curvatures, n);
  }

  private double logit(double[] successes, double[] trials, int n) {
    VectorKernels vectors = kernels.vectors();
    vectors.softplus(linear, logs, slopes, n);
    vectors.multiply(trials, slopes, scores, n);
    vectors.affine(-1, slopes, 1, curvatures, n);
    vectors.multiply(curvatures, scores, curvatures, n);
    vectors.subtract(successes, scores, scores, n);
    // Row by row, as an empty slot's two terms are large and cancel.
    vectors.multiply(trials, logs, logs, n);
    vectors.multiply(successes, linear, slopes, n);
    vectors.subtract(slopes, logs, logs, n);
    return vectors.sum(logs, n);
  }

  private double probit(double[] successes, double[] trials, int n) {
    Arrays.fill(scores, 0, n, 0);
    Arrays.fill(curvatures, 0, n, 0);
    double total = addProbit(successes, 1, n);
    kernels.vectors().subtract(trials, successes, rest, n);
    kernels.vectors().affine(-1, linear, 0, linear, n);
    return total + addProbit(rest, -1, n);
  }

  private double addProbit(double[] outcomes, double sign, int n) {
    kernels.vectors().logNormalCdf(linear, logs, slopes, n);
    for (int i = 0; i < n; i++) {
      scores[i] += sign * outcomes[i] * slopes[i];
      curvatures[i] += outcomes[i] * slopes[i] * (slopes[i] + linear[i]);
    }
    return kernels.vectors().dot(outcomes, logs, n);
  }
}
