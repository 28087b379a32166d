package org.unseen.internal.family.nmixture;

import static org.unseen.internal.model.Part.ABUNDANCE;
import static org.unseen.internal.model.Part.DETECTION;
import static org.unseen.internal.model.Part.OCCUPANCY;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.unseen.Link;
import org.unseen.internal.closed.ClosedLikelihood;
import org.unseen.internal.closed.Detection;
import org.unseen.internal.closed.Presence;
import org.unseen.internal.closed.SiteDerivatives;
import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.kernel.SeriesKernels.Moments;
import org.unseen.internal.kernel.VectorKernels;
import org.unseen.internal.model.Part;
import org.unseen.internal.random.Rng;
import org.unseen.internal.sitewise.Predictors;
import org.unseen.internal.sitewise.SiteBlock;
import org.unseen.internal.sitewise.SiteLayout;

/**
 * The N-mixture likelihood, with N summed out exactly: Poisson or negative binomial, and perhaps
 * zero-inflated. Its states are N and, if zero-inflated, whether the site is occupied.
 *
 * <p>With q the chance that an animal is missed on every visit, d = lambda (1 - q) animals are
 * expected to be seen. A site where none was has likelihood exp(-d), or (1 + d / size)^-size.
 * Otherwise that is multiplied by the series of {@link BlockCounts}.
 */
final class NmixtureLikelihood extends ClosedLikelihood {
  private final Kernels kernels;
  private final int firstBlock;
  private final Detection detection;
  private final @Nullable Presence presence;
  private final AbundanceUpdate update;
  private final OutwardSum outward = new OutwardSum();
  private final Rising rising = new Rising();
  private final Moments moments;
  private final double[] means;
  private final double[] seen;
  private final double[] logShrink;
  private final double[] logRates;
  private final double[] logs;
  private final double[] occupied;
  private Conditional[] latest;
  private Conditional[] kept;

  /** What a block's counts say about its states: N if occupied, and the chance of that. */
  private record Conditional(AbundanceLaw law, double[] present) {}

  /**
   * A workspace for a run of blocks.
   *
   * @param counts of every block in the layout
   */
  NmixtureLikelihood(
      Kernels kernels,
      List<SiteBlock> blocks,
      List<BlockCounts> counts,
      boolean overdispersed,
      boolean zeroInflated) {
    super(kernels, blocks);
    this.kernels = kernels;
    firstBlock = blocks.get(0).index();
    int sites = SiteLayout.capacity(blocks, ABUNDANCE);
    detection = new Detection(kernels, Link.LOGIT, blocks);
    presence =
        zeroInflated ? new Presence(kernels, Link.LOGIT, blocks, ABUNDANCE, DETECTION) : null;
    update = new AbundanceUpdate(kernels, sites);
    moments = new Moments(new double[sites], new double[sites], new double[sites]);
    means = new double[sites];
    seen = new double[sites];
    logShrink = new double[sites];
    logRates = new double[sites];
    logs = new double[sites];
    occupied = new double[sites];
    latest = new Conditional[blocks.size()];
    kept = new Conditional[blocks.size()];
    for (Conditional[] set : List.of(latest, kept)) {
      for (SiteBlock block : blocks) {
        set[block.index() - firstBlock] =
            new Conditional(
                new AbundanceLaw(block, counts.get(block.index()), overdispersed),
                new double[zeroInflated ? block.length() : 0]);
      }
    }
  }

  @Override
  public double value(SiteBlock block, Predictors at) {
    VectorKernels vectors = kernels.vectors();
    int n = block.length();
    Conditional conditional = latest[block.index() - firstBlock];
    AbundanceLaw law = conditional.law();
    double inverseSize = at.inverse(0);
    detection.evaluate(block, at.of(DETECTION));
    vectors.exp(at.of(ABUNDANCE), means, n);
    vectors.multiply(means, detection.caught(), seen, n);
    law.setPoisson(kernels, means, detection.missed());
    if (inverseSize == 0) {
      vectors.affine(-1, seen, 0, logs, n);
    } else {
      law.overdisperse(inverseSize, seen);
      vectors.affine(inverseSize, seen, 0, logShrink, n);
      vectors.log1p(logShrink, logShrink, n);
      vectors.affine(-1 / inverseSize, logShrink, 0, logs, n);
    }
    if (block.seen()) {
      addSeries(block, at, law);
    }
    if (presence != null) {
      presence.sumOut(block, at.of(OCCUPANCY), logs, conditional.present());
    }
    return vectors.sum(logs, n)
        + detection.detected(block, at.of(DETECTION))
        + law.counts().totalConstant();
  }

  private void addSeries(SiteBlock block, Predictors at, AbundanceLaw law) {
    VectorKernels vectors = kernels.vectors();
    int n = block.length();
    double[] largest = law.counts().largest();
    vectors.add(at.of(ABUNDANCE), detection.logMissed(block), logRates, n);
    if (at.inverse(0) > 0) {
      vectors.subtract(logRates, logShrink, logRates, n);
      rising.use(at.inverse(0));
      for (int i = 0; i < n; i++) {
        logs[i] += rising.logAt(largest[i]);
      }
    }
    boolean inRange = law.sumSeries(kernels, logRates);
    vectors.multiply(logRates, largest, logRates, n);
    vectors.add(logs, logRates, logs, n);
    double[] logSums = logRates;
    vectors.log(law.sums(), logSums, n);
    for (int i = 0; i < n && !inRange; i++) {
      if (law.sumOutwards(i, outward)) {
        logSums[i] = outward.logSum();
      }
    }
    vectors.add(logs, logSums, logs, n);
  }

  @Override
  public void bySite(SiteBlock block, Predictors at, double[] logLikelihood) {
    System.arraycopy(logs, 0, logLikelihood, 0, block.length());
    if (block.seen()) {
      double[] constants = latest[block.index() - firstBlock].law().counts().constants();
      kernels.vectors().add(logLikelihood, constants, logLikelihood, block.length());
      detection.addDetected(block, at.of(DETECTION), logLikelihood);
    }
  }

  @Override
  protected void derive(SiteBlock block, Predictors at, SiteDerivatives terms, boolean second) {
    Conditional conditional = latest[block.index() - firstBlock];
    AbundanceLaw law = conditional.law();
    findMoments(law);
    scores(law, terms);
    if (second) {
      curvatures(law, terms);
    }
    if (presence != null) {
      System.arraycopy(conditional.present(), 0, terms.present(), 0, block.length());
      presence.derive(block, at.of(OCCUPANCY), terms, second);
    }
    detection.derive(block, at.of(DETECTION), terms, second);
  }

  private void findMoments(AbundanceLaw law) {
    int n = law.block().length();
    if (!law.block().seen()) {
      Arrays.fill(moments.means(), 0, n, 0);
      Arrays.fill(moments.variances(), 0, n, 0);
      Arrays.fill(moments.slopes(), 0, n, 0);
      return;
    }
    kernels.series().moments(law.counts().series(), law.start(), law.step(), moments, n);
    for (int i = 0; i < n && !law.inRange(); i++) {
      if (law.sumOutwards(i, outward)) {
        moments.means()[i] = outward.mean();
        moments.variances()[i] = outward.variance();
        moments.slopes()[i] = outward.slope();
      }
    }
  }

  /** They use the animals seen, not N, so that nothing cancels when detection is near 0. */
  private void scores(AbundanceLaw law, SiteDerivatives terms) {
    VectorKernels vectors = kernels.vectors();
    int n = law.block().length();
    double[] largest = law.counts().largest();
    double[] score = terms.score(ABUNDANCE);
    double[] abundance = terms.abundance();
    vectors.add(largest, moments.means(), score, n);
    vectors.add(score, law.start(), abundance, n);
    vectors.subtract(score, seen, score, n);
    double inverseSize = law.inverseSize();
    if (inverseSize > 0) {
      rising.use(inverseSize);
      for (int i = 0; i < n; i++) {
        abundance[i] += moments.means()[i] * law.step()[i];
        score[i] /= 1 + seen[i] * inverseSize;
        double harmonic = rising.harmonicAt(largest[i]) + moments.slopes()[i];
        terms.sizeScore()[i] = (harmonic - logShrink[i]) / inverseSize - score[i];
      }
    }
    System.arraycopy(abundance, 0, terms.score(DETECTION), 0, n);
  }

  private void curvatures(AbundanceLaw law, SiteDerivatives terms) {
    double inverseSize = law.inverseSize();
    double[] own = terms.curvature(ABUNDANCE, ABUNDANCE);
    double[] mixed = terms.curvature(ABUNDANCE, DETECTION);
    double[] missing = terms.curvature(DETECTION, DETECTION);
    for (int i = 0; i < law.block().length(); i++) {
      double different = law.counts().largest()[i] + moments.means()[i];
      double shrink = 1 / (1 + seen[i] * inverseSize);
      double growth = 1 + law.step()[i];
      double unseen = law.start()[i] + moments.means()[i] * law.step()[i];
      double variance = (moments.variances()[i] * growth + unseen) * growth;
      own[i] = shrink * shrink * (seen[i] * (1 + different * inverseSize) - moments.variances()[i]);
      mixed[i] = -variance / (1 + means[i] * inverseSize);
      missing[i] = -variance;
    }
  }

  @Override
  public void keep() {
    Conditional[] old = kept;
    kept = latest;
    latest = old;
  }

  @Override
  public double drawTotal(SiteBlock block, Rng rng) {
    Conditional conditional = kept[block.index() - firstBlock];
    return update.drawTotal(conditional.law(), drawOccupied(conditional, rng, occupied), rng);
  }

  @Override
  public void drawStates(SiteBlock block, Rng rng, double[][] states) {
    Conditional conditional = kept[block.index() - firstBlock];
    double[] into = presence == null ? occupied : states[1];
    update.draw(conditional.law(), drawOccupied(conditional, rng, into), rng, states[0]);
  }

  @Override
  public void drawMeans(SiteBlock block, int copies, Rng rng, double[][] states) {
    Conditional conditional = kept[block.index() - firstBlock];
    if (presence != null) {
      Presence.drawShares(block, conditional.present(), copies, rng, states[1]);
    }
    for (int i = 0; i < block.size(); i++) {
      int sites = presence == null ? copies : (int) Math.rint(copies * states[1][i]);
      states[0][i] = update.drawSum(conditional.law(), i, sites, rng) / copies;
    }
  }

  private double @Nullable [] drawOccupied(Conditional conditional, Rng rng, double[] states) {
    if (presence == null) {
      return null;
    }
    double[] present = conditional.present();
    kernels.latent().draw(rng.nextLong(), present, AbundanceLaw.ZEROS, states, 0, present.length);
    return states;
  }

  @Override
  public double given(double[][] states, Part part, SiteBlock block, Predictors at) {
    if (part == DETECTION) {
      return detection.logChanceOf(block, at.of(part), states[0]);
    }
    if (part == OCCUPANCY && presence != null) {
      return presence.logChanceOf(block, at.of(part), states[1]);
    }
    VectorKernels vectors = kernels.vectors();
    int n = block.length();
    double[] abundance = states[0];
    double inverseSize = at.inverse(0);
    double total = vectors.dot(abundance, at.of(part), n);
    vectors.exp(at.of(part), logs, n);
    if (inverseSize > 0) {
      vectors.affine(inverseSize, logs, 0, logShrink, n);
      vectors.log1p(logShrink, logShrink, n);
      vectors.affine(1 / inverseSize, logShrink, 0, logs, n);
      total -= vectors.dot(abundance, logShrink, n);
      rising.use(inverseSize);
      for (int i = 0; i < n; i++) {
        total += rising.logAt(abundance[i]);
      }
    }
    return total - (presence == null ? vectors.sum(logs, n) : vectors.dot(logs, states[1], n));
  }
}
