package org.unseen.internal.family.occupancy;

import java.util.Arrays;
import java.util.List;
import org.unseen.internal.closed.GibbsChain;
import org.unseen.internal.data.Axis;
import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.kernel.VectorKernels;
import org.unseen.internal.math.Cholesky;
import org.unseen.internal.random.Rng;
import org.unseen.internal.random.Variates;
import org.unseen.internal.regression.RegressionPrior;
import org.unseen.internal.sitewise.BlockRuns;
import org.unseen.internal.sitewise.BlockedDesign;
import org.unseen.internal.sitewise.Coordinates;
import org.unseen.internal.sitewise.SiteBlock;
import org.unseen.internal.sitewise.SiteLayout;
import org.unseen.internal.sitewise.SurveyLikelihood;

/**
 * The exact draw of a probit regression's coefficients (Albert and Chib 1993, JASA 88, 669). Each
 * outcome is the sign of a normal variate about its predictor, and given those the coefficients are
 * normal. Visits to an unoccupied site say nothing about detection, and get no variate.
 */
final class AlbertChib implements GibbsChain.Update {
  private final Kernels kernels;
  private final SurveyLikelihood likelihood;
  private final BlockedDesign design;
  private final RegressionPrior prior;
  private final BlockRuns<Sums> runs;
  private final int size;
  private final double[] current;
  private final double[] precision;
  private final double[] gradient;

  AlbertChib(
      Kernels kernels,
      List<SiteBlock> blocks,
      SurveyLikelihood likelihood,
      Coordinates.Linear part) {
    this.kernels = kernels;
    this.likelihood = likelihood;
    design = part.design();
    prior = part.regression().prior();
    size = design.size();
    current = new double[likelihood.dimension()];
    precision = new double[size * size];
    gradient = new double[current.length];
    runs = new BlockRuns<>(blocks, Sums::new);
  }

  /** The conditional is normal, so one Newton step from the current point reaches its mean. */
  @Override
  public void move(double[] point, Rng rng, boolean tuning) {
    int first = design.first();
    System.arraycopy(point, 0, current, 0, current.length);
    runs.sum(Sums::draw, rng);
    Arrays.fill(gradient, 0);
    Arrays.fill(precision, 0);
    double weight = prior.drawWeight(point, first, rng);
    prior.addGradient(weight, point, first, gradient);
    prior.addPrecision(weight, precision, size, 0);
    double[] step = gradient;
    System.arraycopy(gradient, first, step, 0, size);
    for (int run = 0; run < runs.count(); run++) {
      kernels.vectors().add(step, runs.get(run).scores, step, size);
      kernels.vectors().add(precision, runs.get(run).products, precision, size * size);
    }
    // Only a prior so flat that it is lost to rounding fails here, and staying put is still valid.
    if (Cholesky.factor(precision, size)) {
      Cholesky.solveLower(precision, size, step);
      for (int j = 0; j < size; j++) {
        step[j] += rng.normal();
      }
      Cholesky.solveUpper(precision, size, step);
      for (int j = 0; j < size; j++) {
        point[first + j] += step[j];
      }
    }
  }

  /** X'X and X' times the variates' residuals, over one run of blocks. */
  private final class Sums {
    private final SiteBlock[] blocks;
    private final double[] scores = new double[size];
    private final double[] products = new double[size * size];
    private final double[] residuals;
    private final double[] weights;

    Sums(List<SiteBlock> blocks) {
      this.blocks = blocks.toArray(new SiteBlock[0]);
      residuals = new double[SiteLayout.capacity(blocks, design.part())];
      weights = new double[residuals.length];
    }

    double draw(Rng rng) {
      VectorKernels vectors = kernels.vectors();
      Arrays.fill(scores, 0);
      Arrays.fill(products, 0);
      for (SiteBlock block : blocks) {
        drawResiduals(block, rng);
        double[][] columns = design.columns(block);
        int slots = block.slots(design.part());
        for (int j = 0; j < size; j++) {
          scores[j] += vectors.dot(columns[j], residuals, slots);
          for (int k = 0; k <= j; k++) {
            products[j * size + k] += vectors.weightedDot(weights, columns[j], columns[k], slots);
          }
        }
      }
      return 0;
    }

    private void drawResiduals(SiteBlock block, Rng rng) {
      design.predict(kernels, block, current, residuals);
      double[] occupied = likelihood.states(block)[0];
      boolean ofVisits = design.part().axis() == Axis.VISIT;
      double[] outcomes = ofVisits ? block.counts() : occupied;
      for (int at = 0; at < block.slots(design.part()); at += block.length()) {
        for (int i = 0, slot = at; i < block.length(); i++, slot++) {
          boolean counts = ofVisits ? occupied[i] > 0 && block.rows()[slot] >= 0 : i < block.size();
          double sign = 2 * outcomes[slot] - 1;
          weights[slot] = counts ? 1 : 0;
          residuals[slot] = counts ? sign * Variates.normalAbove(rng, -sign * residuals[slot]) : 0;
        }
      }
    }
  }
}
