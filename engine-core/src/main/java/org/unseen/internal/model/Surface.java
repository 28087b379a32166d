package org.unseen.internal.model;

import org.jspecify.annotations.Nullable;
import org.unseen.internal.data.Axis;
import org.unseen.internal.formula.Design;

/**
 * One linear predictor, as a function of the covariates and of the reported parameters.
 *
 * @param species whose predictor it is; null for a single species or for the community's mean
 * @param scale the link
 * @param axis what the design's rows are
 * @param design the columns as written, over every row of the survey's frame
 * @param coefficients for each column, the index of its coefficient among the parameters
 */
public record Surface(
    Part part,
    @Nullable String species,
    Scale scale,
    Axis axis,
    Design design,
    int[] coefficients) {
  /** The same, with its rows taken for those of another axis. */
  public Surface along(Axis rows) {
    return new Surface(part, species, scale, rows, design, coefficients);
  }
}
