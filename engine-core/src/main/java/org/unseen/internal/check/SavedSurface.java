package org.unseen.internal.check;

import org.jspecify.annotations.Nullable;
import org.unseen.InputException;
import org.unseen.internal.formula.Design;
import org.unseen.internal.formula.Recipe;
import org.unseen.internal.model.Scale;
import org.unseen.internal.model.Surface;

/** A {@link Surface} without its data, ready to be laid over new rows. */
public record SavedSurface(
    String name, @Nullable String species, Scale scale, Recipe recipe, int[] coefficients) {
  public static SavedSurface of(Surface surface) {
    return new SavedSurface(
        surface.part(),
        surface.species(),
        surface.scale(),
        surface.design().recipe(),
        surface.coefficients());
  }

  /** The surface over a design that this part's recipe made. */
  public Surface over(Design design, boolean perVisit) {
    if (design.columns() != coefficients.length) {
      throw new InputException(
          "The saved coefficients of " + name + " do not match its formula. Run the fit again.");
    }
    return new Surface(name, species, scale, perVisit, design, coefficients);
  }
}
