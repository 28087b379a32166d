package org.unseen.internal.family.richness;

import java.util.function.ToDoubleFunction;
import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.kernel.VectorKernels;
import org.unseen.internal.math.Portable;
import org.unseen.internal.math.Special;
import org.unseen.internal.prior.Prior;
import org.unseen.internal.random.Rng;
import org.unseen.internal.sampler.RandomWalk;

/**
 * Every species' psi, or every species' p, with the two shapes of their beta distribution: one half
 * of a Gibbs chain's state. The species that exist come first.
 */
final class BetaLayer implements ToDoubleFunction<double[]> {
  /** A step on the shapes costs little beside the rest of a sweep. */
  private static final int SHAPE_STEPS = 3;

  /** Each species' probability. */
  final double[] values;

  /** Their log-odds, which stay exact where a probability rounds to 0 or 1. */
  final double[] logOdds;

  private final Kernels kernels;
  private final Prior alphaPrior;
  private final Prior betaPrior;
  private final BetaBatch batch;
  private final RandomWalk walk = new RandomWalk(2, 0.3);
  private final double[] logShapes = new double[2];
  private final double[] work;
  private double alpha;
  private double beta;
  private int members;
  private double sumOfLogs;
  private double sumOfLogComplements;

  BetaLayer(Prior alphaPrior, Prior betaPrior, int size, Kernels kernels, Rng rng) {
    this.alphaPrior = alphaPrior;
    this.betaPrior = betaPrior;
    this.kernels = kernels;
    batch = new BetaBatch(kernels, size);
    values = new double[size];
    logOdds = new double[size];
    work = new double[size];
    logShapes[0] = 2 * rng.uniform() - 0.5;
    logShapes[1] = 2 * rng.uniform() - 0.5;
    alpha = Portable.exp(logShapes[0]);
    beta = Portable.exp(logShapes[1]);
    drawFromPrior(rng, 0);
  }

  double alpha() {
    return alpha;
  }

  double beta() {
    return beta;
  }

  void set(int species, double newLogOdds) {
    logOdds[species] = newLogOdds;
    values[species] = Portable.logistic(newLogOdds);
  }

  void move(int from, int to) {
    logOdds[to] = logOdds[from];
    values[to] = values[from];
  }

  /** Notes a species' trials, for the next {@link #update}. */
  void observe(int species, int successes, int trials) {
    batch.set(species, alpha + successes, beta + (trials - successes));
  }

  /**
   * Draws the probabilities of the species that exist, then the shapes given those, and then the
   * rest from their prior. The shapes' step sums the rest out, so they must be drawn after it.
   */
  void update(Rng rng, int existing, boolean tuning) {
    VectorKernels vectors = kernels.vectors();
    members = existing;
    batch.draw(rng, members);
    batch.logOdds(logOdds, members);
    vectors.softplus(logOdds, work, values, members);
    sumOfLogComplements = -vectors.sum(work, members);
    vectors.subtract(logOdds, work, work, members);
    sumOfLogs = vectors.sum(work, members);
    double density = applyAsDouble(logShapes);
    for (int step = 0; step < SHAPE_STEPS; step++) {
      density = walk.step(logShapes, density, this, rng, tuning);
    }
    alpha = Portable.exp(logShapes[0]);
    beta = Portable.exp(logShapes[1]);
    drawFromPrior(rng, members);
  }

  private void drawFromPrior(Rng rng, int from) {
    int count = values.length - from;
    for (int i = 0; i < count; i++) {
      batch.set(i, alpha, beta);
    }
    System.arraycopy(batch.draw(rng, count), 0, values, from, count);
    batch.logOdds(work, count);
    System.arraycopy(work, 0, logOdds, from, count);
  }

  /** The conditional log density of the shapes' logarithms. */
  @Override
  public double applyAsDouble(double[] point) {
    double a = Portable.exp(point[0]);
    double b = Portable.exp(point[1]);
    if (!RichnessSpec.inRange(a) || !RichnessSpec.inRange(b)) {
      return Double.NEGATIVE_INFINITY;
    }
    double logPrior = alphaPrior.logKernel(a) + betaPrior.logKernel(b) + point[0] + point[1];
    return logPrior + a * sumOfLogs + b * sumOfLogComplements - members * Special.logBeta(a, b);
  }
}
