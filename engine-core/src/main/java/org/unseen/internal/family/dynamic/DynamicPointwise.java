package org.unseen.internal.family.dynamic;

import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.unseen.internal.data.Axis;
import org.unseen.internal.data.Dataset;
import org.unseen.internal.data.SurveyData;
import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.margin.DetectionMargins;
import org.unseen.internal.margin.FirstDetections;
import org.unseen.internal.margin.MadeVisits;
import org.unseen.internal.margin.SeasonMargins;
import org.unseen.internal.margin.VisitRules;
import org.unseen.internal.model.Misfit;
import org.unseen.internal.model.Part;
import org.unseen.internal.model.Surface;
import org.unseen.internal.random.Rng;
import org.unseen.internal.regression.SurveyDesigns;
import org.unseen.internal.seasons.SurfaceRows;
import org.unseen.internal.sitewise.PreparedSurvey;
import org.unseen.internal.sitewise.SurveyPointwise;

/**
 * Replicates of a dynamic survey, and how far data lie from the model. Each season is judged given
 * the site's earlier ones, so that its residuals are uncorrelated over time under the model.
 */
final class DynamicPointwise extends SurveyPointwise {
  private final SurveyDesigns designs;
  private final SurveyData survey;
  private final int seasons;
  private final int width;
  private final Map<Part, SurfaceRows> surfaces = new EnumMap<>(Part.class);
  private final MadeVisits made;
  private final VisitRules rules;

  DynamicPointwise(Kernels kernels, PreparedSurvey prepared) {
    super(kernels, prepared);
    designs = prepared.designs();
    survey = prepared.survey();
    seasons = survey.seasons().count();
    width = survey.shape().visitsPerSeason();
    made = new MadeVisits(width);
    rules = new VisitRules(width);
    int[] counts = survey.counts();
    double[] unknown = new double[counts.length];
    for (int unit = 0; unit < survey.rows(Axis.SEASON); unit++) {
      visit(unit, counts, unknown);
      rules.add(made);
    }
    for (Surface surface : prepared.coordinates().surfaces()) {
      surfaces.put(
          surface.part(),
          new SurfaceRows(kernels, surface, IntStream.range(0, surface.design().rows()).toArray()));
    }
  }

  private double[] at(Part part, double[] parameters) {
    return Objects.requireNonNull(surfaces.get(part)).at(parameters);
  }

  @Override
  public Dataset replicate(double[] parameters, Rng rng) {
    double[] initial = at(Part.OCCUPANCY, parameters);
    double[] gain = at(Part.COLONISATION, parameters);
    double[] loss = at(Part.EXTINCTION, parameters);
    double[] detection = at(Part.DETECTION, parameters);
    int[] counts = new int[detection.length];
    double chance = 0;
    for (int unit = 0; unit < gain.length; unit++) {
      boolean present = rng.uniform() < (unit % seasons == 0 ? initial[unit / seasons] : chance);
      for (int row = unit * width; row < (unit + 1) * width; row++) {
        counts[row] =
            !designs.detection().used(row)
                ? SurveyData.MISSING
                : present && rng.uniform() < detection[row] ? 1 : 0;
      }
      chance = present ? 1 - loss[unit] : gain[unit];
    }
    if (rules.stopAtFirst()) {
      FirstDetections.stop(counts, width);
    }
    return survey.withCounts(counts);
  }

  @Override
  public Misfit misfit(double[] parameters, Dataset data) {
    double[] initial = at(Part.OCCUPANCY, parameters);
    double[] gain = at(Part.COLONISATION, parameters);
    double[] loss = at(Part.EXTINCTION, parameters);
    double[] detection = at(Part.DETECTION, parameters);
    int[] counts = ((SurveyData) data).counts();
    DetectionMargins within = DetectionMargins.ofVisits(width, "season");
    FirstDetections first = new FirstDetections(width);
    SeasonMargins between = new SeasonMargins(seasons);
    double occupancy = 0;
    for (int unit = 0; unit < gain.length; unit++) {
      occupancy = unit % seasons == 0 ? initial[unit / seasons] : occupancy;
      if (visit(unit, counts, detection)) {
        double prior = occupancy;
        double detected = prior * (1 - made.allMissed());
        if (rules.stopAtFirst()) {
          first.add(made, seen -> prior * seen);
          first.passTo(between, unit / seasons, unit % seasons);
        } else {
          within.add(prior, made);
          between.add(unit / seasons, unit % seasons, made.anyCount(), detected);
        }
        occupancy =
            made.anyCount()
                ? 1
                : (occupancy - detected) / Math.max(Double.MIN_NORMAL, 1 - detected);
      }
      occupancy = occupancy * (1 - loss[unit]) + (1 - occupancy) * gain[unit];
    }
    within.endGroup();
    Misfit misfit = rules.stopAtFirst() ? first.misfit() : within.misfit();
    between.test(misfit);
    return misfit;
  }

  @Override
  public @Nullable String obstacle() {
    return rules.obstacle();
  }

  /** Gathers a site's usable visits in one season, and returns whether it had any. */
  private boolean visit(int unit, int[] counts, double[] detection) {
    made.clear();
    boolean any = false;
    for (int visit = 0, row = unit * width; visit < width; visit++, row++) {
      if (designs.detection().used(row) && counts[row] != SurveyData.MISSING) {
        made.add(visit, counts[row], detection[row]);
        any = true;
      }
    }
    return any;
  }
}
