package org.unseen.internal.family.threelevel;

import java.util.List;
import org.unseen.Link;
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
 * 1982). Each sample's state and each site's adds to that variance its own, times the square of
 * what the state adds to the mean score. A workspace.
 */
final class ThreeLevelHessian {
  private final Kernels kernels;
  private final InformationSum sum;
  private final BlockedDesign sites;
  private final BlockedDesign samples;
  private final BlockedDesign visits;
  private final Chances occupancy;

  /**
   * What a sample's holding the species adds to the score of each coefficient after occupancy's.
   */
  private final double[][] ofSamples;

  /** What a site's being occupied adds to the mean score of each coefficient. */
  private final double[][] ofSites;

  private final double[] curvatures;
  private final double[] variances;
  private final double[] gaps;
  private final double[] meanScores;

  /** For these designs, in the order of their coefficients, and any of these blocks. */
  ThreeLevelHessian(
      Kernels kernels,
      Link link,
      List<BlockedDesign> designs,
      List<SiteBlock> blocks,
      int dimension) {
    this.kernels = kernels;
    sum = new InformationSum(dimension, SiteLayout.capacity(blocks, Part.DETECTION));
    sites = designs.get(0);
    samples = designs.get(1);
    visits = designs.get(2);
    int lanes = SiteLayout.capacity(blocks, Part.OCCUPANCY);
    int units = SiteLayout.capacity(blocks, Part.AVAILABILITY);
    occupancy = new Chances(link, lanes);
    ofSamples = new double[samples.size() + visits.size()][units];
    ofSites = new double[sites.size() + ofSamples.length][lanes];
    curvatures = new double[units];
    variances = new double[units];
    gaps = new double[units];
    meanScores = new double[units];
  }

  /**
   * Adds what a block's samples and visits give.
   *
   * @param held the chance that each sample holds the species, given the data and an occupied site
   * @param present the chance that each site is occupied, given the data
   */
  void addSamples(
      SiteBlock block,
      Predictors at,
      Chances availability,
      double[] held,
      double[] present,
      SiteDerivatives detection,
      double[] information) {
    VectorKernels vectors = kernels.vectors();
    int n = block.length();
    int units = block.slots(Axis.SEASON);
    double[] linear = at.of(Part.AVAILABILITY);
    for (int first = 0; first < units; first += n) {
      for (int i = 0, unit = first; i < n; i++, unit++) {
        double yes = held[unit];
        curvatures[unit] = present[i] * availability.curvature(unit, linear[unit], yes, 1 - yes);
        variances[unit] = -present[i] * yes * (1 - yes);
        gaps[unit] = availability.rise[unit] + availability.fall[unit];
        meanScores[unit] = yes * availability.rise[unit] - (1 - yes) * availability.fall[unit];
      }
    }
    double[][] columns = samples.columns(block);
    for (int j = 0; j < columns.length; j++) {
      vectors.multiply(columns[j], gaps, ofSamples[j], units);
      sum.fold(vectors, columns[j], meanScores, units, ofSites[samples.first() + j], n);
    }
    sum.add(vectors, columns, samples.first(), curvatures, units, information);
    columns = visits.columns(block);
    for (int j = 0; j < columns.length; j++) {
      double[] scores = ofSamples[samples.size() + j];
      sum.fold(vectors, columns[j], detection.visitSlope(), block.cells(), scores, units);
      sum.fold(vectors, scores, held, units, ofSites[visits.first() + j], n);
    }
    sum.add(
        vectors, columns, visits.first(), detection.visitCurvature(), block.cells(), information);
    sum.add(vectors, ofSamples, samples.first(), variances, units, information);
  }

  /** Straight after that, adds what its sites give. */
  void addSites(SiteBlock block, Predictors at, double[] present, double[] information) {
    VectorKernels vectors = kernels.vectors();
    int n = block.length();
    double[] linear = at.of(Part.OCCUPANCY);
    occupancy.set(vectors, linear, 0, n);
    for (int i = 0; i < n; i++) {
      curvatures[i] = occupancy.curvature(i, linear[i], present[i], 1 - present[i]);
      variances[i] = -present[i] * (1 - present[i]);
      gaps[i] = occupancy.rise[i] + occupancy.fall[i];
    }
    double[][] columns = sites.columns(block);
    for (int j = 0; j < columns.length; j++) {
      vectors.multiply(columns[j], gaps, ofSites[j], n);
    }
    sum.add(vectors, columns, 0, curvatures, n, information);
    sum.add(vectors, ofSites, 0, variances, n, information);
  }
}
