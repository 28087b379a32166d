package org.unseen.internal.family.huggins;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.unseen.internal.data.Axis;
import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.kernel.VectorKernels;
import org.unseen.internal.marked.AnimalKinds;
import org.unseen.internal.marked.BlockTallies;
import org.unseen.internal.marked.Hazards;
import org.unseen.internal.marked.MarkedLikelihood;
import org.unseen.internal.model.Part;
import org.unseen.internal.random.Rng;
import org.unseen.internal.random.Variates;
import org.unseen.internal.sitewise.Predictors;
import org.unseen.internal.sitewise.SiteBlock;
import org.unseen.internal.sitewise.SiteLayout;
import org.unseen.internal.sitewise.SiteLikelihood;
import org.unseen.internal.sitewise.SlotScores;

/**
 * The likelihood of the {@link Exposures} given that each animal was caught, with a kind in each
 * lane.
 */
final class HugginsLikelihood implements MarkedLikelihood, SiteLikelihood.Counted {
  /** Past this mean a Poisson count is lost in the noise of the mean itself, and may overflow. */
  private static final double VAST = 1e8;

  /** The exposures, and each kind's animals, as {@code [block][slot]}. All chains share them. */
  record Slots(double[][] exposed, double[][] caught, double[][] animals) {
    static Slots of(List<SiteBlock> blocks, Exposures exposures, AnimalKinds kinds) {
      return new Slots(
          BlockTallies.of(blocks, Axis.VISIT, row -> exposures.exposed()[row]),
          BlockTallies.of(blocks, Axis.VISIT, row -> exposures.caught()[row]),
          BlockTallies.of(blocks, Axis.SITE, kinds::animals));
    }
  }

  private final VectorKernels vectors;
  private final Slots slots;
  private final int firstBlock;

  /** Minus the log chance of a miss. */
  private final double[] hazard;

  private final double[] chance;
  private final double[] score;

  /** By lane, the chance of never being caught. */
  private final double[] escape;

  private final double[] byLane;

  /**
   * By block and lane, the chance of being caught at all: at the latest point, and at the one kept.
   */
  private final double[][] found;

  private final double[][] kept;

  HugginsLikelihood(Kernels kernels, List<SiteBlock> blocks, Slots slots) {
    vectors = kernels.vectors();
    this.slots = slots;
    firstBlock = blocks.get(0).index();
    hazard = new double[SiteLayout.capacity(blocks, Part.DETECTION)];
    chance = new double[hazard.length];
    score = new double[hazard.length];
    escape = new double[SiteLayout.LONGEST];
    byLane = new double[escape.length];
    found = blocks.stream().map(block -> new double[block.length()]).toArray(double[][]::new);
    kept = Arrays.stream(found).map(double[]::clone).toArray(double[][]::new);
  }

  /** A block's first slots are the occasions of animals that have not been caught before. */
  @Override
  public double value(SiteBlock block, Predictors at) {
    int n = block.cells();
    int lanes = block.length();
    int b = block.index();
    vectors.softplus(at.of(Part.DETECTION), hazard, chance, n);
    Arrays.fill(byLane, 0, lanes, 0);
    for (int start = 0; start < block.seasons() * lanes; start += lanes) {
      for (int i = 0; i < lanes; i++) {
        byLane[i] -= hazard[start + i];
      }
    }
    vectors.exp(byLane, escape, lanes);
    double[] atAll = found[b - firstBlock];
    for (int i = 0; i < lanes; i++) {
      atAll[i] = Hazards.chance(-byLane[i], escape[i]);
    }
    vectors.log(atAll, byLane, lanes);
    return vectors.dot(slots.caught()[b], at.of(Part.DETECTION), n)
        - vectors.dot(slots.exposed()[b], hazard, n)
        - vectors.dot(slots.animals()[b], byLane, lanes);
  }

  @Override
  public void bySite(SiteBlock block, Predictors at, double[] logLikelihood) {
    int b = block.index();
    for (int i = 0; i < block.cells(); i++) {
      score[i] =
          slots.caught()[b][i] * at.of(Part.DETECTION)[i] - slots.exposed()[b][i] * hazard[i];
    }
    BlockTallies.sumLanes(block, score, logLikelihood);
    for (int i = 0; i < block.size(); i++) {
      logLikelihood[i] -= slots.animals()[b][i] * byLane[i];
    }
  }

  /**
   * The score is as if the animals never caught had been exposed too, in their expected numbers.
   */
  @Override
  public SlotScores score(SiteBlock block, Predictors at) {
    int n = block.cells();
    int lanes = block.length();
    int b = block.index();
    double[] animals = slots.animals()[b];
    double[] atAll = found[b - firstBlock];
    System.arraycopy(slots.exposed()[b], 0, score, 0, n);
    for (int i = 0; i < lanes; i++) {
      double missed = animals[i] * escape[i] / atAll[i];
      for (int slot = i; slot < block.seasons() * lanes; slot += lanes) {
        score[slot] += missed;
      }
    }
    vectors.multiply(score, chance, score, n);
    vectors.subtract(slots.caught()[b], score, score, n);
    return this;
  }

  @Override
  public double[] ofSlots(Part part) {
    return score;
  }

  /**
   * Straight after {@link #value}, sums a function of each animal's chance of being caught at all.
   */
  double sumOverAnimals(SiteBlock block, DoubleUnaryOperator term) {
    double sum = 0;
    for (int i = 0; i < block.size(); i++) {
      sum +=
          slots.animals()[block.index()][i]
              * term.applyAsDouble(found[block.index() - firstBlock][i]);
    }
    return sum;
  }

  @Override
  public void keep() {
    for (int b = 0; b < found.length; b++) {
      System.arraycopy(found[b], 0, kept[b], 0, found[b].length);
    }
  }

  /** Each kind's missed animals are negative binomial, so their sum is Poisson given its gammas. */
  @Override
  public double drawTotal(SiteBlock block, Rng rng) {
    double[] animals = slots.animals()[block.index()];
    double[] atAll = kept[block.index() - firstBlock];
    vectors.uniforms(rng.nextLong(), byLane, block.length());
    vectors.log(byLane, byLane, block.length());
    double mean = 0;
    for (int i = 0; i < block.size(); i++) {
      double gamma = animals[i] == 1 ? -byLane[i] : Variates.gamma(rng, animals[i]);
      mean += gamma * (1 - atAll[i]) / atAll[i];
    }
    return vectors.sum(animals, block.size())
        + (mean < VAST ? Variates.poisson(rng, mean) : Math.rint(mean));
  }
}
