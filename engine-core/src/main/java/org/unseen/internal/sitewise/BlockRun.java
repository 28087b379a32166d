package org.unseen.internal.sitewise;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.random.Rng;

/** A {@link SurveyLikelihood}'s work on one run of blocks. */
final class BlockRun {
  private final Kernels kernels;
  private final SiteRegression regression;
  private final SiteBlock[] blocks;
  private final BlockedDesign[] designs;
  private final SiteLikelihood likelihood;
  private final Predictors predictors;
  private @Nullable Derivatives derivatives;
  private double[][][] states = new double[0][][];

  BlockRun(Kernels kernels, SiteRegression regression, List<SiteBlock> blocks) {
    this.kernels = kernels;
    this.regression = regression;
    this.blocks = blocks.toArray(new SiteBlock[0]);
    designs = regression.designs().toArray(new BlockedDesign[0]);
    likelihood = regression.likelihoods().create(kernels, blocks);
    predictors = new Predictors(blocks);
  }

  void setInverseSize(double inverseSize) {
    predictors.setInverseSize(inverseSize);
  }

  double value(double[] point) {
    double total = 0;
    for (SiteBlock block : blocks) {
      total += evaluate(block, point);
    }
    return total;
  }

  private double evaluate(SiteBlock block, double[] point) {
    for (BlockedDesign design : designs) {
      design.predict(kernels, block, point, predictors.of(design.part()));
    }
    return likelihood.value(block, predictors);
  }

  /** The value, with its first and perhaps second derivatives left in {@link #derivatives}. */
  double derive(double[] point, boolean second) {
    Derivatives sums = derivatives();
    sums.clear(second);
    double total = 0;
    for (SiteBlock block : blocks) {
      total += evaluate(block, point);
      likelihood.derive(block, predictors, sums.terms(), second);
      sums.add(block, second);
    }
    return total;
  }

  Derivatives derivatives() {
    if (derivatives == null) {
      derivatives = new Derivatives(kernels, regression, Arrays.asList(blocks));
    }
    return derivatives;
  }

  /** Writes each site's log-likelihood at its row in the data. */
  void bySite(double[] point, double[] byRow) {
    double[] logs = new double[SiteLayout.LONGEST];
    for (SiteBlock block : blocks) {
      evaluate(block, point);
      likelihood.bySite(block, predictors, logs);
      for (int i = 0; i < block.size(); i++) {
        byRow[block.sites()[i]] = logs[i];
      }
    }
  }

  void keep() {
    likelihood.keep();
  }

  double drawTotal(Rng rng) {
    double total = 0;
    for (SiteBlock block : blocks) {
      total += likelihood.drawTotal(block, rng);
    }
    return total;
  }

  /** Draws and holds the states, and returns the sum of the first. */
  double drawStates(Rng rng) {
    if (states.length == 0) {
      states = new double[blocks.length][][];
      for (int b = 0; b < blocks.length; b++) {
        states[b] = new double[regression.states()][blocks[b].length()];
      }
    }
    double total = 0;
    for (int b = 0; b < blocks.length; b++) {
      likelihood.drawStates(blocks[b], rng, states[b]);
      total += kernels.vectors().sum(states[b][0], blocks[b].size());
    }
    return total;
  }

  boolean holds(SiteBlock block) {
    return block.index() <= blocks[blocks.length - 1].index();
  }

  double[][] states(SiteBlock block) {
    return states[block.index() - blocks[0].index()];
  }

  double givenStates(BlockedDesign design, double[] point) {
    double total = 0;
    for (int b = 0; b < blocks.length; b++) {
      design.predict(kernels, blocks[b], point, predictors.of(design.part()));
      total += likelihood.given(states[b], design.part(), blocks[b], predictors);
    }
    return total;
  }
}
