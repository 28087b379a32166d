package org.unseen.internal.check;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.unseen.InputException;
import org.unseen.internal.data.Axis;
import org.unseen.internal.formula.Design;
import org.unseen.internal.formula.Recipe;
import org.unseen.internal.model.Part;
import org.unseen.internal.model.Scale;
import org.unseen.internal.model.Surface;

/** A {@link Surface} without its data, ready to be laid over new rows. */
public record SavedSurface(
    Part part,
    @Nullable String species,
    Scale scale,
    Axis axis,
    Recipe recipe,
    int[] coefficients,
    List<Surface.Effects> effects) {
  public static SavedSurface of(Surface surface) {
    return new SavedSurface(
        surface.part(),
        surface.species(),
        surface.scale(),
        surface.axis(),
        surface.design().recipe(),
        surface.coefficients(),
        surface.effects());
  }

  public String name() {
    return part.key();
  }

  /** The surface over a design that this part's recipe made, whose rows are of an axis. */
  public Surface over(Design design, Axis rows) {
    if (design.columns() != coefficients.length) {
      throw new InputException(
          "The saved coefficients of " + name() + " do not match its formula. Run the fit again.");
    }
    return new Surface(part, species, scale, rows, design, coefficients, effects);
  }
}
