package org.unseen.internal.sitewise;

import java.util.Arrays;
import java.util.List;
import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.kernel.VectorKernels;
import org.unseen.internal.model.Part;
import org.unseen.internal.random.Rng;

/** A {@link SurveyLikelihood}'s work on one run of blocks. */
final class BlockRun {
  private final Kernels kernels;
  private final SiteRegression regression;
  private final SiteBlock[] blocks;
  private final BlockedDesign[] designs;
  private final BlockedGroups[] groups;
  private final SiteLikelihood likelihood;
  private final Predictors predictors;
  private final double[] gradient;
  private double[] information = new double[0];
  private double[][][] states = new double[0][][];

  BlockRun(Kernels kernels, SiteRegression regression, List<SiteBlock> blocks) {
    this.kernels = kernels;
    this.regression = regression;
    this.blocks = blocks.toArray(new SiteBlock[0]);
    designs = regression.designs().toArray(new BlockedDesign[0]);
    likelihood = regression.likelihoods().create(kernels, blocks);
    predictors = new Predictors(regression, blocks);
    groups = regression.groups().toArray(new BlockedGroups[0]);
    gradient = new double[regression.length()];
  }

  void moveScalars(double[] point) {
    predictors.moveScalars(point);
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
    for (BlockedGroups group : groups) {
      group.addEffects(block, point, predictors.of(group.part()));
    }
    return likelihood.value(block, predictors);
  }

  /** The value, with its derivatives carried on to the coefficients in {@link #gradient}. */
  double derive(double[] point) {
    Arrays.fill(gradient, 0);
    double total = 0;
    for (SiteBlock block : blocks) {
      total += evaluate(block, point);
      addScores(block, likelihood.score(block, predictors));
    }
    return total;
  }

  private void addScores(SiteBlock block, SlotScores scores) {
    VectorKernels vectors = kernels.vectors();
    for (BlockedDesign design : designs) {
      double[] score = scores.ofSlots(design.part());
      double[][] columns = design.columns(block);
      for (int j = 0; j < columns.length; j++) {
        gradient[design.first() + j] += vectors.dot(columns[j], score, block.slots(design.part()));
      }
    }
    for (BlockedGroups group : groups) {
      group.addScores(block, scores.ofSlots(group.part()), gradient);
    }
    int coefficients = regression.coefficients();
    for (int j = coefficients; j < coefficients + regression.estimatedScalars(); j++) {
      gradient[j] += vectors.sum(scores.ofScalar(j - coefficients), block.size());
    }
  }

  double[] gradient() {
    return gradient;
  }

  boolean isCurved() {
    return likelihood instanceof SiteLikelihood.Curved;
  }

  /**
   * As {@link #derive}, with minus the second derivatives by the coefficients in {@link
   * #information}.
   */
  double curve(double[] point) {
    if (information.length == 0) {
      information = new double[gradient.length * gradient.length];
    }
    Arrays.fill(information, 0);
    Arrays.fill(gradient, 0);
    double total = 0;
    for (SiteBlock block : blocks) {
      total += evaluate(block, point);
      addScores(
          block,
          ((SiteLikelihood.Curved) likelihood)
              .addInformation(
                  block, predictors, regression.designs(), information, gradient.length));
    }
    return total;
  }

  /** The lower triangle alone. */
  double[] information() {
    return information;
  }

  double sum(double[] point, SurveyLikelihood.BlockTerm term) {
    double total = 0;
    for (SiteBlock block : blocks) {
      evaluate(block, point);
      total += term.of(likelihood, block, predictors);
    }
    return total;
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
      total += ((SiteLikelihood.Counted) likelihood).drawTotal(block, rng);
    }
    return total;
  }

  /**
   * Draws the states of so many copies of each site, holds their means, and returns the sum of the
   * first.
   */
  double drawStates(Rng rng, int copies) {
    if (states.length == 0) {
      states = new double[blocks.length][][];
      for (int b = 0; b < blocks.length; b++) {
        states[b] = new double[regression.states().size()][blocks[b].slots(regression.stateAxis())];
      }
    }
    double total = 0;
    for (int b = 0; b < blocks.length; b++) {
      if (copies == 1) {
        likelihood.drawStates(blocks[b], rng, states[b]);
      } else {
        ((SiteLikelihood.Augmented) likelihood).drawMeans(blocks[b], copies, rng, states[b]);
      }
      total += kernels.vectors().sum(states[b][0], blocks[b].size());
    }
    return Math.rint(copies * total);
  }

  boolean holds(SiteBlock block) {
    return block.index() <= blocks[blocks.length - 1].index();
  }

  double[][] states(SiteBlock block) {
    return states[block.index() - blocks[0].index()];
  }

  double givenStates(Part part, double[] point) {
    BlockedDesign design = regression.design(part);
    double total = 0;
    for (int b = 0; b < blocks.length; b++) {
      design.predict(kernels, blocks[b], point, predictors.of(design.part()));
      total +=
          ((SiteLikelihood.Augmented) likelihood)
              .given(states[b], design.part(), blocks[b], predictors);
    }
    return total;
  }
}
