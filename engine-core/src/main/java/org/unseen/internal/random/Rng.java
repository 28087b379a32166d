package org.unseen.internal.random;

import java.util.function.Supplier;
import org.apache.commons.rng.core.source64.L64X128Mix;

/**
 * A random stream for one thread at a time: L64X128Mix (Steele and Vigna 2021). A stream belongs to
 * a piece of work, such as a chain or a replicate, and never to the thread that runs it.
 */
public final class Rng {
  private final L64X128Mix source;

  private Rng(L64X128Mix source) {
    this.source = source;
  }

  /** The root stream of a seed. */
  public static Rng seeded(long seed) {
    return keyed(seed);
  }

  /**
   * The stream of the piece of work that a path names, such as (scenario, replicate, chain). Paths
   * that differ in any way, length included, give independent streams.
   */
  public static Rng keyed(long seed, long... path) {
    // Two words of hash keep collisions out of reach, however many pieces a study has.
    long first = Counter.mix(seed + Counter.STEP);
    long second = Counter.mix(first + Counter.STEP);
    for (long step : path) {
      first = Counter.mix(first + Counter.STEP + Counter.mix(second ^ step));
      second = Counter.mix(second + Counter.STEP + first);
    }
    return new Rng(
        new L64X128Mix(
            first, second, Counter.mix(first - second), Counter.mix(second + Counter.STEP)));
  }

  /** A new, independent stream. This one advances. */
  public Rng split() {
    return splitLater().get();
  }

  /**
   * A split whose stream is made by the thread that will use it. Streams made side by side share
   * cache lines, and threads that draw from them slow each other down.
   */
  public Supplier<Rng> splitLater() {
    long[] seed = {nextLong(), nextLong(), nextLong(), nextLong()};
    return () -> new Rng(new L64X128Mix(seed[0], seed[1], seed[2], seed[3]));
  }

  /** 64 random bits. */
  public long nextLong() {
    return source.next();
  }

  /** A whole number from 0 to n - 1, each equally likely. */
  public int nextInt(int n) {
    return source.nextInt(n);
  }

  /** A uniform variate, never 0 or 1. */
  public double uniform() {
    return Counter.toUniform(nextLong());
  }

  /** A standard normal variate. */
  public double normal() {
    return Ziggurat.normal(this);
  }

  /** An exponential variate of rate 1, never 0. */
  public double exponential() {
    return Ziggurat.exponential(this);
  }
}
