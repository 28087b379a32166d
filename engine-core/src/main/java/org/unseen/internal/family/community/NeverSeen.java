package org.unseen.internal.family.community;

import org.unseen.internal.augment.Bound;
import org.unseen.internal.random.Rng;
import org.unseen.internal.random.Variates;

/**
 * Draws the species that exist but were never seen. A species drawn from the community is kept with
 * the chance that it would have been missed everywhere, so a draw is exact and costs about as many
 * likelihoods as there are species, however long the padded list. A workspace for one thread.
 */
final class NeverSeen {
  private static final int LARGEST_BATCH = 64;

  /** Only parameters that the data all but rule out need more rejections for each species. */
  private static final long PATIENCE = 1000;

  private final SpeciesLikelihood likelihood;
  private final Members candidates;
  private final Members kept;
  private int next;

  /** The batch is how many candidates to make at once. */
  NeverSeen(SpeciesLikelihood likelihood, int size, int batch) {
    this.likelihood = likelihood;
    candidates = new Members(size, Math.min(batch, LARGEST_BATCH));
    kept = new Members(size, 0);
  }

  /**
   * Replaces the members after those seen, given the chance of inclusion. If it runs out of
   * patience they stay as they are, which leaves the posterior intact.
   */
  void replace(
      Members members, Bound bound, double inclusion, SpeciesDistribution community, Rng rng) {
    start();
    long rejections = PATIENCE * bound.size();
    // A rejection sends a place on the list back to the start, where it may turn out to be empty.
    for (int open = bound.padding(); open > 0 && rejections >= 0; ) {
      int included = Variates.binomial(rng, open, inclusion);
      open = 0;
      for (int i = 0; i < included; i++) {
        open += tryCandidate(community, rng) ? 0 : 1;
      }
      rejections -= open;
    }
    if (rejections >= 0) {
      members.resize(bound.seen());
      for (int k = 0; k < kept.count(); k++) {
        members.append(kept, k);
      }
    }
  }

  /**
   * So many species, given that each was missed everywhere. If patience runs out, the most elusive
   * candidate so far stands in for the rest.
   */
  Members draw(int count, int listed, SpeciesDistribution community, Rng rng) {
    start();
    Members elusive = new Members(candidates.coefficients().length, 1);
    elusive.logLikelihoods()[0] = Double.NEGATIVE_INFINITY;
    for (long tries = PATIENCE * listed; kept.count() < count; tries--) {
      if (tries <= 0) {
        kept.append(elusive, 0);
      } else if (!tryCandidate(community, rng)
          && candidates.logLikelihoods()[next - 1] > elusive.logLikelihoods()[0]) {
        elusive.take(0, candidates, next - 1);
      }
    }
    return kept;
  }

  private void start() {
    next = candidates.count();
    kept.resize(0);
  }

  private boolean tryCandidate(SpeciesDistribution community, Rng rng) {
    if (next == candidates.count()) {
      community.draw(rng, candidates.coefficients(), candidates.count());
      likelihood.evaluate(candidates, 0);
      next = 0;
    }
    boolean missed = candidates.logLikelihoods()[next] > -rng.exponential();
    if (missed) {
      kept.append(candidates, next);
    }
    next++;
    return missed;
  }
}
