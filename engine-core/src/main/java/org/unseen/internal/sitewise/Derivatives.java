package org.unseen.internal.sitewise;

import java.util.Arrays;
import java.util.List;
import org.unseen.internal.data.Axis;
import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.kernel.VectorKernels;
import org.unseen.internal.model.Part;

/** Carries derivatives by the linear predictors on to the coefficients, and adds them up. */
final class Derivatives {
  private final Kernels kernels;
  private final SiteRegression regression;
  private final BlockedDesign[] designs;
  private final SiteDerivatives terms;
  private final double[] gradient;
  private final double[] weighted;
  private final int sites;
  private double totalMean;
  private double totalVariance;
  private double[] information = new double[0];

  /** For each detection coefficient, the derivative by it of each site's logMissed. */
  private double[][] folded = new double[0][];

  Derivatives(Kernels kernels, SiteRegression regression, List<SiteBlock> blocks) {
    this.kernels = kernels;
    this.regression = regression;
    designs = regression.designs().toArray(new BlockedDesign[0]);
    terms = new SiteDerivatives(blocks);
    gradient = new double[regression.dimension()];
    weighted = new double[SiteLayout.capacity(blocks, Part.DETECTION)];
    sites = SiteLayout.capacity(blocks, Part.OCCUPANCY);
  }

  /** Where the likelihood leaves a block's terms. */
  SiteDerivatives terms() {
    return terms;
  }

  double[] gradient() {
    return gradient;
  }

  /** The lower triangle of minus the second derivatives, with nothing in the size's row. */
  double[] information() {
    return information;
  }

  /** The mean of the model's total given the data. */
  double totalMean() {
    return totalMean;
  }

  /** Its variance, which is found with the second derivatives. */
  double totalVariance() {
    return totalVariance;
  }

  void clear(boolean second) {
    totalMean = 0;
    totalVariance = 0;
    Arrays.fill(gradient, 0);
    if (second && information.length == 0) {
      information = new double[gradient.length * gradient.length];
      folded = new double[designs[designs.length - 1].size()][sites];
    } else if (second) {
      Arrays.fill(information, 0);
    }
  }

  void add(SiteBlock block, boolean second) {
    VectorKernels vectors = kernels.vectors();
    for (BlockedDesign design : designs) {
      Part part = design.part();
      double[] score = part.axis() == Axis.VISIT ? terms.visitScore() : terms.score(part);
      double[][] columns = design.columns(block);
      for (int j = 0; j < columns.length; j++) {
        gradient[design.first() + j] += vectors.dot(columns[j], score, block.slots(part));
      }
    }
    if (regression.estimatesSize()) {
      gradient[gradient.length - 1] += vectors.sum(terms.sizeScore(), block.size());
    }
    // The states multiply logMissed, so the derivatives by that are their cumulants.
    totalMean += vectors.sum(terms.score(Part.DETECTION), block.size());
    if (second) {
      addInformation(block);
      totalVariance -= vectors.sum(terms.curvature(Part.DETECTION, Part.DETECTION), block.size());
    }
  }

  private void addInformation(SiteBlock block) {
    BlockedDesign detection = designs[designs.length - 1];
    double[][] visits = detection.columns(block);
    addProducts(detection, visits, detection, visits, terms.visitCurvature(), block.cells());
    int n = block.length();
    for (int j = 0; j < visits.length; j++) {
      kernels.vectors().multiply(visits[j], terms.visitSlope(), weighted, block.cells());
      double[] sums = folded[j];
      System.arraycopy(weighted, 0, sums, 0, n);
      for (int at = n; at < block.cells(); at += n) {
        for (int i = 0; i < n; i++) {
          sums[i] += weighted[at + i];
        }
      }
    }
    for (int a = 0; a < designs.length; a++) {
      for (int b = 0; b <= a; b++) {
        BlockedDesign rows = designs[a];
        BlockedDesign across = designs[b];
        double[] weights = terms.curvature(rows.part(), across.part());
        addProducts(rows, bySite(rows, block), across, bySite(across, block), weights, n);
      }
    }
  }

  private double[][] bySite(BlockedDesign design, SiteBlock block) {
    return design.part().axis() == Axis.VISIT ? folded : design.columns(block);
  }

  private void addProducts(
      BlockedDesign rows,
      double[][] left,
      BlockedDesign across,
      double[][] right,
      double[] weights,
      int n) {
    VectorKernels vectors = kernels.vectors();
    for (int j = 0; j < left.length; j++) {
      int row = rows.first() + j;
      vectors.multiply(left[j], weights, weighted, n);
      for (int k = 0; k < right.length && across.first() + k <= row; k++) {
        information[row * gradient.length + across.first() + k] +=
            vectors.dot(weighted, right[k], n);
      }
    }
  }
}
