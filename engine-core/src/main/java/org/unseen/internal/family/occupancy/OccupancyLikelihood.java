package org.unseen.internal.family.occupancy;

import static org.unseen.internal.model.Part.DETECTION;
import static org.unseen.internal.model.Part.OCCUPANCY;

import java.util.Arrays;
import java.util.List;
import org.unseen.Link;
import org.unseen.internal.closed.ClosedLikelihood;
import org.unseen.internal.closed.Detection;
import org.unseen.internal.closed.Presence;
import org.unseen.internal.closed.SiteDerivatives;
import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.kernel.VectorKernels;
import org.unseen.internal.model.Part;
import org.unseen.internal.random.Rng;
import org.unseen.internal.sitewise.Predictors;
import org.unseen.internal.sitewise.SiteBlock;
import org.unseen.internal.sitewise.SiteLayout;

/**
 * The occupancy likelihood, with Z summed out. Under the logit link it works on odds, with a few
 * logarithms for a whole block; where those overflow, and under the probit link, it works on logs.
 */
final class OccupancyLikelihood extends ClosedLikelihood {
  /** Never written. */
  private static final double[] NOT_SEEN = new double[SiteLayout.LONGEST];

  private final Kernels kernels;
  private final int firstBlock;
  private final Detection detection;
  private final Presence presence;
  private final double[] odds;
  private final double[] logs;
  private boolean inLogs;

  /** For each block, the chance that each site is occupied, given its data. */
  private double[][] latest;

  private double[][] kept;

  /** A workspace for a run of blocks. */
  OccupancyLikelihood(Kernels kernels, Link link, List<SiteBlock> blocks) {
    super(kernels, blocks);
    this.kernels = kernels;
    firstBlock = blocks.get(0).index();
    detection = new Detection(kernels, link, blocks);
    presence = new Presence(kernels, link, blocks, DETECTION);
    int sites = SiteLayout.capacity(blocks, OCCUPANCY);
    odds = new double[sites];
    logs = new double[sites];
    latest = new double[blocks.size()][sites];
    kept = new double[blocks.size()][sites];
  }

  @Override
  public double value(SiteBlock block, Predictors at) {
    inLogs = false;
    double total = detection.evaluate(block, at.of(DETECTION)) ? sumOnOdds(block, at) : Double.NaN;
    if (!Double.isFinite(total)) {
      workInLogs(block, at);
      total = kernels.vectors().sum(logs, block.length());
    }
    return total + detection.detected(block, at.of(DETECTION));
  }

  private double sumOnOdds(SiteBlock block, Predictors at) {
    VectorKernels vectors = kernels.vectors();
    int n = block.length();
    double[] present = latest[block.index() - firstBlock];
    vectors.exp(at.of(OCCUPANCY), odds, n);
    kernels
        .detection()
        .sumOutPresence(odds, detection.missed(), block.seen() ? 0 : 1, logs, present, n);
    return vectors.sumOfLogs(logs, n);
  }

  private void workInLogs(SiteBlock block, Predictors at) {
    if (!inLogs) {
      System.arraycopy(detection.logMissed(block), 0, logs, 0, block.length());
      presence.sumOut(block, at.of(OCCUPANCY), logs, latest[block.index() - firstBlock]);
      inLogs = true;
    }
  }

  @Override
  public void bySite(SiteBlock block, Predictors at, double[] logLikelihood) {
    workInLogs(block, at);
    System.arraycopy(logs, 0, logLikelihood, 0, block.length());
    detection.addDetected(block, at.of(DETECTION), logLikelihood);
  }

  @Override
  protected void derive(SiteBlock block, Predictors at, SiteDerivatives terms, boolean second) {
    int n = block.length();
    if (!inLogs) {
      presence.useOdds(odds, n);
    }

    System.arraycopy(latest[block.index() - firstBlock], 0, terms.present(), 0, n);
    Arrays.fill(terms.score(DETECTION), 0, n, 1);
    Arrays.fill(terms.curvature(DETECTION, DETECTION), 0, n, 0);
    presence.derive(block, at.of(OCCUPANCY), terms, second);
    detection.derive(block, at.of(DETECTION), terms, second);
  }

  @Override
  public void keep() {
    double[][] old = kept;
    kept = latest;
    latest = old;
  }

  @Override
  public double drawTotal(SiteBlock block, Rng rng) {
    return block.seen() ? block.size() : draw(block, rng, logs);
  }

  @Override
  public void drawStates(SiteBlock block, Rng rng, double[][] states) {
    draw(block, rng, states[0]);
  }

  @Override
  public void drawMeans(SiteBlock block, int copies, Rng rng, double[][] states) {
    Presence.drawShares(block, kept[block.index() - firstBlock], copies, rng, states[0]);
  }

  /** Draws whole vectors, and takes off the padding, which is always occupied. */
  private int draw(SiteBlock block, Rng rng, double[] states) {
    double[] present = kept[block.index() - firstBlock];
    int occupied =
        kernels.latent().draw(rng.nextLong(), present, NOT_SEEN, states, 0, block.length());
    return occupied - (block.length() - block.size());
  }

  @Override
  public double given(double[][] states, Part part, SiteBlock block, Predictors at) {
    return part == OCCUPANCY
        ? presence.logChanceOf(block, at.of(part), states[0])
        : detection.logChanceOf(block, at.of(part), states[0]);
  }
}
