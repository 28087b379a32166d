package org.unseen.internal.seasons;

import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.unseen.internal.data.Axis;
import org.unseen.internal.data.SurveyData;
import org.unseen.internal.formula.Design;
import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.margin.MadeVisits;
import org.unseen.internal.margin.VisitRules;
import org.unseen.internal.model.Part;
import org.unseen.internal.model.Surface;
import org.unseen.internal.random.Rng;
import org.unseen.internal.sitewise.PreparedSurvey;
import org.unseen.internal.sitewise.SurveyPointwise;

/** What the checks of a model with a middle level share: its surfaces, and each unit's visits. */
public abstract class NestedPointwise extends SurveyPointwise {
  protected final SurveyData survey;

  /** The visits that {@link #gather} last found. */
  protected final MadeVisits made;

  /** What the visits show of how the survey chose them. */
  protected final VisitRules rules;

  private final Design detection;
  private final int width;
  private final Map<Part, SurfaceRows> surfaces = new EnumMap<>(Part.class);

  protected NestedPointwise(Kernels kernels, PreparedSurvey prepared) {
    super(kernels, prepared);
    survey = prepared.survey();
    detection = prepared.designs().detection();
    width = survey.shape().visitsPerSeason();
    made = new MadeVisits(width);
    rules = new VisitRules(width);
    int[] counts = survey.counts();
    double[] unknown = new double[counts.length];
    for (int unit = 0; unit < survey.rows(Axis.SEASON); unit++) {
      gather(unit, counts, unknown);
      rules.add(made);
    }
    for (Surface surface : prepared.coordinates().surfaces()) {
      surfaces.put(
          surface.part(),
          new SurfaceRows(kernels, surface, IntStream.range(0, surface.design().rows()).toArray()));
    }
  }

  /** A part's chances at every row of its axis. */
  protected final double[] at(Part part, double[] parameters) {
    return Objects.requireNonNull(surfaces.get(part)).at(parameters);
  }

  /** Simulates the visits to one season or sample. One that the fit left out is missed. */
  protected final void detect(int unit, boolean present, double[] chances, Rng rng, int[] counts) {
    for (int row = unit * width; row < (unit + 1) * width; row++) {
      counts[row] =
          !detection.used(row)
              ? SurveyData.MISSING
              : present && rng.uniform() < chances[row] ? 1 : 0;
    }
  }

  /** Gathers the usable visits to one season or sample, and returns whether it had any. */
  protected final boolean gather(int unit, int[] counts, double[] chances) {
    made.clear();
    boolean any = false;
    for (int visit = 0, row = unit * width; visit < width; visit++, row++) {
      if (detection.used(row) && counts[row] != SurveyData.MISSING) {
        made.add(visit, counts[row], chances[row]);
        any = true;
      }
    }
    return any;
  }

  @Override
  public @Nullable String obstacle() {
    return rules.obstacle();
  }
}
