package org.unseen.internal.family.dynamic;

import java.util.Arrays;
import java.util.List;
import org.unseen.internal.closed.SiteDerivatives;
import org.unseen.internal.data.Axis;
import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.kernel.VectorKernels;
import org.unseen.internal.model.Part;
import org.unseen.internal.sitewise.BlockedDesign;
import org.unseen.internal.sitewise.Chances;
import org.unseen.internal.sitewise.InformationSum;
import org.unseen.internal.sitewise.Predictors;
import org.unseen.internal.sitewise.SiteBlock;
import org.unseen.internal.sitewise.SiteLayout;

/**
 * The observed information, as that of the complete data less the variance of their score (Louis
 * 1982). Given the data, a site's states are a Markov chain. So that variance is a sum over its
 * steps: of the state's variance given the one before, times the square of what the state adds to
 * the mean score from there on. A workspace, which goes backwards through one block at a time.
 */
final class DynamicHessian {
  /** Keeps a chance from 0 / 0 where the data rule out the state before. */
  private static final double LEAST = 1e-300;

  private final Kernels kernels;
  private final InformationSum sum;
  private final BlockedDesign initial;
  private final BlockedDesign detection;
  private final Branch gain;
  private final Branch loss;

  /** For each coefficient, what presence in the season in hand adds to its mean score. */
  private final double[][] leads;

  /** The same without those of initial occupancy, which no later season moves. */
  private final double[][] later;

  /** For each detection coefficient, its score in each season, were the site occupied. */
  private final double[][] visitScores;

  private final double[] work;

  /**
   * One step's chances, in a block.
   *
   * @param toPresent the chance of presence next season given all the data, over that given the
   *     data so far
   * @param toEmpty the same for absence
   */
  record Step(SiteBlock block, int season, double[] toPresent, double[] toEmpty) {}

  /** The step from one of the two states. */
  private final class Branch {
    final BlockedDesign design;

    /** 1 if its event is presence in the next season, and -1 if it is absence. */
    final int sign;

    final double[][] columns;
    final double[][] moved;
    final double[][] all;

    /** The chance of the event given all the data and the state before. */
    final double[] chances;

    final double[] variances;
    final double[] curvatures;
    final double[] gaps;
    final double[] meanScores;

    Branch(BlockedDesign design, int sign, int sites) {
      this.design = design;
      this.sign = sign;
      columns = new double[design.size()][sites];
      moved = new double[design.size()][sites];
      all = later.clone();
      System.arraycopy(moved, 0, all, design.first() - initial.size(), moved.length);
      chances = new double[sites];
      variances = new double[sites];
      curvatures = new double[sites];
      gaps = new double[sites];
      meanScores = new double[sites];
    }

    /**
     * Adds the step's information.
     *
     * @param before the chance of its first state, given the data so far
     */
    void add(Step step, Chances event, double[] linear, double[] before, double[] information) {
      VectorKernels vectors = kernels.vectors();
      int n = step.block().length();
      double[] ifEvent = sign > 0 ? step.toPresent() : step.toEmpty();
      double[] ifNot = sign > 0 ? step.toEmpty() : step.toPresent();
      for (int i = 0; i < n; i++) {
        double yes = event.yes[i] * ifEvent[i];
        double no = event.no[i] * ifNot[i];
        double chance = yes / (yes + no + LEAST);
        chances[i] = chance;
        variances[i] = -before[i] * chance * no;
        curvatures[i] = before[i] * event.curvature(i, linear[step.season() * n + i], yes, no);
        gaps[i] = sign * (event.rise[i] + event.fall[i]);
        meanScores[i] = -sign * (chance * event.rise[i] - (1 - chance) * event.fall[i]);
      }
      for (int j = 0; j < columns.length; j++) {
        System.arraycopy(design.columns(step.block())[j], step.season() * n, columns[j], 0, n);
        System.arraycopy(leads[design.first() + j], 0, moved[j], 0, n);
        vectors.addProduct(columns[j], gaps, moved[j], n);
      }
      sum.add(vectors, columns, design.first(), curvatures, n, information);
      sum.add(vectors, all, initial.size(), variances, n, information);
    }

    void addMeanScores(int n) {
      for (int j = 0; j < columns.length; j++) {
        kernels.vectors().addProduct(columns[j], meanScores, leads[design.first() + j], n);
      }
    }
  }

  /** For these designs, in the order of their coefficients, and any of these blocks. */
  DynamicHessian(
      Kernels kernels, List<BlockedDesign> designs, List<SiteBlock> blocks, int dimension) {
    this.kernels = kernels;
    int sites = SiteLayout.capacity(blocks, Part.OCCUPANCY);
    sum = new InformationSum(dimension, SiteLayout.capacity(blocks, Part.DETECTION));
    initial = designs.get(0);
    detection = designs.get(3);
    leads = new double[detection.first() + detection.size()][sites];
    later = Arrays.copyOfRange(leads, initial.size(), leads.length);
    visitScores = new double[detection.size()][SiteLayout.capacity(blocks, Part.COLONISATION)];
    work = new double[sites];
    gain = new Branch(designs.get(1), 1, sites);
    loss = new Branch(designs.get(2), -1, sites);
  }

  /** Starts at a block's last season, and adds the information of its visits. */
  void begin(SiteBlock block, SiteDerivatives visits, double[] information) {
    VectorKernels vectors = kernels.vectors();
    double[][] columns = detection.columns(block);
    sum.add(
        vectors, columns, detection.first(), visits.visitCurvature(), block.cells(), information);
    for (int j = 0; j < columns.length; j++) {
      sum.fold(
          vectors,
          columns[j],
          visits.visitSlope(),
          block.cells(),
          visitScores[j],
          block.slots(Axis.SEASON));
    }
    for (double[] lead : leads) {
      Arrays.fill(lead, 0);
    }
    addVisitScores(block.seasons() - 1, block.length());
  }

  private void addVisitScores(int season, int n) {
    for (int j = 0; j < visitScores.length; j++) {
      double[] lead = leads[detection.first() + j];
      System.arraycopy(visitScores[j], season * n, work, 0, n);
      kernels.vectors().add(lead, work, lead, n);
    }
  }

  /**
   * Adds a step's information, and goes back to its first season.
   *
   * @param present the chance of presence then given the data so far, and empty that of absence
   */
  void stepBack(
      Step step,
      Chances gains,
      Chances losses,
      Predictors at,
      double[] present,
      double[] empty,
      double[] information) {
    VectorKernels vectors = kernels.vectors();
    int n = step.block().length();
    gain.add(step, gains, at.of(Part.COLONISATION), empty, information);
    loss.add(step, losses, at.of(Part.EXTINCTION), present, information);
    vectors.add(gain.chances, loss.chances, work, n);
    vectors.affine(-1, work, 1, work, n);
    for (double[] lead : later) {
      vectors.multiply(lead, work, lead, n);
    }
    gain.addMeanScores(n);
    loss.addMeanScores(n);
    addVisitScores(step.season(), n);
  }

  /** Adds the first season's information, from the chances of its states given all the data. */
  void finish(
      SiteBlock block,
      Chances occupancy,
      double[] linear,
      double[] present,
      double[] empty,
      double[] information) {
    VectorKernels vectors = kernels.vectors();
    int n = block.length();
    double[][] columns = initial.columns(block);
    for (int i = 0; i < n; i++) {
      work[i] = occupancy.curvature(i, linear[i], present[i], empty[i]);
    }
    sum.add(vectors, columns, 0, work, n, information);
    vectors.add(occupancy.rise, occupancy.fall, work, n);
    for (int j = 0; j < columns.length; j++) {
      vectors.multiply(columns[j], work, leads[j], n);
    }
    vectors.multiply(present, empty, work, n);
    vectors.affine(-1, work, 0, work, n);
    sum.add(vectors, leads, 0, work, n, information);
  }
}
