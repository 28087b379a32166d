package org.unseen.internal.family.capture;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.kernel.VectorKernels;
import org.unseen.internal.math.Portable;
import org.unseen.internal.random.Rng;
import org.unseen.internal.sampler.RandomWalk;
import org.unseen.internal.sampler.SweepChain;

/**
 * The Gibbs sampler of Mh. Each animal on the padded list has a standard normal effect, and those
 * that exist come first. The mean and deviation move twice, with the animals' logits held and then
 * with their effects held, as each way is slow where the other is quick (Yu and Meng 2011).
 */
final class HeterogeneityGibbs implements SweepChain {
  private static final int STEPS = 3;

  private final CaptureSpec spec;
  private final Kernels kernels;
  private final Rng rng;
  private final int seen;
  private final int occasions;
  private final double[] point = new double[2];
  private final double[] captures;
  private final double[] effects;
  private final double[] proposals;
  private final double[] logits;
  private final double[] softplus;
  private final double[] movedSoftplus;
  private final double[] chances;
  private final double[] exists;
  private final RandomWalk centredWalk = new RandomWalk(2, 0.1);
  private final RandomWalk standardWalk = new RandomWalk(2, 0.1);
  private final ToDoubleFunction<double[]> givenLogits = this::givenLogits;
  private final ToDoubleFunction<double[]> givenEffects = this::givenEffects;
  private double meanLogit;
  private double logitSquares;
  private double inclusion;
  private int total;

  HeterogeneityGibbs(CaptureSpec spec, Kernels kernels, Rng rng) {
    this.spec = spec;
    this.kernels = kernels;
    this.rng = rng;
    seen = spec.data().seen();
    occasions = spec.data().occasions();
    int size = spec.bound().size();
    captures = new double[size];
    effects = new double[size];
    proposals = new double[size];
    logits = new double[size];
    softplus = new double[size];
    movedSoftplus = new double[size];
    chances = new double[size];
    exists = new double[size];
    int filled = 0;
    for (int times = 1; times <= occasions; times++) {
      Arrays.fill(captures, filled, filled + spec.data().caughtTimes(times), times);
      filled += spec.data().caughtTimes(times);
    }
    total = seen + spec.drawStart(rng);
    point[0] = spec.data().roughLogit(total) + rng.uniform() - 0.5;
    point[1] = 0.5 - 2 * rng.uniform();
    drawEffectsFromPrior(0);
  }

  @Override
  public void sweep(boolean tuning) {
    moveEffects();
    moveGivenLogits(tuning);
    move(standardWalk, givenEffects, tuning);
    // The steps above sum out the animals that do not exist, so their effects are drawn after.
    drawEffectsFromPrior(total);
    inclusion = spec.drawInclusion(rng, total - seen);
    drawMembers();
  }

  private void drawEffectsFromPrior(int from) {
    for (int i = from; i < effects.length; i++) {
      effects[i] = rng.normal();
    }
  }

  /** Fills in the logits of so many animals, and log(1 + e^logit) for each. */
  private void fillLogits(double[] at, double[] someEffects, double[] out, int count) {
    kernels.vectors().affine(Portable.exp(at[1]), someEffects, at[0], logits, count);
    kernels.vectors().softplus(logits, out, chances, count);
  }

  private void moveEffects() {
    double sd = Portable.exp(point[1]);
    double step = 2.4 / Math.sqrt(1 + sd * sd * occasions / 6);
    for (int i = 0; i < total; i++) {
      proposals[i] = effects[i] + step * rng.normal();
    }
    fillLogits(point, effects, softplus, total);
    fillLogits(point, proposals, movedSoftplus, total);
    for (int i = 0; i < total; i++) {
      double gain =
          (proposals[i] - effects[i]) * (captures[i] * sd - 0.5 * (proposals[i] + effects[i]))
              - occasions * (movedSoftplus[i] - softplus[i]);
      effects[i] = gain > -rng.exponential() ? proposals[i] : effects[i];
    }
  }

  private void moveGivenLogits(boolean tuning) {
    VectorKernels vectors = kernels.vectors();
    double mean = point[0];
    double sd = Portable.exp(point[1]);
    double meanEffect = vectors.sum(effects, total) / total;
    meanLogit = mean + sd * meanEffect;
    logitSquares =
        sd * sd * (vectors.dot(effects, effects, total) - total * meanEffect * meanEffect);
    move(centredWalk, givenLogits, tuning);
    double newSd = Portable.exp(point[1]);
    vectors.affine(sd / newSd, effects, (mean - point[0]) / newSd, effects, total);
  }

  private void move(RandomWalk walk, ToDoubleFunction<double[]> target, boolean tuning) {
    double density = target.applyAsDouble(point);
    for (int step = 0; step < STEPS; step++) {
      density = walk.step(point, density, target, rng, tuning);
    }
  }

  /** The chain's point is the mean and the log of the deviation. */
  private double logPrior(double[] at) {
    return spec.logPrior(at[0], Portable.exp(at[1])) + at[1];
  }

  private double givenLogits(double[] at) {
    double squares = logitSquares + total * (meanLogit - at[0]) * (meanLogit - at[0]);
    return logPrior(at) - total * at[1] - 0.5 * squares * Portable.exp(-2 * at[1]);
  }

  private double givenEffects(double[] at) {
    fillLogits(at, effects, softplus, total);
    VectorKernels vectors = kernels.vectors();
    return logPrior(at)
        + vectors.dot(captures, logits, seen)
        - occasions * vectors.sum(softplus, total);
  }

  /** Draws which padded animals exist, and moves those up behind the ones that were caught. */
  private void drawMembers() {
    int size = effects.length;
    fillLogits(point, effects, softplus, size);
    kernels.vectors().affine(-occasions, softplus, Portable.logit(inclusion), chances, size);
    kernels.vectors().logistic(chances, chances, size);
    // No padded animal has a capture, so the captures serve as the mask of those seen.
    total = seen + kernels.latent().draw(rng.nextLong(), chances, captures, exists, seen, size);
    int next = seen;
    for (int i = seen; next < total; i++) {
      if (exists[i] == 1) {
        effects[next++] = effects[i];
      }
    }
  }

  @Override
  public void record(double[] row) {
    row[CaptureLayout.TOTAL] = total;
    row[CaptureLayout.INCLUSION] = inclusion;
    row[CaptureLayout.FIRST_IN_DRAW] = point[0];
    row[CaptureLayout.FIRST_IN_DRAW + 1] = Portable.exp(point[1]);
  }
}
