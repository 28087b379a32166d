package org.unseen.internal.family.dynamic;

import org.unseen.internal.data.Dataset;
import org.unseen.internal.data.SurveyData;
import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.margin.DetectionMargins;
import org.unseen.internal.margin.FirstDetections;
import org.unseen.internal.margin.SeasonMargins;
import org.unseen.internal.model.Misfit;
import org.unseen.internal.model.Part;
import org.unseen.internal.random.Rng;
import org.unseen.internal.seasons.NestedPointwise;
import org.unseen.internal.sitewise.PreparedSurvey;

/**
 * Replicates of a dynamic survey, and how far data lie from the model. Each season is judged given
 * the site's earlier ones, so that its residuals are uncorrelated over time under the model.
 */
final class DynamicPointwise extends NestedPointwise {
  private final int seasons;
  private final int width;

  DynamicPointwise(Kernels kernels, PreparedSurvey prepared) {
    super(kernels, prepared);
    seasons = survey.seasons().count();
    width = survey.shape().visitsPerSeason();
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
      detect(unit, present, detection, rng, counts);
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
      if (unit % seasons == 0) {
        occupancy = initial[unit / seasons];
        within.beginSite();
      }
      if (gather(unit, counts, detection)) {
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
}
