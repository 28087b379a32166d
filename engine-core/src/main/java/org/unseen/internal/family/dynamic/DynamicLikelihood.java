package org.unseen.internal.family.dynamic;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.unseen.Link;
import org.unseen.internal.closed.Detection;
import org.unseen.internal.closed.SiteDerivatives;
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

/** The dynamic likelihood, with Z summed out by the forward recursion and drawn backwards. */
final class DynamicLikelihood implements SiteLikelihood, SiteLikelihood.Curved, SlotScores {
  /** Never written. */
  private static final double[] NOT_SEEN = new double[SiteLayout.LONGEST];

  private final Kernels kernels;
  private final int firstBlock;
  private final int seasons;
  private final List<SiteBlock> blocks;
  private final List<SiteBlock> stacked;
  private final Detection detection;
  private final Chances initial;
  private final Chances[] gains;
  private final Chances[] losses;

  /** By block, season and site: 1 where nothing was detected. */
  private final double[][][] blanks;

  /** By season and site: the chance of the season's data given the earlier ones, and of absence. */
  private final double[][] scales;

  private final double[][] empties;

  /** A value for each site in each season. */
  private final double[] byUnit;

  private final double[] first;
  private final double[] second;
  private final double[] third;

  /** The chances of the next season's states given all the data, over those given the earlier. */
  private final double[] toPresent;

  private final double[] toEmpty;
  private ForwardPass[] latest;
  private ForwardPass[] kept;
  private boolean inLogs;
  private @Nullable Scores scores;
  private @Nullable DynamicHessian hessian;

  private record Scores(SiteDerivatives visits, double[] initial, double[] gain, double[] loss) {}

  /** A workspace for a run of blocks. The steady parts are the same in every season. */
  DynamicLikelihood(Kernels kernels, Link link, List<SiteBlock> blocks, Set<Part> steady) {
    this.kernels = kernels;
    this.blocks = blocks;
    firstBlock = blocks.get(0).index();
    seasons = blocks.get(0).seasons();
    stacked = blocks.stream().map(SiteBlock::stacked).toList();
    detection = new Detection(kernels, link, stacked);
    int sites = SiteLayout.capacity(blocks, Part.OCCUPANCY);
    initial = new Chances(link, sites);
    gains = steps(link, sites, steady.contains(Part.COLONISATION));
    losses = steps(link, sites, steady.contains(Part.EXTINCTION));
    blanks = blocks.stream().map(DynamicLikelihood::blanks).toArray(double[][][]::new);
    scales = new double[seasons][sites];
    empties = new double[seasons][sites];
    byUnit = new double[seasons * sites];
    first = new double[sites];
    second = new double[sites];
    third = new double[sites];
    toPresent = new double[sites];
    toEmpty = new double[sites];
    latest = passes(blocks);
    kept = passes(blocks);
  }

  private Chances[] steps(Link link, int sites, boolean steady) {
    Chances[] steps = new Chances[seasons - 1];
    Arrays.setAll(steps, season -> steady && season > 0 ? steps[0] : new Chances(link, sites));
    return steps;
  }

  private ForwardPass[] passes(List<SiteBlock> blocks) {
    return blocks.stream()
        .map(block -> new ForwardPass(seasons, block.length()))
        .toArray(ForwardPass[]::new);
  }

  private static double[][] blanks(SiteBlock block) {
    int n = block.length();
    double[] all = block.blanks();
    double[][] bySeason = new double[block.seasons()][];
    Arrays.setAll(bySeason, t -> Arrays.copyOfRange(all, t * n, (t + 1) * n));
    return bySeason;
  }

  @Override
  public double value(SiteBlock block, Predictors at) {
    SiteBlock units = stacked.get(block.index() - firstBlock);
    inLogs = !detection.evaluate(units, at.of(Part.DETECTION));
    double total = inLogs ? Double.NaN : forward(block, at, detection.missed());
    if (!Double.isFinite(total)) {
      inLogs = true;
      total = forwardInLogs(block, at, detection.logMissed(units));
    }
    return total + detection.detected(units, at.of(Part.DETECTION));
  }

  /**
   * A season with a detection was occupied, so its tiny chance can be kept out of the recursion.
   */
  private double forwardInLogs(SiteBlock block, Predictors at, double[] logMissed) {
    double[][] blank = blanks[block.index() - firstBlock];
    int n = block.length();
    double apart = 0;
    for (int unit = 0; unit < seasons * n; unit++) {
      byUnit[unit] = logMissed[unit] * blank[unit / n][unit % n];
      apart += logMissed[unit] - byUnit[unit];
    }
    kernels.vectors().exp(byUnit, byUnit, seasons * n);
    return apart + forward(block, at, byUnit);
  }

  private double forward(SiteBlock block, Predictors at, double[] ifPresent) {
    VectorKernels vectors = kernels.vectors();
    int n = block.length();
    ForwardPass pass = latest[block.index() - firstBlock];
    initial.set(vectors, at.of(Part.OCCUPANCY), 0, n);
    System.arraycopy(initial.yes, 0, pass.expected[0], 0, n);
    System.arraycopy(initial.no, 0, pass.expectedEmpty[0], 0, n);
    double total = 0;
    for (int t = 0; t < seasons; t++) {
      System.arraycopy(ifPresent, t * n, scales[t], 0, n);
      pass.observe(vectors, t, scales[t], blanks[block.index() - firstBlock][t], empties[t]);
      total += vectors.sumOfLogs(scales[t], n);
      if (t < seasons - 1) {
        pass.step(
            vectors,
            t,
            empties[t],
            step(gains, t, at.of(Part.COLONISATION), n),
            step(losses, t, at.of(Part.EXTINCTION), n));
      }
    }
    return total;
  }

  private Chances step(Chances[] steps, int season, double[] linear, int n) {
    if (season == 0 || steps[season] != steps[0]) {
      steps[season].set(kernels.vectors(), linear, season * n, n);
    }
    return steps[season];
  }

  @Override
  public void bySite(SiteBlock block, Predictors at, double[] logLikelihood) {
    SiteBlock units = stacked.get(block.index() - firstBlock);
    double[][] blank = blanks[block.index() - firstBlock];
    int n = block.length();
    double[] logMissed = detection.logMissed(units);
    for (int unit = 0; unit < seasons * n; unit++) {
      byUnit[unit] = inLogs ? logMissed[unit] * (1 - blank[unit / n][unit % n]) : 0;
    }
    detection.addDetected(units, at.of(Part.DETECTION), byUnit);
    Arrays.fill(logLikelihood, 0, n, 0);
    for (int t = 0; t < seasons; t++) {
      kernels.vectors().log(scales[t], first, n);
      for (int i = 0; i < n; i++) {
        logLikelihood[i] += first[i] + byUnit[t * n + i];
      }
    }
  }

  /** Each score is that of the complete data, averaged over the states given all the data. */
  @Override
  public SlotScores score(SiteBlock block, Predictors at) {
    if (scores == null) {
      scores =
          new Scores(
              new SiteDerivatives(stacked),
              new double[first.length],
              new double[byUnit.length],
              new double[byUnit.length]);
    }
    int n = block.length();
    ForwardPass pass = latest[block.index() - firstBlock];
    double[] present = first;
    double[] empty = second;
    System.arraycopy(pass.present, 0, present, 0, n);
    System.arraycopy(empties[seasons - 1], 0, empty, 0, n);
    for (int t = seasons - 1; t >= 0; t--) {
      System.arraycopy(present, 0, presence(), t * n, n);
      if (t > 0) {
        stepBack(pass, t - 1, present, empty, scores);
      }
    }
    for (int i = 0; i < n; i++) {
      scores.initial()[i] = present[i] * initial.rise[i] - empty[i] * initial.fall[i];
    }
    detection.derive(
        stacked.get(block.index() - firstBlock), at.of(Part.DETECTION), scores.visits(), false);
    return this;
  }

  /** Turns the next season's chances given all the data into this season's, and scores the step. */
  private void stepBack(ForwardPass pass, int t, double[] present, double[] empty, Scores into) {
    VectorKernels vectors = kernels.vectors();
    int n = pass.present.length;
    vectors.divide(present, pass.expected[t + 1], toPresent, n);
    vectors.divide(empty, pass.expectedEmpty[t + 1], toEmpty, n);
    // A chance and its opposite have opposite slopes, so each score is a multiple of this.
    double[] lead = empty;
    vectors.subtract(toPresent, toEmpty, lead, n);
    vectors.multiply(gains[t].yes, gains[t].rise, present, n);
    vectors.multiply(present, empties[t], present, n);
    vectors.multiply(present, lead, present, n);
    System.arraycopy(present, 0, into.gain(), t * n, n);
    vectors.subtract(toEmpty, toPresent, lead, n);
    vectors.multiply(pass.lost[t], losses[t].rise, present, n);
    vectors.multiply(present, lead, present, n);
    System.arraycopy(present, 0, into.loss(), t * n, n);
    vectors.multiply(pass.stayed[t], toPresent, present, n);
    vectors.addProduct(pass.lost[t], toEmpty, present, n);
    vectors.multiply(gains[t].yes, toPresent, empty, n);
    vectors.addProduct(gains[t].no, toEmpty, empty, n);
    vectors.multiply(empty, empties[t], empty, n);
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
      hessian = new DynamicHessian(kernels, designs, blocks, dimension);
    }
    hessian.begin(block, visits, information);
    VectorKernels vectors = kernels.vectors();
    int n = block.length();
    ForwardPass pass = latest[block.index() - firstBlock];
    System.arraycopy(pass.present, 0, first, 0, n);
    System.arraycopy(empties[seasons - 1], 0, second, 0, n);
    for (int t = seasons - 2; t >= 0; t--) {
      stepBack(pass, t, first, second, scores);
      vectors.add(pass.stayed[t], pass.lost[t], byUnit, n);
      DynamicHessian.Step step = new DynamicHessian.Step(block, t, toPresent, toEmpty);
      hessian.stepBack(step, gains[t], losses[t], at, byUnit, empties[t], information);
    }
    hessian.finish(block, initial, at.of(Part.OCCUPANCY), first, second, information);
    return this;
  }

  /** After {@link #score}, the chance of presence given all the data, at season * length + site. */
  double[] presence() {
    return Objects.requireNonNull(scores).visits().score(Part.DETECTION);
  }

  @Override
  public double[] ofSlots(Part part) {
    Scores found = Objects.requireNonNull(scores);
    return switch (part) {
      case OCCUPANCY -> found.initial();
      case COLONISATION -> found.gain();
      case EXTINCTION -> found.loss();
      default -> found.visits().visitScore();
    };
  }

  @Override
  public void keep() {
    ForwardPass[] old = kept;
    kept = latest;
    latest = old;
  }

  @Override
  public void drawStates(SiteBlock block, Rng rng, double[][] states) {
    VectorKernels vectors = kernels.vectors();
    int n = block.length();
    ForwardPass pass = kept[block.index() - firstBlock];
    double[] drawn = third;
    for (int t = seasons - 1; t >= 0; t--) {
      double[] chances = pass.present;
      if (t < seasons - 1) {
        // The chance if the next season is empty, plus what its being occupied adds.
        chances = first;
        vectors.divide(pass.lost[t], pass.expectedEmpty[t + 1], chances, n);
        vectors.divide(pass.stayed[t], pass.expected[t + 1], second, n);
        vectors.subtract(second, chances, second, n);
        vectors.addProduct(second, drawn, chances, n);
      }
      kernels.latent().draw(rng.nextLong(), chances, NOT_SEEN, drawn, 0, n);
      System.arraycopy(drawn, 0, states[0], t * n, n);
    }
  }
}
