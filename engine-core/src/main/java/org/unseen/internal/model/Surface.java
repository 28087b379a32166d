package org.unseen.internal.model;

import java.util.List;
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
 * @param effects for each random intercept of the formula, where its parameters are
 */
public record Surface(
    Part part,
    @Nullable String species,
    Scale scale,
    Axis axis,
    Design design,
    int[] coefficients,
    List<Effects> effects) {
  /**
   * The indices of a random intercept's parameters.
   *
   * @param deviation its standard deviation
   * @param first the effect of its first level, which the others follow
   */
  public record Effects(int deviation, int first) {}

  /** A surface without random intercepts. */
  public Surface(
      Part part,
      @Nullable String species,
      Scale scale,
      Axis axis,
      Design design,
      int[] coefficients) {
    this(part, species, scale, axis, design, coefficients, List.of());
  }

  public Surface with(List<Effects> places) {
    return new Surface(part, species, scale, axis, design, coefficients, places);
  }

  /** The same, with its rows taken for those of another axis. */
  public Surface along(Axis rows) {
    return new Surface(part, species, scale, rows, design, coefficients, effects);
  }
}
