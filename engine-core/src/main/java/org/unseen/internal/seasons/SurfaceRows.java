package org.unseen.internal.seasons;

import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.model.RowPredictor;
import org.unseen.internal.model.Scale;
import org.unseen.internal.model.Surface;

/** A surface at some rows of its design, on its natural scale. A workspace for one thread. */
public final class SurfaceRows {
  private final Kernels kernels;
  private final Scale scale;
  private final RowPredictor predictor;
  private final double[] scratch;
  private final double[] values;

  public SurfaceRows(Kernels kernels, Surface surface, int[] rows) {
    this.kernels = kernels;
    scale = surface.scale();
    predictor = RowPredictor.of(surface).select(rows);
    scratch = new double[surface.coefficients().length];
    values = new double[rows.length];
  }

  /** The values at a row of reported parameters, in an array that the next call overwrites. */
  public double[] at(double[] parameters) {
    predictor.evaluate(parameters, scratch, kernels.vectors(), values);
    scale.toNatural(values, values.length, kernels.vectors());
    return values;
  }
}
