package org.unseen.internal.closed;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.sitewise.BlockedDesign;
import org.unseen.internal.sitewise.Predictors;
import org.unseen.internal.sitewise.SiteBlock;
import org.unseen.internal.sitewise.SiteLikelihood;
import org.unseen.internal.sitewise.SlotScores;

/** A likelihood in which a site's visits depend on one number: its animals, or its presence. */
public abstract class ClosedLikelihood
    implements SiteLikelihood,
        SiteLikelihood.Curved,
        SiteLikelihood.Counted,
        SiteLikelihood.Augmented {
  private final Kernels kernels;
  private final List<SiteBlock> blocks;

  // Made when first needed, as the independence sampler's chains need no derivatives.
  private @Nullable SiteDerivatives terms;
  private @Nullable ClosedHessian hessian;

  protected ClosedLikelihood(Kernels kernels, List<SiteBlock> blocks) {
    this.kernels = kernels;
    this.blocks = blocks;
  }

  /** Straight after {@link #value}, fills in the first derivatives, and the second if asked. */
  protected abstract void derive(
      SiteBlock block, Predictors at, SiteDerivatives terms, boolean second);

  final SiteDerivatives derivatives(SiteBlock block, Predictors at, boolean second) {
    if (terms == null) {
      terms = new SiteDerivatives(blocks);
    }
    derive(block, at, terms, second);
    return terms;
  }

  @Override
  public final SiteDerivatives score(SiteBlock block, Predictors at) {
    return derivatives(block, at, false);
  }

  @Override
  public final SlotScores addInformation(
      SiteBlock block,
      Predictors at,
      List<BlockedDesign> designs,
      double[] information,
      int dimension) {
    SiteDerivatives found = derivatives(block, at, true);
    if (hessian == null) {
      hessian = new ClosedHessian(kernels, designs, found, dimension);
    }
    hessian.add(block, information);
    return found;
  }
}
