package org.unseen.internal.closed;

import java.util.List;
import org.unseen.internal.data.Axis;
import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.kernel.VectorKernels;
import org.unseen.internal.sitewise.BlockedDesign;
import org.unseen.internal.sitewise.SiteBlock;

/** Carries second derivatives by the linear predictors on to the coefficients. A workspace. */
final class ClosedHessian {
  private final Kernels kernels;
  private final BlockedDesign[] designs;
  private final SiteDerivatives terms;

  private final int dimension;
  private final double[] weighted;

  /** For each detection coefficient, the derivative by it of each site's logMissed. */
  private final double[][] folded;

  /** The designs end with that of detection. */
  ClosedHessian(
      Kernels kernels, List<BlockedDesign> designs, SiteDerivatives terms, int dimension) {
    this.kernels = kernels;
    this.designs = designs.toArray(new BlockedDesign[0]);
    this.terms = terms;
    this.dimension = dimension;
    weighted = new double[terms.visitScore().length];
    folded = new double[designs.get(designs.size() - 1).size()][terms.present().length];
  }

  /** Adds the block whose terms have just been found, to a matrix's lower triangle. */
  void add(SiteBlock block, double[] information) {
    BlockedDesign detection = designs[designs.length - 1];
    double[][] visits = detection.columns(block);
    addProducts(
        detection, visits, detection, visits, terms.visitCurvature(), block.cells(), information);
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
        addProducts(
            rows, bySite(rows, block), across, bySite(across, block), weights, n, information);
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
      int n,
      double[] information) {
    VectorKernels vectors = kernels.vectors();
    for (int j = 0; j < left.length; j++) {
      int row = rows.first() + j;
      vectors.multiply(left[j], weights, weighted, n);
      for (int k = 0; k < right.length && across.first() + k <= row; k++) {
        information[row * dimension + across.first() + k] += vectors.dot(weighted, right[k], n);
      }
    }
  }
}
