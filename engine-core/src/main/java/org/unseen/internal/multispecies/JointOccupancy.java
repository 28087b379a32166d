package org.unseen.internal.multispecies;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.kernel.LaneSums;
import org.unseen.internal.kernel.VectorKernels;
import org.unseen.internal.math.Portable;
import org.unseen.internal.random.Rng;

/**
 * Joint states whose interactions, and so G, are the same at every site.
 *
 * <p>With the species split in two halves it is a matrix, and a site's total is u' G v for the
 * chances u and v of the halves' states. So the work is matrix products, with a site in each lane.
 */
public final class JointOccupancy implements JointStates {
  /** The doubles in a block of half-states by sites, which should stay in the nearest caches. */
  private static final int BLOCK_DOUBLES = 4096;

  private static final int MOST_BLOCK_SITES = 512;

  /** The columns that a matrix product takes at once. Stale ones that fill a tile do no harm. */
  private static final int TILE = 16;

  private final int species;
  private final Kernels kernels;
  private final int block;
  private final Half low;
  private final Half high;
  private final double[] weights;
  private final double[][] lowsBySite;
  private final double[][] tallies;
  private final double[] totals;
  private final double[] blockTotals;
  private final double[] present;
  private final double[] absent;
  private final double[] sums;
  private double logScale;

  public JointOccupancy(int species, Kernels kernels) {
    this.species = species;
    this.kernels = kernels;
    int lows = (species + 1) / 2;
    block = Math.min(MOST_BLOCK_SITES, BLOCK_DOUBLES >> lows);
    low = new Half(0, lows);
    high = new Half(lows, species - lows);
    weights = new double[1 << species];
    lowsBySite = new double[block][low.states];
    tallies = new double[high.states][low.states];
    totals = new double[weights.length];
    blockTotals = new double[weights.length];
    present = new double[block];
    absent = new double[block];
    sums = new double[block];
  }

  /** The number of pairs among so many species. */
  public static int pairs(int species) {
    return species * (species - 1) / 2;
  }

  /** The place of a pair in the order (0, 1), (0, 2), ..., (1, 2), ..., whichever comes first. */
  public static int pair(int species, int one, int other) {
    int first = Math.min(one, other);
    return pairs(species) - pairs(species - first) + Math.max(one, other) - first - 1;
  }

  /** Takes the interactions, in the order of {@link #pair}, and clears the pairs' totals. */
  public void setInteractions(double[] values, int first) {
    weights[0] = 0;
    logScale = 0;
    for (int k = 0; k < species; k++) {
      int top = 1 << k;
      weights[top] = 0;
      for (int l = 0; l < k; l++) {
        double interaction = values[first + pair(species, l, k)];
        for (int state = top; state < top + (1 << l); state++) {
          weights[state + (1 << l)] = weights[state] + interaction;
        }
      }
      for (int state = 0; state < top; state++) {
        weights[top + state] += weights[state];
        logScale = Math.max(logScale, weights[top + state]);
      }
    }
    VectorKernels vectors = kernels.vectors();
    vectors.affine(1, weights, -logScale, weights, weights.length);
    vectors.exp(weights, weights, weights.length);
    for (int state = 0; state < weights.length; state++) {
      low.table[state & (low.states - 1)][state >> low.size] = weights[state];
      high.table[state >> low.size][state & (low.states - 1)] = weights[state];
    }
    Arrays.fill(totals, 0);
  }

  @Override
  public double sum(
      double[][] logOdds,
      int sites,
      double @Nullable [] bySite,
      double @Nullable [][] marginals,
      double tally) {
    VectorKernels vectors = kernels.vectors();
    double total = sites * logScale;
    for (int from = 0; from < sites; from += block) {
      int n = Math.min(block, sites - from);
      sumBlock(logOdds, from, n);
      total += vectors.sumOfLogs(sums, n);
      for (int i = 0; bySite != null && i < n; i++) {
        bySite[from + i] = Portable.log(sums[i]) + logScale;
      }
      if (marginals != null) {
        high.weigh(low, n);
        low.fold(marginals, from, n);
        high.fold(marginals, from, n);
        if (tally != 0) {
          tally(tally, n);
        }
      }
    }
    return total;
  }

  private void sumBlock(double[][] logOdds, int from, int n) {
    low.expand(logOdds, from, n);
    high.expand(logOdds, from, n);
    low.weigh(high, n);
    Arrays.fill(sums, 0, n, 0);
    for (double[] state : low.weighted) {
      kernels.vectors().add(sums, state, sums, n);
    }
  }

  @Override
  public void draw(double[][] logOdds, int sites, Rng rng, double[][] states) {
    for (int from = 0; from < sites; from += block) {
      int n = Math.min(block, sites - from);
      sumBlock(logOdds, from, n);
      for (int i = 0; i < n; i++) {
        for (int state = 0; state < low.states; state++) {
          blockTotals[state] = low.weighted[state][i];
        }
        int lows = choose(low.states, rng);
        for (int state = 0; state < high.states; state++) {
          blockTotals[state] = low.table[lows][state] * high.chances[state][i];
        }
        int all = lows | (choose(high.states, rng) << low.size);
        for (int k = 0; k < species; k++) {
          states[k][from + i] = (all >> k) & 1;
        }
      }
    }
  }

  private int choose(int states, Rng rng) {
    for (int state = 1; state < states; state++) {
      blockTotals[state] += blockTotals[state - 1];
    }
    double target = rng.uniform() * blockTotals[states - 1];
    int state = 0;
    while (state < states - 1 && blockTotals[state] < target) {
      state++;
    }
    return state;
  }

  private void tally(double weight, int n) {
    VectorKernels vectors = kernels.vectors();
    for (int state = 0; state < high.states; state++) {
      vectors.divide(high.chances[state], sums, high.weighted[state], n);
    }
    if (low.states < TILE) {
      for (int state = 0; state < high.states; state++) {
        vectors.columnDots(low.chances, high.weighted[state], tallies[state], 0, n);
      }
    } else {
      for (int state = 0; state < low.states; state++) {
        for (int i = 0; i < n; i++) {
          lowsBySite[i][state] = low.chances[state][i];
        }
      }
      kernels.multispecies().matrixProduct(high.weighted, lowsBySite, tallies, n, low.states);
    }
    for (int state = 0; state < high.states; state++) {
      System.arraycopy(tallies[state], 0, blockTotals, state * low.states, low.states);
    }
    vectors.axpy(weight, blockTotals, totals, totals.length);
  }

  /** Writes each pair's chance of both being present, summed over the sites that were tallied. */
  public void pairTotals(double[] out, int first) {
    kernels.vectors().multiply(totals, weights, blockTotals, totals.length);
    for (int bit = 1; bit < blockTotals.length; bit <<= 1) {
      for (int start = 0; start < blockTotals.length; start += 2 * bit) {
        for (int state = start; state < start + bit; state++) {
          blockTotals[state] += blockTotals[state + bit];
        }
      }
    }
    for (int k = 0; k < species; k++) {
      for (int l = k + 1; l < species; l++) {
        out[first + pair(species, k, l)] = blockTotals[(1 << k) | (1 << l)];
      }
    }
  }

  /** Some of the species, with a row for each of their joint states over a block of sites. */
  private final class Half {
    private final int first;
    private final int size;
    private final int states;

    /** G, with a row for each of this half's states. */
    private final double[][] table;

    private final double[][] chances;
    private final double[][] weighted;

    Half(int first, int size) {
      this.first = first;
      this.size = size;
      states = 1 << size;
      table = new double[states][1 << (species - size)];
      chances = new double[states][block];
      weighted = new double[states][block];
    }

    void expand(double[][] logOdds, int from, int n) {
      VectorKernels vectors = kernels.vectors();
      Arrays.fill(chances[0], 0, n, 1);
      for (int k = 0; k < size; k++) {
        System.arraycopy(logOdds[first + k], from, present, 0, n);
        kernels.multispecies().bothChances(present, absent, LaneSums.padded(n));
        for (int state = 0; state < 1 << k; state++) {
          vectors.multiply(chances[state], present, chances[state + (1 << k)], n);
          vectors.multiply(chances[state], absent, chances[state], n);
        }
      }
    }

    /** Sums the other half out of each state's weight. */
    void weigh(Half other, int n) {
      VectorKernels vectors = kernels.vectors();
      kernels
          .multispecies()
          .matrixProduct(table, other.chances, weighted, other.states, (n + TILE - 1) & -TILE);
      for (int state = 0; state < states; state++) {
        vectors.multiply(weighted[state], chances[state], weighted[state], n);
      }
    }

    /** Takes each species' share of the weight, summing the species out one by one. */
    void fold(double[][] marginals, int from, int n) {
      VectorKernels vectors = kernels.vectors();
      for (int k = size - 1; k >= 0; k--) {
        Arrays.fill(present, 0, n, 0);
        for (int state = 0; state < 1 << k; state++) {
          double[] with = weighted[state + (1 << k)];
          vectors.add(present, with, present, n);
          vectors.add(weighted[state], with, weighted[state], n);
        }
        vectors.divide(present, sums, present, n);
        System.arraycopy(present, 0, marginals[first + k], from, n);
      }
    }
  }
}
