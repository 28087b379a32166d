package org.unseen.internal.closed;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.model.Part;
import org.unseen.internal.sitewise.BlockedDesign;
import org.unseen.internal.sitewise.Coordinates;
import org.unseen.internal.sitewise.Predictors;
import org.unseen.internal.sitewise.SiteBlock;
import org.unseen.internal.sitewise.SiteRegression;

/**
 * The E-step on some sites: it gives each part the responses and weights that the data lead one to
 * expect.
 */
final class Expectation {
  private final Kernels kernels;
  private final SiteRegression regression;
  private final ClosedLikelihood sites;
  private final Predictors predictors;
  private final List<WeightedRegression> parts = new ArrayList<>();
  private final boolean hasOccupancy;

  Expectation(Kernels kernels, Coordinates coordinates, SiteRegression regression) {
    this.kernels = kernels;
    this.regression = regression;
    List<SiteBlock> blocks = regression.blocks();
    sites = (ClosedLikelihood) regression.likelihoods().create(kernels, blocks);
    predictors = new Predictors(regression, blocks);
    boolean occupancy = false;
    for (Coordinates.Linear part : coordinates.parts()) {
      occupancy |= part.design().part() == Part.OCCUPANCY;
      if (part.design().size() > 0) {
        parts.add(
            new WeightedRegression(
                kernels, blocks, regression.design(part.design().part()), part.scale()));
      }
    }
    hasOccupancy = occupancy;
  }

  /** Those that have coefficients. */
  List<WeightedRegression> parts() {
    return parts;
  }

  void expect(double[] point) {
    predictors.moveScalars(point);
    double inverseSize = regression.scalars().length == 0 ? 0 : predictors.inverse(0);
    for (SiteBlock block : regression.blocks()) {
      for (BlockedDesign design : regression.designs()) {
        design.predict(kernels, block, point, predictors.of(design.part()));
      }
      sites.value(block, predictors);
      SiteDerivatives terms = sites.score(block, predictors);
      for (WeightedRegression part : parts) {
        part.setInverseSize(inverseSize);
        fill(part.design().part(), block, terms, part.events(block), part.weights(block));
      }
    }
  }

  private void fill(
      Part part, SiteBlock block, SiteDerivatives terms, double[] events, double[] weights) {
    int n = block.length();
    // Each animal multiplies the chance of a miss once, so this score is the expected number.
    double[] animals = terms.score(Part.DETECTION);
    if (part == Part.DETECTION) {
      System.arraycopy(block.counts(), 0, events, 0, block.cells());
      for (int at = 0; at < block.cells(); at += n) {
        System.arraycopy(animals, 0, weights, at, n);
      }
      return;
    }
    System.arraycopy(part == Part.OCCUPANCY ? terms.present() : animals, 0, events, 0, n);
    if (part == Part.ABUNDANCE && hasOccupancy) {
      System.arraycopy(terms.present(), 0, weights, 0, n);
    } else {
      Arrays.fill(weights, 1);
    }
  }
}
