package org.unseen.internal.family.capture;

import org.jspecify.annotations.Nullable;
import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.kernel.LaneSums;
import org.unseen.internal.kernel.VectorKernels;
import org.unseen.internal.math.Portable;
import org.unseen.internal.math.Special;

/**
 * The chance of so many captures when logit p is normal among animals. A workspace for one thread.
 *
 * <p>The integral is by the trapezoid rule, whose error falls geometrically for a smooth integrand
 * (Trefethen and Weideman 2014). The step follows the integrand's width, so it stays accurate with
 * a large deviation or many occasions, where a Gauss-Hermite rule of fixed size does not.
 */
final class LogitNormalBinomial {
  /** Beyond this, an animal is all but always caught or never. Both samplers stay within it. */
  static final double LARGEST_SD = 50;

  /** Each integrand falls at least as fast as a standard normal density from its mode. */
  private static final double REACH = 7.5;

  private final Kernels kernels;
  private final int occasions;
  private double[] nodes = new double[0];
  private double[] logits = nodes;
  private double[] chances = nodes;
  private double[] shared = nodes;
  private double[] terms = nodes;
  private int size;
  private double logStep;
  private int lastCaptures;
  private double lastSum;

  LogitNormalBinomial(int occasions, Kernels kernels) {
    this.occasions = occasions;
    this.kernels = kernels;
  }

  /**
   * Lays out the nodes for a distribution of logit p. The sign of the deviation does not matter.
   */
  void set(double mean, double sd) {
    double step = step(sd, occasions);
    double above = reach(mean, Math.abs(sd), occasions);
    double below = reach(-mean, Math.abs(sd), occasions);
    double first = -(sd < 0 ? above : below);
    size = LaneSums.padded((int) ((above + below) / step) + 2);
    if (size > nodes.length) {
      grow(2 * size);
    }
    for (int i = 0; i < size; i++) {
      nodes[i] = first + i * step;
    }
    VectorKernels vectors = kernels.vectors();
    vectors.affine(sd, nodes, mean, logits, size);
    vectors.softplus(logits, terms, chances, size);
    vectors.multiply(nodes, nodes, shared, size);
    vectors.affine(-0.5, shared, -Special.LOG_SQRT_TWO_PI, shared, size);
    vectors.axpy(-occasions, terms, shared, size);
    logStep = Portable.log(step);
  }

  /** The longest step between nodes, in standard deviations. */
  static double step(double sd, int occasions) {
    return 0.75 / Math.sqrt(1 + sd * sd * (1.5 + occasions / 4.0));
  }

  /** How far the nodes must go up: past the integrand's mode for an animal caught every time. */
  static double reach(double mean, double sd, int occasions) {
    double pull = sd * occasions;
    return REACH
        + (pull <= 1 ? pull : Math.min(pull, Math.max(1, (Portable.log(pull) - mean) / sd)));
  }

  private void grow(int capacity) {
    nodes = new double[capacity];
    logits = new double[capacity];
    chances = new double[capacity];
    shared = new double[capacity];
    terms = new double[capacity];
  }

  /** The log of the chance of one particular history with so many captures. */
  double logHistory(int captures) {
    VectorKernels vectors = kernels.vectors();
    // With the binomial coefficient in, the terms stay in range however many occasions there are.
    double logOrders = Special.logChoose(occasions, captures);
    vectors.affine(captures, logits, logOrders, terms, size);
    vectors.add(terms, shared, terms, size);
    vectors.exp(terms, terms, size);
    lastCaptures = captures;
    lastSum = vectors.sum(terms, size);
    return Portable.log(lastSum) + logStep - logOrders;
  }

  /**
   * Adds a multiple of the last {@link #logHistory}'s derivatives in the mean and the deviation.
   */
  void addGradient(double weight, double[] gradient) {
    VectorKernels vectors = kernels.vectors();
    double expected = occasions * vectors.dot(terms, chances, size);
    double tilted =
        lastCaptures * vectors.dot(terms, nodes, size)
            - occasions * vectors.weightedDot(terms, chances, nodes, size);
    gradient[0] += weight * (lastCaptures - expected / lastSum);
    gradient[1] += weight * tilted / lastSum;
  }

  /** The log probability of the histories of all animals caught, with its gradient if wanted. */
  double logHistories(CaptureData data, double @Nullable [] gradient) {
    double sum = 0;
    for (int times = 1; times <= occasions; times++) {
      if (data.caughtTimes(times) > 0) {
        sum += data.caughtTimes(times) * logHistory(times);
        if (gradient != null) {
          addGradient(data.caughtTimes(times), gradient);
        }
      }
    }
    return sum;
  }
}
