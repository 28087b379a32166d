package org.unseen.internal.groups;

import java.util.Arrays;
import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.random.Rng;
import org.unseen.internal.sitewise.Outcomes;
import org.unseen.internal.sitewise.PreparedSurvey;
import org.unseen.internal.sitewise.SurveyLikelihood;

/** The effects' shares of any family's likelihood, added up from its sites'. */
final class SitewiseShares implements EffectShares {
  private final PreparedSurvey prepared;
  private final EffectTree tree;
  private final SurveyLikelihood likelihood;
  private final Outcomes outcomes;
  private final SurveyLikelihood.BlockTerm bySite;

  /** Each block has its own, as blocks may run side by side. */
  private final double[][] logs;

  SitewiseShares(Kernels kernels, PreparedSurvey prepared, EffectTree tree) {
    this.prepared = prepared;
    this.tree = tree;
    likelihood = new SurveyLikelihood(kernels, prepared.regression());
    outcomes = prepared.outcomeWorkspaces().create(kernels, prepared, likelihood);
    logs =
        prepared.regression().blocks().stream()
            .map(block -> new double[block.length()])
            .toArray(double[][]::new);
    bySite =
        (family, block, at) -> {
          family.bySite(block, at, logs[block.index()]);
          return 0;
        };
  }

  @Override
  public void evaluate(double[] joint, double[] shares) {
    likelihood.sum(joint, bySite);
    Arrays.fill(shares, 0);
    for (int block = 0; block < logs.length; block++) {
      int[] owners = tree.owners[block];
      double[] own = logs[block];
      for (int i = 0; i < owners.length; i++) {
        shares[owners[i]] += own[i];
      }
    }
  }

  @Override
  public void record(double[] joint, boolean latest, Rng rng, double[] row) {
    if (!latest) {
      likelihood.value(joint);
    }
    likelihood.keep();
    prepared.coordinates().toWritten(joint, row);
    outcomes.draw(joint, rng, row);
  }
}
