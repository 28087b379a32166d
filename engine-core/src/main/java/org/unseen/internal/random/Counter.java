package org.unseen.internal.random;

import static org.unseen.internal.math.Coefficients.ALMOST_ONE;
import static org.unseen.internal.math.Coefficients.ONE_BITS;

/**
 * Random numbers as a pure function of a key and an index, so that vector lanes share no state.
 * This is SplitMix64 (Steele, Lea and Flood 2014). Take a new key from {@link Rng#nextLong} for
 * each use.
 */
public final class Counter {
  /** The step between the states of neighbouring indices. */
  public static final long STEP = 0x9e3779b97f4a7c15L;

  public static final long FIRST_MULTIPLIER = 0xbf58476d1ce4e5b9L;
  public static final long SECOND_MULTIPLIER = 0x94d049bb133111ebL;

  private Counter() {}

  /** A uniform variate in (0, 1). */
  public static double uniform(long key, long index) {
    return uniformAt(key + index * STEP);
  }

  /** The uniform variate of the state key + index * STEP, for loops that step the state. */
  public static double uniformAt(long state) {
    return toUniform(mix(state));
  }

  /** The 64 random bits of a state. */
  public static long mix(long state) {
    long bits = (state ^ (state >>> 30)) * FIRST_MULTIPLIER;
    bits = (bits ^ (bits >>> 27)) * SECOND_MULTIPLIER;
    return bits ^ (bits >>> 31);
  }

  /** The middle of one of 2^52 equal cells of (0, 1). */
  static double toUniform(long bits) {
    return Double.longBitsToDouble((bits >>> 12) | ONE_BITS) - ALMOST_ONE;
  }
}
