package org.unseen.internal.model;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.unseen.internal.data.Axis;
import org.unseen.internal.data.Dataset;
import org.unseen.internal.data.Limits;
import org.unseen.internal.data.SurveyData;
import org.unseen.internal.formula.Design;

/** Which of a survey's visits a fit used: those that were made and have every covariate in use. */
public final class UsedVisits {
  private final Dataset data;
  private final Model model;
  private final boolean[] made;
  private final boolean[] used;

  public UsedVisits(Dataset data, Model model) {
    this.data = data;
    this.model = model;
    made = data instanceof SurveyData survey ? survey.made() : new boolean[0];
    used = made.clone();
    List<Design> designs =
        model.surfaces().stream()
            .filter(surface -> surface.axis() == Axis.VISIT)
            .map(Surface::design)
            .distinct()
            .toList();
    for (Design design : designs) {
      int rows = design.usesExactly(made) ? 0 : used.length;
      for (int row = 0; row < rows; row++) {
        used[row] &= design.complete(row);
      }
    }
  }

  /** How many visits were made but left out. */
  public int visitsLeftOut() {
    return Arrays.equals(made, used)
        ? 0
        : (int) IntStream.range(0, used.length).filter(row -> made[row] && !used[row]).count();
  }

  /** A hash of the responses and of which were left out. Likelihoods compare where it is equal. */
  public String fingerprint() {
    if (!(data instanceof SurveyData survey) || visitsLeftOut() == 0) {
      return model.response(data).fingerprint();
    }
    int[] counts = survey.counts();
    for (int cell = 0; cell < counts.length; cell++) {
      // A stand-in keeps the visit's place, so that leaving out one zero or another differs.
      if (counts[cell] != SurveyData.MISSING && !used[cell % used.length]) {
        counts[cell] = Limits.COUNT;
      }
    }
    return survey.withCounts(counts).fingerprint();
  }

  /** Whether the fit used a visit, given as a row of the survey's visit frame. */
  public boolean used(int row) {
    return used[row];
  }

  /** The positions of a survey's sites that have a visit in use; none for other data. */
  public int[] sitesInUse() {
    if (!(data instanceof SurveyData survey)) {
      return new int[0];
    }
    return IntStream.range(0, used.length)
        .filter(row -> used[row])
        .map(row -> survey.shape().parent(Axis.SITE, row))
        .distinct()
        .toArray();
  }
}
