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
  /** A step aims at no more than this share of its distance beyond the centre. */
  private static final double MOST_OVERSHOOT = 0.9;

  /** Slice steps are kept for this share of the updates, to leave any tail that is not normal. */
  private static final double SHARE_OF_SLICES = 0.05;

  private static final double SLICE_WIDTH = 3;
  private static final double LEAST_ACCEPTANCE = 0.6;
  private static final double LEARNING_RATE = 0.005;
  private static final double FIRST_RATE = 0.1;

  // Running means of the standardised coordinate and of its squared deviation.
  private double offset;
  private double variance = 1;

  // The same for the coordinate itself.
  private double mean;
  private double squares;

  private double persistence;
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
    boolean trusted = acceptance > LEAST_ACCEPTANCE && rng.uniform() > SHARE_OF_SLICES;
    double next = trusted ? x : Slice.step(logDensity, x, SLICE_WIDTH * scale, rng);
    if (!trusted && !tuning) {
      return next;
    }
    double gap = (next - centre) / scale - offset;
    double proposedGap =
        persistence * gap + Math.sqrt((1 - persistence * persistence) * variance) * rng.normal();
    double proposed = centre + scale * (offset + proposedGap);
    boolean accepted =
        logDensity.applyAsDouble(proposed)
                - logDensity.applyAsDouble(next)
                + (proposedGap * proposedGap - gap * gap) / (2 * variance)
            > -rng.exponential();
    if (tuning && Double.isFinite(gap)) {
      offset += rate * gap;
      variance += rate * (Math.min(9, gap * gap) - variance);
      mean += rate * (next - mean);
      squares += rate * ((next - mean) * (next - mean) - squares);
      // This much just cancels the pull of the species back towards where the coordinate was.
      double excess = squares / (scale * scale * variance) - 1;
      persistence = -Math.max(0, Math.min(MOST_OVERSHOOT, excess));
      acceptance += rate * ((accepted ? 1 : 0) - acceptance);
      rate = Math.max(LEARNING_RATE, rate / (1 + rate));
    }
    return accepted ? proposed : next;
  }
}
