package org.unseen.internal.sitewise;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.math.Portable;
import org.unseen.internal.optimise.LogDensity;
import org.unseen.internal.random.Rng;

/**
 * The log-likelihood of a whole survey, with all its constants, and the draws of its latent states.
 * A workspace for one chain, which spreads large data over the scheduler's threads.
 */
public final class SurveyLikelihood implements LogDensity {
  private static final double SIZE_STEP = 1e-4;

  private final SiteRegression regression;
  private final BlockRuns<BlockRun> shards;
  private final double[] point;
  private final ToDoubleFunction<BlockRun> value;
  private final ToDoubleFunction<BlockRun> firstDerivatives;
  private final ToDoubleFunction<BlockRun> givenStates;
  private BlockedDesign conditioned;

  public SurveyLikelihood(Kernels kernels, SiteRegression regression) {
    this.regression = regression;
    shards =
        new BlockRuns<>(regression.blocks(), blocks -> new BlockRun(kernels, regression, blocks));
    point = new double[regression.dimension()];
    conditioned = regression.designs().get(0);
    value = shard -> shard.value(point);
    firstDerivatives = shard -> shard.derive(point, false);
    givenStates = shard -> shard.givenStates(conditioned, point);
    setInverseSize(1 / regression.size());
  }

  @Override
  public int dimension() {
    return point.length;
  }

  private void moveTo(double[] at) {
    System.arraycopy(at, 0, point, 0, point.length);
    if (regression.estimatesSize()) {
      // Never 0, which would leave the last negative binomial's terms in the workspace.
      setInverseSize(Math.max(0x1p-500, Portable.exp(-at[point.length - 1])));
    }
  }

  private void setInverseSize(double inverseSize) {
    for (int i = 0; i < shards.count(); i++) {
      shards.get(i).setInverseSize(inverseSize);
    }
  }

  @Override
  public double value(double[] at) {
    moveTo(at);
    return shards.sum(value);
  }

  @Override
  public double value(double[] at, double[] gradient) {
    moveTo(at);
    double total = shards.sum(firstDerivatives);
    Arrays.fill(gradient, 0, point.length, 0);
    for (int i = 0; i < shards.count(); i++) {
      double[] share = shards.get(i).derivatives().gradient();
      for (int j = 0; j < share.length; j++) {
        gradient[j] += share[j];
      }
    }
    return total;
  }

  /** The observed information: analytic, but for the size's row, which comes from differences. */
  @Override
  public void information(double[] at, double[] information) {
    int size = point.length;
    moveTo(at);
    shards.sum(shard -> shard.derive(point, true));
    Arrays.fill(information, 0, size * size, 0);
    for (int i = 0; i < shards.count(); i++) {
      double[] share = shards.get(i).derivatives().information();
      for (int j = 0; j < share.length; j++) {
        information[j] += share[j];
      }
    }
    if (regression.estimatesSize()) {
      fillSizeRow(at, information);
    }
    for (int j = 0; j < size; j++) {
      for (int k = 0; k < j; k++) {
        information[k * size + j] = information[j * size + k];
      }
    }
  }

  private void fillSizeRow(double[] at, double[] information) {
    int last = point.length - 1;
    double[] moved = at.clone();
    double[] above = new double[point.length];
    double[] below = new double[point.length];
    moved[last] = at[last] + SIZE_STEP;
    value(moved, above);
    moved[last] = at[last] - SIZE_STEP;
    value(moved, below);
    for (int k = 0; k <= last; k++) {
      information[last * point.length + k] = (below[k] - above[k]) / (2 * SIZE_STEP);
    }
  }

  /** The mean of the model's total, given the data and the point. */
  double totalMean(double[] at) {
    moveTo(at);
    shards.sum(firstDerivatives);
    return shards.sum(shard -> shard.derivatives().totalMean());
  }

  double totalVariance(double[] at) {
    moveTo(at);
    shards.sum(shard -> shard.derive(point, true));
    return shards.sum(shard -> shard.derivatives().totalVariance());
  }

  /** Writes the log-likelihood of each site that has a usable visit at its row in the data. */
  public void bySite(double[] at, double[] byRow) {
    moveTo(at);
    for (int i = 0; i < shards.count(); i++) {
      shards.get(i).bySite(point, byRow);
    }
  }

  /** Makes the point last passed to {@code value} the one at which states are drawn. */
  public void keep() {
    for (int i = 0; i < shards.count(); i++) {
      shards.get(i).keep();
    }
  }

  /** Draws the number of animals, or of occupied sites, without drawing more than that needs. */
  public double drawTotal(Rng rng) {
    return shards.sum(BlockRun::drawTotal, rng);
  }

  /** Draws every site's states, holds them, and returns their total. */
  public double drawStates(Rng rng) {
    return shards.sum(BlockRun::drawStates, rng);
  }

  /** The states held for a block, as {@code [state][site]}. */
  public double[][] states(SiteBlock block) {
    int shard = 0;
    while (!shards.get(shard).holds(block)) {
      shard++;
    }
    return shards.get(shard).states(block);
  }

  /** The terms of the log-likelihood that involve one part, given the states held. */
  public double givenStates(BlockedDesign design, double[] at) {
    moveTo(at);
    conditioned = design;
    return shards.sum(givenStates);
  }
}
