package org.unseen.internal.composition;

import java.util.List;
import org.unseen.internal.composition.glm.Basis;
import org.unseen.internal.random.Rng;

/**
 * Leaves the data and the null fit as they are, and permutes what a term adds to the columns before
 * it. Whatever the null model has overfitted, it has then overfitted in every resample too.
 *
 * @param from the rank of the null model
 * @param to the rank with the term
 */
record TermPermutation(
    Setting setting, CommunityFit nullFit, double[] before, int from, int to, SiteDraws draws)
    implements Resampler {
  @Override
  public void resample(List<Rng> streams, Exceedances counts) {
    int[] sources = new int[setting.sites()];
    for (Rng rng : streams) {
      draws.draw(rng, sources);
      Basis basis = setting.basis().permuted(from, to, sources);
      CommunityFit fit = nullFit.copy();
      new Submodel(setting, basis, basis.rank()).fit(List.of(fit));
      if (fit.converged()) {
        counts.add(fit.statistics(before));
      } else {
        counts.addFailure();
      }
    }
  }
}
