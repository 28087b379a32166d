package org.unseen.internal.sitewise;

import java.util.List;
import org.unseen.internal.data.Axis;
import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.model.SiteStates;

/**
 * A likelihood as a function of coefficients. A point holds each design's coefficients in turn, and
 * then the log of each estimated scalar. Immutable.
 *
 * @param blocks the sites
 * @param designs the parts that the model has
 * @param scalars positive values that no formula sets, such as a negative binomial's size: NaN for
 *     each that is estimated, and then the known ones
 * @param states the latent states
 * @param stateAxis the level at which each of them has a value
 * @param likelihoods the family's likelihood
 */
public record SiteRegression(
    List<SiteBlock> blocks,
    List<BlockedDesign> designs,
    double[] scalars,
    List<SiteStates.State> states,
    Axis stateAxis,
    Factory likelihoods) {

  /** Makes a family's workspace for a run of blocks. */
  @FunctionalInterface
  public interface Factory {
    SiteLikelihood create(Kernels kernels, List<SiteBlock> blocks);
  }

  public int estimatedScalars() {
    int count = 0;
    while (count < scalars.length && Double.isNaN(scalars[count])) {
      count++;
    }
    return count;
  }

  /** The number of coefficients, which is also where the scalars begin. */
  public int coefficients() {
    BlockedDesign last = designs.get(designs.size() - 1);
    return last.first() + last.size();
  }

  public int dimension() {
    return coefficients() + estimatedScalars();
  }
}
