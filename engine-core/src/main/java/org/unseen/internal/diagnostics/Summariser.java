package org.unseen.internal.diagnostics;

import org.jspecify.annotations.Nullable;
import org.unseen.PosteriorSummary;

/**
 * Summarises one parameter's draws, with the diagnostics of Vehtari, Gelman, Simpson, Carpenter and
 * Bürkner (2021). It is a workspace for one thread: keep it for the next parameter, as it then
 * allocates nothing but the result.
 */
public final class Summariser {
  private static final double TAIL = 0.05;

  private final boolean whole;
  private @Nullable Workspace workspace;

  public Summariser() {
    this(true);
  }

  private Summariser(boolean whole) {
    this.whole = whole;
  }

  /**
   * One that leaves out the Monte Carlo error and the tail's effective size, as a study keeps
   * neither.
   */
  public static Summariser brief() {
    return new Summariser(false);
  }

  /** Summarises draws that lie chain after chain, with a 95% interval. They are not changed. */
  public PosteriorSummary summarise(double[] draws, int chains) {
    return workspaceFor(draws, chains).summarise(draws, 0.025, 0.975, whole);
  }

  /** The same, with a central interval of another level, such as 0.9. */
  public PosteriorSummary summarise(double[] draws, int chains, double level) {
    if (!(level > 0 && level < 1)) {
      throw new IllegalArgumentException("An interval's level lies between 0 and 1, not " + level);
    }
    return level == 0.95
        ? summarise(draws, chains)
        : workspaceFor(draws, chains).summarise(draws, (1 - level) / 2, (1 + level) / 2, whole);
  }

  private Workspace workspaceFor(double[] draws, int chains) {
    if (chains < 1 || draws.length == 0 || draws.length % chains != 0) {
      throw new IllegalArgumentException(
          draws.length + " draws do not make " + chains + " equal chains");
    }
    if (workspace == null
        || workspace.chains != chains
        || workspace.values.length != draws.length) {
      workspace = new Workspace(chains, draws.length / chains);
    }
    return workspace;
  }

  /** The arrays for one shape of draws. */
  private static final class Workspace {
    private final int chains;
    private final int length;
    private final int half;

    /** The half chains, and after them the middle draws that chains of odd length leave over. */
    private final double[] values;

    private final double[] series;
    private final RankedDraws ranks;
    private final SplitChains halves;

    Workspace(int chains, int length) {
      this.chains = chains;
      this.length = length;
      half = length / 2;
      values = new double[chains * length];
      series = new double[values.length];
      ranks = new RankedDraws(values.length, 2 * chains * half);
      halves = new SplitChains(2 * chains, half);
    }

    PosteriorSummary summarise(double[] draws, double lower, double upper, boolean whole) {
      split(draws);
      double mean = RangeSums.mean(values, 0, values.length);
      double sd =
          Math.sqrt(RangeSums.squares(values, 0, values.length, mean) / (values.length - 1));
      ranks.load(values, Double.isFinite(mean));
      double mcse = Double.NaN;
      double rhat = Double.NaN;
      double bulk = Double.NaN;
      double tail = Double.NaN;
      if (half >= 2 && Double.isFinite(mean) && ranks.quantile(0) < ranks.quantile(1)) {

        ranks.normalScores(series);
        rhat = halves.load(series).rhat();
        bulk = halves.effectiveSize();
        ranks.foldedScores(series);
        double folded = halves.load(series).rhat();
        // Draws of two values can all lie equally far from their median.
        rhat = Double.isNaN(folded) ? rhat : Math.max(rhat, folded);
        if (whole) {
          mcse = sd / Math.sqrt(halves.load(values).effectiveSize());
          tail = Math.min(quantileSize(TAIL), quantileSize(1 - TAIL));
        }
      }
      return new PosteriorSummary(
          mean,
          sd,
          ranks.quantile(lower),
          ranks.quantile(0.5),
          ranks.quantile(upper),
          mcse,
          rhat,
          bulk,
          tail);
    }

    private void split(double[] draws) {
      for (int chain = 0; chain < chains; chain++) {
        int start = chain * length;
        System.arraycopy(draws, start, values, 2 * chain * half, half);
        System.arraycopy(draws, start + length - half, values, (2 * chain + 1) * half, half);
        if (length % 2 == 1) {
          values[2 * chains * half + chain] = draws[start + half];
        }
      }
    }

    /** The effective size of the series that says whether a draw is at or below a quantile. */
    private double quantileSize(double probability) {
      ranks.markUpTo(ranks.quantile(probability), series);
      return halves.load(series).effectiveSize();
    }
  }
}
