package org.unseen.internal.family.survival;

import java.util.Arrays;
import java.util.List;
import org.unseen.internal.data.Axis;
import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.kernel.VectorKernels;
import org.unseen.internal.marked.BlockTallies;
import org.unseen.internal.marked.Hazards;
import org.unseen.internal.marked.MarkedLikelihood;
import org.unseen.internal.model.Part;
import org.unseen.internal.sitewise.Predictors;
import org.unseen.internal.sitewise.SiteBlock;
import org.unseen.internal.sitewise.SiteLayout;
import org.unseen.internal.sitewise.SlotScores;

/** The likelihood of the {@link Fates}, with a kind of animal in each lane. */
final class SurvivalLikelihood implements MarkedLikelihood {
  /** The fates and the intervals' lengths, as {@code [block][slot]}. All chains share them. */
  record Slots(double[][] alive, double[][] missed, double[][] vanished, double[][] lengths) {
    static Slots of(List<SiteBlock> blocks, Fates fates, IntervalLengths intervals) {
      double[] lengths = intervals.lengths();
      return new Slots(
          BlockTallies.of(blocks, Axis.VISIT, row -> fates.alive()[row]),
          BlockTallies.of(blocks, Axis.VISIT, row -> fates.missed()[row]),
          BlockTallies.of(blocks, Axis.VISIT, row -> fates.vanished()[row]),
          BlockTallies.of(blocks, Axis.VISIT, row -> lengths[row % lengths.length]));
    }
  }

  private final VectorKernels vectors;
  private final Slots slots;

  /** Minus the log of survival over the interval. */
  private final double[] hazard;

  /** The chance of death in one unit of time. */
  private final double[] mortality;

  private final double[] survival;
  private final double[] miss;

  /** The chance of never being seen again, with a last row of ones for the last occasion. */
  private final double[] unseen;

  /** Each slot's share of the log-likelihood. */
  private final double[] terms;

  private final double[] scratch;
  private final double[] survivalScore;
  private final double[] detectionScore;

  SurvivalLikelihood(Kernels kernels, List<SiteBlock> blocks, Slots slots) {
    vectors = kernels.vectors();
    this.slots = slots;
    int cells = SiteLayout.capacity(blocks, Part.SURVIVAL);
    hazard = new double[cells];
    mortality = new double[cells];
    survival = new double[cells];
    miss = new double[cells];
    unseen = new double[2 * cells];
    terms = new double[cells];
    scratch = new double[cells];
    survivalScore = new double[cells];
    detectionScore = new double[cells];
  }

  @Override
  public double value(SiteBlock block, Predictors at) {
    int n = block.cells();
    int b = block.index();
    vectors.affine(-1, at.of(Part.SURVIVAL), 0, scratch, n);
    vectors.softplus(scratch, hazard, mortality, n);
    vectors.multiply(hazard, slots.lengths()[b], hazard, n);
    vectors.affine(-1, hazard, 0, scratch, n);
    vectors.exp(scratch, survival, n);
    // A miss has the log chance of a capture, less the logit.
    vectors.affine(-1, at.of(Part.DETECTION), 0, scratch, n);
    vectors.softplus(scratch, terms, miss, n);
    vectors.add(terms, hazard, terms, n);
    vectors.multiply(terms, slots.alive()[b], terms, n);
    vectors.affine(-1, terms, 0, terms, n);
    vectors.addProduct(scratch, slots.missed()[b], terms, n);
    int lanes = block.length();
    Arrays.fill(unseen, n, n + lanes, 1);
    for (int i = n - 1; i >= 0; i--) {
      unseen[i] =
          Hazards.chance(hazard[i], survival[i]) + survival[i] * miss[i] * unseen[i + lanes];
    }
    vectors.log(unseen, scratch, n);
    vectors.addProduct(scratch, slots.vanished()[b], terms, n);
    return vectors.sum(terms, n);
  }

  @Override
  public void bySite(SiteBlock block, Predictors at, double[] logLikelihood) {
    BlockTallies.sumLanes(block, terms, logLikelihood);
  }

  /**
   * Each score is that of the complete data, averaged over the fates of the animals that vanished.
   */
  @Override
  public SlotScores score(SiteBlock block, Predictors at) {
    int n = block.cells();
    int lanes = block.length();
    double[] alive = slots.alive()[block.index()];
    double[] missed = slots.missed()[block.index()];
    double[] lengths = slots.lengths()[block.index()];
    // The derivative by each slot's chance of never being seen again.
    double[] weight = scratch;
    vectors.divide(slots.vanished()[block.index()], unseen, weight, n);
    for (int i = lanes; i < n; i++) {
      weight[i] += weight[i - lanes] * survival[i - lanes] * miss[i - lanes];
    }
    for (int i = 0; i < n; i++) {
      double surviving = weight[i] * survival[i];
      double hidden = surviving * miss[i] * unseen[i + lanes];
      survivalScore[i] = (alive[i] + hidden - surviving) * lengths[i] * mortality[i];
      detectionScore[i] = alive[i] * miss[i] - missed[i] - hidden * (1 - miss[i]);
    }
    return this;
  }

  @Override
  public double[] ofSlots(Part part) {
    return part == Part.SURVIVAL ? survivalScore : detectionScore;
  }

  @Override
  public void keep() {}
}
