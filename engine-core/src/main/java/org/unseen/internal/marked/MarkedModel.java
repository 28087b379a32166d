package org.unseen.internal.marked;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.unseen.InputException;
import org.unseen.Method;
import org.unseen.internal.data.Dataset;
import org.unseen.internal.data.Names;
import org.unseen.internal.data.OccasionGrid;
import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.model.FitOptions;
import org.unseen.internal.model.SiteStates;
import org.unseen.internal.model.Surface;
import org.unseen.internal.random.Rng;
import org.unseen.internal.sitewise.PreparedSurvey;
import org.unseen.internal.sitewise.SharedSurvey;
import org.unseen.internal.sitewise.SurveyModel;
import org.unseen.internal.text.Words;

/** A model of marked animals, each kind of which is a site of a survey. */
public abstract class MarkedModel extends SurveyModel {
  private final AnimalKinds kinds;

  protected MarkedModel(PreparedSurvey prepared, AnimalKinds kinds) {
    super(prepared);
    this.kinds = kinds;
  }

  /** The animals, once it is known that the method applies. */
  public static AnimalKinds animals(Dataset data, FitOptions options, String model) {
    if (options.method() == Method.GIBBS || options.method() == Method.EM) {
      throw new InputException(
          "--method {} does not apply to {}. Use collapsed or mle.",
          options.method().name().toLowerCase(Locale.ROOT),
          model);
    }
    AnimalKinds kinds = new AnimalKinds(AnimalKinds.checked(data), options.variables());
    for (String label : List.of("site", "visit")) {
      if (options.hasGroups()
          && Names.among(options.variables(), label)
          && !kinds.frame().has(label)) {
        throw new InputException(
            "{} has no column {}. A random intercept takes occasion, or a covariate of the animals.",
            data.source(),
            label);
      }
    }
    return kinds;
  }

  public final AnimalKinds kinds() {
    return kinds;
  }

  @Override
  public final List<String> notes() {
    List<String> notes = new ArrayList<>(super.notes());
    for (Surface surface : surfaces()) {
      if (Names.among(surface.design().names(), OccasionGrid.OCCASION)) {
        notes.add(
            Words.format(
                "occasion is a number, so {} follows a trend. For a value on each occasion, write factor(occasion).",
                surface.part().key()));
      }
    }
    return notes;
  }

  @Override
  public final @Nullable SiteStates siteStates(Kernels kernels) {
    return null;
  }

  @Override
  protected final void drawUnvisited(double[] parameters, int site, Rng rng, double[][] states) {
    throw new IllegalStateException("A kind of animal has no state");
  }

  /** Equal animals are one kind already. */
  @Override
  protected final @Nullable SharedSurvey findDistinct() {
    return null;
  }
}
