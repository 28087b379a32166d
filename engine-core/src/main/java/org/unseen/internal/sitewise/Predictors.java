package org.unseen.internal.sitewise;

import java.util.List;
import org.unseen.internal.math.Portable;
import org.unseen.internal.model.Part;

/** The values of the linear predictors in one block, and of the model's scalars. */
public final class Predictors {
  private final double[][] values = new double[Part.values().length][];
  private final double[] inverses;
  private final int firstEstimated;
  private final int estimated;

  /** Room for any of these blocks. */
  public Predictors(SiteRegression regression, List<SiteBlock> blocks) {
    for (BlockedDesign design : regression.designs()) {
      values[design.part().ordinal()] = new double[SiteLayout.capacity(blocks, design.part())];
    }
    inverses = new double[regression.scalars().length];
    for (int k = 0; k < inverses.length; k++) {
      inverses[k] = 1 / regression.scalars()[k];
    }
    firstEstimated = regression.coefficients();
    estimated = regression.estimatedScalars();
  }

  /** A part's values, to be read or filled. */
  public double[] of(Part part) {
    return values[part.ordinal()];
  }

  /** One over a scalar, so that an infinite one, such as a Poisson's size, is 0. */
  public double inverse(int scalar) {
    return inverses[scalar];
  }

  /** Takes the estimated scalars from a point. */
  public void moveScalars(double[] point) {
    for (int k = 0; k < estimated; k++) {
      // Never 0, which would leave the terms of the last finite value in a workspace.
      inverses[k] = Math.max(0x1p-500, Portable.exp(-point[firstEstimated + k]));
    }
  }
}
