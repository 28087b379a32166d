package org.unseen.internal.sitewise;

import java.util.List;
import org.unseen.internal.model.Part;

/** The values of the linear predictors in one block, and the model's dispersion. */
public final class Predictors {
  private final double[][] values = new double[Part.values().length][];
  private double inverseSize;

  /** Room for any of these blocks. */
  public Predictors(List<SiteBlock> blocks) {
    for (Part part : Part.values()) {
      values[part.ordinal()] = new double[SiteLayout.capacity(blocks, part)];
    }
  }

  /** A part's values, to be read or filled. */
  public double[] of(Part part) {
    return values[part.ordinal()];
  }

  /** One over a negative binomial's size; 0 for a Poisson. */
  public double inverseSize() {
    return inverseSize;
  }

  public void setInverseSize(double inverseSize) {
    this.inverseSize = inverseSize;
  }
}
