package org.unseen.internal.study.plan;

import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.unseen.internal.data.SurveyData;
import org.unseen.internal.simulation.Blueprint;
import org.unseen.internal.simulation.StudyTable;
import org.unseen.internal.simulation.SurveyPlan;

/**
 * The fieldwork of a design.
 *
 * @param visits to all the sites, missed ones included; a mean, if they stop at a detection
 */
public record Effort(double sites, double visits) {
  private static final int LEAST_SURVEYS = 50;
  private static final int ENOUGH_SITES = 10_000;

  /** Null if the design has neither sites nor occasions. */
  static @Nullable Effort of(Blueprint blueprint, IntFunction<@Nullable Object> data) {
    SurveyPlan plan = blueprint.planned();
    if (plan != null) {
      double planned = (double) plan.sites() * plan.visits() * plan.rounds();
      return new Effort(plan.sites(), planned - (plan.stopsAtFirst() ? spared(plan, data) : 0));
    }
    StudyTable design = blueprint.design();
    if (!design.has("sites") && !design.has("occasions")) {
      return null;
    }
    double sites = size(design, "sites");
    return new Effort(
        sites,
        sites * size(design, "visits") * size(design, "seasons") * size(design, "occasions"));
  }

  private static double size(StudyTable design, String key) {
    return design.value(key) instanceof Number size ? size.doubleValue() : 1;
  }

  /** The mean number of visits that detections make needless, over the first data sets. */
  private static double spared(SurveyPlan plan, IntFunction<@Nullable Object> data) {
    int surveys = Math.max(LEAST_SURVEYS, ENOUGH_SITES / plan.sites());
    long spared = 0;
    for (int replicate = 1; replicate <= surveys; replicate++) {
      int[] counts =
          data.apply(replicate) instanceof SurveyData survey ? survey.counts() : new int[0];
      for (int cell = 0; cell < counts.length; cell++) {
        spared += counts[cell] > 0 ? plan.run() - 1 - cell % plan.run() : 0;
      }
    }
    return (double) spared / surveys;
  }
}
