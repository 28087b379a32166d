package org.unseen.internal.sitewise;

import java.util.List;
import org.unseen.internal.data.Axis;
import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.model.Part;
import org.unseen.internal.model.SiteStates;

/**
 * A likelihood as a function of coefficients. A point holds each design's coefficients in turn, and
 * then the log of each estimated scalar. With random intercepts it goes on as {@link Coordinates}
 * says. Immutable.
 *
 * @param blocks the sites
 * @param designs the parts that the model has
 * @param scalars positive values that no formula sets, such as a negative binomial's size: NaN for
 *     each that is estimated, and then the known ones
 * @param states the latent states
 * @param stateAxis the level at which each of them has a value
 * @param likelihoods the family's likelihood
 * @param groups the random intercepts
 */
public record SiteRegression(
    List<SiteBlock> blocks,
    List<BlockedDesign> designs,
    double[] scalars,
    List<SiteStates.State> states,
    Axis stateAxis,
    Factory likelihoods,
    List<BlockedGroups> groups) {

  /** Makes a family's workspace for a run of blocks. */
  @FunctionalInterface
  public interface Factory {
    SiteLikelihood create(Kernels kernels, List<SiteBlock> blocks);
  }

  public BlockedDesign design(Part part) {
    int place = 0;
    while (designs.get(place).part() != part) {
      place++;
    }
    return designs.get(place);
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
    return coefficients() + estimatedScalars() + groups.size();
  }

  /** The length of a point that has the groups' effects too. */
  public int length() {
    if (groups.isEmpty()) {
      return dimension();
    }
    BlockedGroups last = groups.get(groups.size() - 1);
    return last.places().first() + last.levels();
  }

  /**
   * The same likelihood with every group's effect at 0, over the coefficients and scalars alone.
   */
  public SiteRegression pooled() {
    return new SiteRegression(blocks, designs, scalars, states, stateAxis, likelihoods, List.of());
  }
}
