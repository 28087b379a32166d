package org.unseen.internal.family.community;

import org.jspecify.annotations.Nullable;
import org.unseen.internal.augment.Bound;
import org.unseen.internal.kernel.Kernels;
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

  private final GammaStock exponentials;
  private int next;

  /** The batch is how many candidates to make at once. */
  NeverSeen(SpeciesLikelihood likelihood, int size, int batch, Kernels kernels) {

    this.likelihood = likelihood;
    candidates = new Members(size, Math.min(batch, LARGEST_BATCH));
    exponentials = new GammaStock(1, kernels);
    kept = new Members(size, 0);
  }

  /**
   * Replaces the members after those seen. If it runs out of patience they stay as they are, which
   * leaves the posterior intact.
   */
  void replace(Members members, Padding padding, SpeciesDistribution community, Rng rng) {
    Bound bound = padding.bound();
    if ((padding.isUniform()
            && drawUntilSeen(bound.seen() + 1, null, bound.padding(), community, rng) != null)
        || drawGivenInclusion(bound, padding.drawInclusion(members.count(), rng), community, rng)) {
      members.resize(bound.seen());
      members.append(kept);
    }
  }

  private boolean drawGivenInclusion(
      Bound bound, double inclusion, SpeciesDistribution community, Rng rng) {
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
    return rejections >= 0;
  }

  /**
   * So many species, given that each was missed everywhere. If patience runs out, the most elusive
   * candidate so far stands in for the rest.
   */
  Members draw(int count, int listed, SpeciesDistribution community, Rng rng) {
    start();
    exponentials.discard();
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

  /**
   * Draws species until so many would have been seen. Under a uniform prior, and for one more than
   * were seen, those missed on the way have the posterior of the never-seen species, with inclusion
   * integrated out.
   *
   * @param witnesses receives those that would have been seen, if it is given
   * @return those that were missed, or null if they would be more than the most allowed
   */
  @Nullable Members drawUntilSeen(
      int seen, @Nullable Members witnesses, int most, SpeciesDistribution community, Rng rng) {
    start();
    for (int found = 0; found < seen; ) {
      if (!tryCandidate(community, rng)) {
        if (witnesses != null) {
          witnesses.take(found, candidates, next - 1);
        }
        found++;
      } else if (kept.count() > most) {
        return null;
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
    boolean missed = candidates.logLikelihoods()[next] > -exponentials.next(rng);
    if (missed) {
      kept.append(candidates, next);
    }
    next++;
    return missed;
  }
}
