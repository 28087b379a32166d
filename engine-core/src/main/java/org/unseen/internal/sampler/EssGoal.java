package org.unseen.internal.sampler;

import java.util.function.ToDoubleFunction;

/**
 * An effective sample size at which sampling stops.
 *
 * @param ess the size; 0 to keep the scheduled draws and no more
 * @param mostDraws from each chain, after which it gives up
 * @param least finds the least effective size of the quantities that matter; NaN if none has one.
 *     It is called after every stage, and so last with the draws that are returned.
 */
public record EssGoal(int ess, int mostDraws, ToDoubleFunction<Draws> least) {
  public static final EssGoal NONE = new EssGoal(0, 0, draws -> Double.NaN);

  /** An estimate of the size is noisy, and each further stage costs another. */
  private static final double MARGIN = 1.2;

  /** Fewer draws than this from a chain cannot show how well it mixes. */
  private static final int FEWEST_DRAWS = 100;

  private static final double MOST_GROWTH = 8;

  /**
   * The draws of each chain's first stage. Antithetic draws would reach the size sooner, but with
   * too few in the tails for an interval.
   */
  public static int firstDraws(int ess, int chains) {
    return Math.max(FEWEST_DRAWS, (int) Math.ceil(MARGIN * ess / chains));
  }

  /** How many draws each chain should have, given those so far; no more if it is done. */
  int wanted(Draws draws) {
    double reached = least.applyAsDouble(draws);
    if (!(reached < ess) || draws.perChain() >= mostDraws) {
      return draws.perChain();
    }
    double growth = Math.min(MOST_GROWTH, MARGIN * ess / reached);
    return (int) Math.min(mostDraws, Math.ceil(growth * draws.perChain()));
  }
}
