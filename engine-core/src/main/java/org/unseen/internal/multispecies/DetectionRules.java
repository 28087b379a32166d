package org.unseen.internal.multispecies;

import java.util.Arrays;
import java.util.List;
import org.unseen.InputException;
import org.unseen.internal.data.Dataset;
import org.unseen.internal.data.SpeciesMatrix;
import org.unseen.internal.data.SurveyData;

/** How every model of several species reads its cells as detections. */
public final class DetectionRules {
  private DetectionRules() {}

  /** A matrix's cell as the visits with a detection, or {@link SurveyData#MISSING}. */
  public static int visitsSeen(SpeciesMatrix matrix, int species, int site, int visits) {
    int count = matrix.count(species, site);
    if (count > visits) {
      throw new InputException(
          "{}: {} detections, but --visits is {}. A cell must count the visits on which the"
              + " species was seen, not individuals.",
          matrix.describeCell(species, site),
          count,
          visits);
    }
    return count;
  }

  /** A survey in which any count above 1 is one detection. */
  public static SurveyData asDetections(SurveyData survey) {
    if (!hasCounts(survey)) {
      return survey;
    }
    int[] counts = survey.counts();
    Arrays.setAll(counts, cell -> Math.min(1, counts[cell]));
    return survey.withCounts(counts);
  }

  /** A warning if the data list their visits, and hold a count above 1. */
  public static List<String> warnings(Dataset data) {
    return data instanceof SurveyData survey && hasCounts(survey)
        ? List.of("Some visits have counts above 1. Each was read as one detection.")
        : List.of();
  }

  private static boolean hasCounts(SurveyData survey) {
    if (survey.isCompleteAndBinary()) {
      return false;
    }
    for (int count : survey.counts()) {
      if (count > 1) {
        return true;
      }
    }
    return false;
  }
}
