package org.unseen.internal.multispecies;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.kernel.LaneSums;
import org.unseen.internal.kernel.VectorKernels;
import org.unseen.internal.random.Rng;

/**
 * Joint states whose interactions differ from site to site, with a site in each lane. The states'
 * weights are built a species at a time, and summed out in the reverse order. Either way takes
 * about three operations for each state, however many pairs there are.
 */
public final class VaryingJointStates implements JointStates {
  /** The doubles in a block of states by sites, which should stay in the nearer caches. */
  private static final int BLOCK_DOUBLES = 16_384;

  private static final int LEAST_BLOCK_SITES = 32;
  private static final int MOST_BLOCK_SITES = 512;

  private final int species;
  private final Kernels kernels;
  private final int block;
  private final double[][] oddsRatios;
  private final double[][] tallies;
  private final double[][] weights;
  private final double[] sums;
  private final double[] scratch;

  /** A workspace for up to so many sites. */
  public VaryingJointStates(int species, int sites, Kernels kernels) {
    this.species = species;
    this.kernels = kernels;
    block = Math.max(LEAST_BLOCK_SITES, Math.min(MOST_BLOCK_SITES, BLOCK_DOUBLES >> species));
    oddsRatios = new double[JointOccupancy.pairs(species)][sites];
    tallies = new double[oddsRatios.length][sites];
    weights = new double[1 << species][block];
    sums = new double[block];
    scratch = new double[block];
  }

  /**
   * Takes the interactions, and clears the tallies.
   *
   * @param interactions from row {@code first} on, each pair's at each site
   */
  public void setInteractions(double[][] interactions, int first, int sites) {
    for (int pair = 0; pair < oddsRatios.length; pair++) {
      kernels.vectors().exp(interactions[first + pair], oddsRatios[pair], sites);
      Arrays.fill(tallies[pair], 0);
    }
  }

  /** At each site, the weighted sum of the tallied chances that both of a pair are present. */
  public double[] tally(int pair) {
    return tallies[pair];
  }

  @Override
  public double sum(
      double[][] logOdds,
      int sites,
      double @Nullable [] bySite,
      double @Nullable [][] marginals,
      double tally) {
    double total = 0;
    for (int from = 0; from < sites; from += block) {
      int n = Math.min(block, sites - from);
      weigh(logOdds, from, n);
      total += kernels.vectors().sumOfLogs(sums, n);
      if (bySite != null) {
        kernels.vectors().log(sums, scratch, n);
        System.arraycopy(scratch, 0, bySite, from, n);
      }
      if (marginals != null) {
        fold(marginals, tally, from, n);
      }
    }
    return total;
  }

  @Override
  public void draw(double[][] logOdds, int sites, Rng rng, double[][] states) {
    for (int from = 0; from < sites; from += block) {
      int n = Math.min(block, sites - from);
      weigh(logOdds, from, n);
      for (int i = 0; i < n; i++) {
        int state = 0;
        double rest = rng.uniform() * sums[i] - weights[0][i];
        while (rest > 0 && state < weights.length - 1) {
          rest -= weights[++state][i];
        }
        for (int k = 0; k < species; k++) {
          states[k][from + i] = (state >> k) & 1;
        }
      }
    }
  }

  private void weigh(double[][] logOdds, int from, int n) {
    VectorKernels vectors = kernels.vectors();
    Arrays.fill(weights[0], 0, n, 1);
    for (int k = 0; k < species; k++) {
      int top = 1 << k;
      System.arraycopy(logOdds[k], from, weights[top], 0, n);
      kernels.multispecies().bothChances(weights[top], sums, LaneSums.padded(n));
      // What joining each state of the earlier species multiplies its weight by.
      for (int l = 0; l < k; l++) {
        System.arraycopy(oddsRatios[JointOccupancy.pair(species, l, k)], from, scratch, 0, n);
        for (int state = top; state < top + (1 << l); state++) {
          vectors.multiply(weights[state], scratch, weights[state + (1 << l)], n);
        }
      }
      for (int state = 0; state < top; state++) {
        vectors.multiply(weights[top + state], weights[state], weights[top + state], n);
        vectors.multiply(weights[state], sums, weights[state], n);
      }
    }
    Arrays.fill(sums, 0, n, 0);
    for (double[] state : weights) {
      vectors.add(sums, state, sums, n);
    }
  }

  /** Sums the species out from the last. The states that hold one give its share and its pairs'. */
  private void fold(double[][] marginals, double tally, int from, int n) {
    VectorKernels vectors = kernels.vectors();
    for (int k = species - 1; k >= 0; k--) {
      int top = 1 << k;
      addStates(top, 0, top, n);
      for (int l = k - 1; l >= 0; l--) {
        int both = top + (1 << l);
        addStates(both, top, 1 << l, n);
        if (tally != 0) {
          for (int half = (1 << l) >> 1; half > 0; half >>= 1) {
            addStates(both + half, both, half, n);
          }
          vectors.divide(weights[both], sums, scratch, n);
          double[] together = tallies[JointOccupancy.pair(species, l, k)];
          for (int i = 0; i < n; i++) {
            together[from + i] += tally * scratch[i];
          }
        }
      }
      vectors.divide(weights[top], sums, scratch, n);
      System.arraycopy(scratch, 0, marginals[k], from, n);
    }
  }

  private void addStates(int source, int target, int count, int n) {
    for (int state = 0; state < count; state++) {
      kernels
          .vectors()
          .add(weights[target + state], weights[source + state], weights[target + state], n);
    }
  }
}
