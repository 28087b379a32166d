package org.unseen.internal.random;

import org.jspecify.annotations.Nullable;
import org.unseen.internal.math.Special;

/**
 * Random numbers that belong to a purpose and a place, and not to the order in which they are asked
 * for. Two surveys that differ in size then agree wherever they overlap, and each variate rises
 * with its mean, so two that differ in a parameter come out as alike as they can. Immutable.
 *
 * <p>A place is given as a row. Asking twice for one row gives the same random number, so each
 * variate of a model needs a purpose of its own.
 */
public final class KeyedDraws {
  private final long key;
  private final int @Nullable [] sites;
  private final int seasons;
  private final int visits;

  private KeyedDraws(long key, int @Nullable [] sites, int seasons, int visits) {
    this.key = key;
    this.sites = sites;
    this.seasons = seasons;
    this.visits = visits;
  }

  /** Draws for a plain list of rows, such as animals. This takes one number from the stream. */
  public static KeyedDraws of(Rng rng) {
    return new KeyedDraws(rng.nextLong(), null, 1, 1);
  }

  /**
   * Draws whose rows are at (site * seasons + season) * visits + visit.
   *
   * @param sites each site's identity, which it keeps in a survey of any size
   */
  public KeyedDraws over(int[] sites, int seasons, int visits) {
    return new KeyedDraws(key, sites, seasons, visits);
  }

  /** Independent draws at the same places, for a purpose such as "detection". */
  public KeyedDraws named(String purpose) {
    long mixed = step(key, -1L - purpose.length());
    for (int i = 0; i < purpose.length(); i++) {
      mixed = step(mixed, purpose.charAt(i));
    }
    return new KeyedDraws(mixed, sites, seasons, visits);
  }

  /** Independent draws at the same places, for one of several things such as species. */
  public KeyedDraws numbered(int index) {
    return new KeyedDraws(step(step(key, Long.MIN_VALUE), index), sites, seasons, visits);
  }

  public double uniform(int row) {
    return Counter.toUniform(bits(row));
  }

  public double normal(int row) {
    return Special.normalQuantile(uniform(row));
  }

  public boolean bernoulli(int row, double p) {
    return uniform(row) < p;
  }

  /** Fills in 1 or 0 for each visit of one site in one season. The arrays are over all the rows. */
  public void bernoullis(int unit, double[] chances, int[] out) {
    int site = unit / seasons;
    long ofSite = step(key, sites == null ? site : sites[site]);
    long season = (long) (unit - site * seasons) << Integer.SIZE;
    for (int visit = 0, row = unit * visits; visit < visits; visit++, row++) {
      // The sign bit, as a branch here could not be foreseen.
      out[row] =
          (int)
              (Double.doubleToRawLongBits(
                      Counter.toUniform(step(ofSite, season | visit)) - chances[row])
                  >>> (Long.SIZE - 1));
    }
  }

  public int poisson(int row, double mean) {
    return Variates.poisson(stream(row), mean);
  }

  public int binomial(int row, int trials, double p) {
    return trials == 0 ? 0 : Variates.risingBinomial(stream(row), trials, p);
  }

  /** A row's own stream, for a variate that takes more than one random number. */
  public Rng stream(int row) {
    return Rng.seeded(bits(row));
  }

  private long bits(int row) {
    int unit = visits == 1 ? row : row / visits;
    int site = unit / seasons;
    long within = (long) (unit - site * seasons) << Integer.SIZE | (row - unit * visits);
    return step(step(key, sites == null ? site : sites[site]), within);
  }

  private static long step(long key, long index) {
    return Counter.mix(key + (index + 1) * Counter.STEP);
  }
}
