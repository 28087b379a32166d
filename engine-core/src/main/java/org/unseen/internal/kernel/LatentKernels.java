package org.unseen.internal.kernel;

/**
 * Updates of binary latent states, which are held as 0.0 or 1.0 so that they can serve as weights.
 * State i is 1 if {@code seen[i]} is 1 or {@code Counter.uniform(key, i)} is below its probability.
 * Each method returns how many of the states it wrote are 1.
 */
public interface LatentKernels {
  /** The Z update with one probability, for the states from {@code from} up to {@code to}. */
  int draw(long key, double probability, double[] seen, double[] states, int from, int to);

  /** The Z update with a probability for each state, at the same index. */
  int draw(long key, double[] probabilities, double[] seen, double[] states, int from, int to);

  /**
   * The W update of the beta richness model, with Z summed out, for the species from {@code from}
   * up to {@code to}. Species that were seen belong outside that range.
   *
   * <p>A species exists with odds inclusion / (1 - inclusion) times the chance that it was missed
   * everywhere: the product over sites of 1 - psi + psi (1 - p)^visits.
   */
  int drawMembership(
      long key,
      double inclusion,
      double[] psi,
      double[] p,
      Effort effort,
      double[] states,
      int from,
      int to);

  /**
   * A survey's sites, grouped by how often they were visited.
   *
   * @param visits each group's number of visits to a site
   * @param sites each group's number of sites
   */
  record Effort(int[] visits, int[] sites) {}
}
