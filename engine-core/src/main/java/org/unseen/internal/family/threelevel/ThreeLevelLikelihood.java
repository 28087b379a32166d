package org.unseen.internal.family.threelevel;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.unseen.Link;
import org.unseen.internal.closed.Detection;
import org.unseen.internal.closed.Presence;
import org.unseen.internal.closed.SiteDerivatives;
import org.unseen.internal.data.Axis;
import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.kernel.VectorKernels;
import org.unseen.internal.model.Part;
import org.unseen.internal.random.Rng;
import org.unseen.internal.sitewise.BlockedDesign;
import org.unseen.internal.sitewise.Chances;
import org.unseen.internal.sitewise.Predictors;
import org.unseen.internal.sitewise.SiteBlock;
import org.unseen.internal.sitewise.SiteLayout;
import org.unseen.internal.sitewise.SiteLikelihood;
import org.unseen.internal.sitewise.SlotScores;

/** The three-level likelihood: each sample's state is summed out, and then its site's. */
final class ThreeLevelLikelihood implements SiteLikelihood, SiteLikelihood.Curved, SlotScores {
  /** Never written. */
  private static final double[] NOT_SEEN = new double[SiteLayout.LONGEST];

  private final Kernels kernels;
  private final Link link;
  private final int firstBlock;
  private final List<SiteBlock> blocks;
  private final List<SiteBlock> stacked;
  private final Detection detection;
  private final Presence presence;
  private final Chances availability;

  /** By block, at sample * length + site: 1 where nothing was detected. */
  private final double[][] blanks;

  /** The chance that a sample holds the species, given its data and that its site is occupied. */
  private final double[] held;

  private final double[] either;
  private final double[] bySample;
  private final double[] logs;

  /** For each block, the chance that each site is occupied, given its data. */
  private double[][] latest;

  private double[][] kept;
  private @Nullable Scores scores;
  private @Nullable ThreeLevelHessian hessian;

  private record Scores(SiteDerivatives sites, SiteDerivatives visits, double[] samples) {}

  ThreeLevelLikelihood(Kernels kernels, Link link, List<SiteBlock> blocks) {
    this.kernels = kernels;
    this.link = link;
    this.blocks = blocks;
    firstBlock = blocks.get(0).index();
    stacked = blocks.stream().map(SiteBlock::stacked).toList();
    detection = new Detection(kernels, link, stacked);
    presence = new Presence(kernels, link, blocks);
    int samples = SiteLayout.capacity(blocks, Part.AVAILABILITY);
    availability = new Chances(link, samples);
    blanks = blocks.stream().map(SiteBlock::blanks).toArray(double[][]::new);
    held = new double[samples];
    either = new double[samples];
    bySample = new double[samples];
    logs = new double[SiteLayout.capacity(blocks, Part.OCCUPANCY)];
    latest = new double[blocks.size()][logs.length];
    kept = new double[blocks.size()][logs.length];
  }

  @Override
  public double value(SiteBlock block, Predictors at) {
    VectorKernels vectors = kernels.vectors();
    SiteBlock samples = stacked.get(block.index() - firstBlock);
    double[] blank = blanks[block.index() - firstBlock];
    int units = samples.length();
    detection.evaluate(samples, at.of(Part.DETECTION));
    availability.set(vectors, at.of(Part.AVAILABILITY), 0, units);
    // A sample with a detection held the species, so its chance of a miss stays in logs.
    double[] logMissed = detection.logMissed(samples);
    vectors.multiply(logMissed, blank, held, units);
    vectors.subtract(logMissed, held, bySample, units);
    vectors.exp(held, held, units);
    vectors.multiply(held, availability.yes, held, units);
    System.arraycopy(held, 0, either, 0, units);
    vectors.addProduct(availability.no, blank, either, units);
    vectors.divide(held, either, held, units);
    vectors.log(either, either, units);
    vectors.add(bySample, either, bySample, units);
    Arrays.fill(logs, 0);
    addBySite(block, logs);
    presence.sumOut(block, at.of(Part.OCCUPANCY), logs, presence(block));
    return vectors.sum(logs, block.length()) + detection.detected(samples, at.of(Part.DETECTION));
  }

  private void addBySite(SiteBlock block, double[] bySite) {
    for (int first = 0; first < block.slots(Axis.SEASON); first += block.length()) {
      for (int i = 0; i < block.length(); i++) {
        bySite[i] += bySample[first + i];
      }
    }
  }

  /** After {@link #value}, the chance that each site is occupied, given its data. */
  double[] presence(SiteBlock block) {
    return latest[block.index() - firstBlock];
  }

  @Override
  public void bySite(SiteBlock block, Predictors at, double[] logLikelihood) {
    System.arraycopy(logs, 0, logLikelihood, 0, block.length());
    Arrays.fill(bySample, 0);
    detection.addDetected(stacked.get(block.index() - firstBlock), at.of(Part.DETECTION), bySample);
    addBySite(block, logLikelihood);
  }

  /** Each score is that of the complete data, averaged over the states given the data. */
  @Override
  public SlotScores score(SiteBlock block, Predictors at) {
    if (scores == null) {
      scores =
          new Scores(
              new SiteDerivatives(blocks), new SiteDerivatives(stacked), new double[held.length]);
    }
    int n = block.length();
    double[] present = presence(block);
    System.arraycopy(present, 0, scores.sites().present(), 0, n);
    presence.derive(block, at.of(Part.OCCUPANCY), scores.sites(), false);
    double[] holding = scores.visits().score(Part.DETECTION);
    for (int first = 0; first < block.slots(Axis.SEASON); first += n) {
      for (int i = 0, unit = first; i < n; i++, unit++) {
        holding[unit] = present[i] * held[unit];
        scores.samples()[unit] =
            holding[unit] * availability.rise[unit]
                - (present[i] - holding[unit]) * availability.fall[unit];
      }
    }
    detection.derive(
        stacked.get(block.index() - firstBlock), at.of(Part.DETECTION), scores.visits(), false);
    return this;
  }

  @Override
  public SlotScores addInformation(
      SiteBlock block,
      Predictors at,
      List<BlockedDesign> designs,
      double[] information,
      int dimension) {
    score(block, at);
    SiteDerivatives visits = Objects.requireNonNull(scores).visits();
    detection.derive(stacked.get(block.index() - firstBlock), at.of(Part.DETECTION), visits, true);
    if (hessian == null) {
      hessian = new ThreeLevelHessian(kernels, link, designs, blocks, dimension);
    }
    hessian.addSamples(block, at, availability, held, presence(block), visits, information);
    hessian.addSites(block, at, presence(block), information);
    return this;
  }

  @Override
  public double[] ofSlots(Part part) {
    Scores found = Objects.requireNonNull(scores);
    return switch (part) {
      case OCCUPANCY -> found.sites().score(part);
      case AVAILABILITY -> found.samples();
      default -> found.visits().visitScore();
    };
  }

  @Override
  public void keep() {
    double[][] old = kept;
    kept = latest;
    latest = old;
  }

  @Override
  public void drawStates(SiteBlock block, Rng rng, double[][] states) {
    kernels
        .latent()
        .draw(
            rng.nextLong(),
            kept[block.index() - firstBlock],
            NOT_SEEN,
            states[0],
            0,
            block.length());
  }
}
