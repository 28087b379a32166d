package org.unseen.internal.reading;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.unseen.InputException;
import org.unseen.internal.data.Axis;
import org.unseen.internal.data.Block;
import org.unseen.internal.data.Column;
import org.unseen.internal.data.SurveyData;
import org.unseen.internal.text.Words;

/** Looks in a survey's covariates for what no model of it could notice, however it was given. */
public final class SurveyReview {
  /** With so many detections expected and none made, a zero in a column of days is no date. */
  private static final double TELLING_SHORTFALL = 3;

  private SurveyReview() {}

  /**
   * The survey without its visits of no effort, and with warnings of those and of pooled seasons.
   *
   * @param dated the covariates that may hold dates, whatever they are called
   */
  public static SurveyData of(SurveyData survey, Collection<String> dated) {
    SurveyData reviewed = survey;
    List<String> names = survey.frame(Axis.VISIT).names();
    for (String name : names) {
      if (isEffort(name)
          || Heading.EFFORT.isMentionedIn(name)
          || Heading.TIME_SPENT.isMentionedIn(name)) {
        reviewed = withoutIdleVisits(reviewed, name);
      }
    }
    String pooled = new PooledSeasons(reviewed).warning(names, dated);
    return pooled == null ? reviewed : reviewed.warned(pooled);
  }

  private static boolean isEffort(String name) {
    return Heading.EFFORT.matches(name) || Heading.word(name).contains("effort");
  }

  private static SurveyData withoutIdleVisits(SurveyData survey, String name) {
    Column effort;
    try {
      effort = survey.frame(Axis.VISIT).column(name);
    } catch (InputException unreadable) {
      return survey; // A column that no formula uses may hold anything.
    }
    boolean[] made = survey.made();
    List<Integer> idle = new ArrayList<>();
    int active = 0;
    int fruitful = 0;
    for (int row = 0; row < made.length && effort.kind() == Column.Kind.NUMBER; row++) {
      boolean found = made[row] && found(survey, row);
      if (effort.value(row) < 0 || (effort.value(row) == 0 && found)) {
        return survey; // It is centred, or a class, so its zero is not the absence of effort.
      }
      if (made[row] && effort.value(row) == 0) {
        idle.add(row);
      } else if (made[row]) {
        active++;
        fruitful += found ? 1 : 0;
      }
    }
    if (idle.isEmpty() || active == 0) {
      return survey;
    }
    String place =
        Words.format(
            "{}: {} is 0 here, and on {} in all, with nothing found.",
            survey.frame(Axis.VISIT).describeRow(idle.get(0)),
            name,
            Words.count(idle.size(), "visit"));
    boolean telling = (double) idle.size() * fruitful >= TELLING_SHORTFALL * active;
    if (!isEffort(name) && !(telling && Heading.TIME_SPENT.matches(name))) {
      return survey.warned(
          place + " If that means no effort, call the column effort, and they are left out.");
    }
    return survey
        .without(Block.toArray(idle))
        .warned(place + " A visit with no effort was not made, so they were left out.");
  }

  private static boolean found(SurveyData survey, int row) {
    for (int k = 0; k < survey.species(); k++) {
      if (survey.count(k, row / survey.visits(), row % survey.visits()) > 0) {
        return true;
      }
    }
    return false;
  }
}
