package org.unseen.internal.family.community;

import java.util.function.DoubleUnaryOperator;
import org.unseen.internal.random.Rng;
import org.unseen.internal.sampler.Slice;

/**
 * Updates one coordinate whose conditional is nearly normal, by a Metropolis step to the far side
 * of its centre (Adler 1981). Where the coordinate and the species follow each other, that halves
 * the time that they take to cross the posterior. Slice sampling serves until warm-up has learnt
 * the conditional's shape, and wherever a prior makes too many steps fail.
 */
final class Overrelaxation {
  /** The multiple of its distance from the centre that a step keeps. */
  private static final double PERSISTENCE = -0.7;

  private static final double SLICE_WIDTH = 3;
  private static final double LEAST_ACCEPTANCE = 0.6;
  private static final double LEARNING_RATE = 0.005;
  private static final double FIRST_RATE = 0.02;

  // Running means of the standardised coordinate and of its squared deviation.
  private double offset;
  private double variance = 1;
  private double acceptance;
  private double rate = FIRST_RATE;

  /** The next value. The rough centre and scale of the conditional must not depend on x. */
  double step(
      DoubleUnaryOperator logDensity,
      double x,
      double centre,
      double scale,
      Rng rng,
      boolean tuning) {
    boolean trusted = acceptance > LEAST_ACCEPTANCE;
    double next = trusted ? x : Slice.step(logDensity, x, SLICE_WIDTH * scale, rng);
    if (!trusted && !tuning) {
      return next;
    }
    double gap = (next - centre) / scale - offset;
    double proposedGap =
        PERSISTENCE * gap + Math.sqrt((1 - PERSISTENCE * PERSISTENCE) * variance) * rng.normal();
    double proposed = centre + scale * (offset + proposedGap);
    boolean accepted =
        logDensity.applyAsDouble(proposed)
                - logDensity.applyAsDouble(next)
                + (proposedGap * proposedGap - gap * gap) / (2 * variance)
            > -rng.exponential();
    if (tuning && Double.isFinite(gap)) {
      offset += rate * gap;
      variance += rate * (Math.min(9, gap * gap) - variance);
      acceptance += rate * ((accepted ? 1 : 0) - acceptance);
      rate = Math.max(LEARNING_RATE, rate / (1 + rate));
    }
    return accepted ? proposed : next;
  }
}
