package org.unseen.internal.groups;

import java.util.function.UnaryOperator;
import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.random.Rng;

/**
 * The log-likelihood, shared out among the groups' effects: each site belongs to one of its own. A
 * workspace for one chain.
 */
public interface EffectShares {
  /** Fills in the log-likelihood of each effect's sites, and last that of the sites with none. */
  void evaluate(double[] joint, double[] shares);

  /**
   * Writes a point as it is reported, with a draw of its outcomes.
   *
   * @param latest whether it was the last to be evaluated
   */
  void record(double[] joint, boolean latest, Rng rng, double[] row);

  /** About how many times as quick a pass is as one that adds up the family's sites. */
  default int speed() {
    return 1;
  }

  /** A model that can find the shares more quickly than by adding up its sites'. */
  interface Quickener {
    /**
     * What wraps each chain's workspace, to which it leaves any point that it cannot serve.
     *
     * @param owners the share that each site belongs to; -1 if it has no usable visit
     * @param centre a joint point near the posterior's peak
     */
    UnaryOperator<EffectShares> quicken(Kernels kernels, int[] owners, double[] centre);
  }
}
