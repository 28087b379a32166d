package org.unseen.internal.sitewise;

import java.util.List;
import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.model.Part;

/**
 * A likelihood as a function of coefficients. A point holds each design's coefficients in turn, and
 * then the log of the size if that is estimated. Immutable.
 *
 * @param blocks the sites
 * @param designs the parts that the model has, in the order of {@link Part}
 * @param size a negative binomial's size: infinite if there is none, and NaN if it is estimated
 * @param states the number of latent states at a site
 * @param likelihoods the family's likelihood
 */
public record SiteRegression(
    List<SiteBlock> blocks,
    List<BlockedDesign> designs,
    double size,
    int states,
    Factory likelihoods) {

  /** Makes a family's workspace for a run of blocks. */
  @FunctionalInterface
  public interface Factory {
    SiteLikelihood create(Kernels kernels, List<SiteBlock> blocks);
  }

  public boolean estimatesSize() {
    return Double.isNaN(size);
  }

  /** The number of coefficients, which is also where the log of the size lies. */
  public int coefficients() {
    BlockedDesign last = designs.get(designs.size() - 1);
    return last.first() + last.size();
  }

  public int dimension() {
    return coefficients() + (estimatesSize() ? 1 : 0);
  }
}
