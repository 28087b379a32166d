package org.unseen.internal.check;

import java.util.ArrayList;
import java.util.List;
import org.unseen.InputException;
import org.unseen.internal.data.Seasons;
import org.unseen.internal.data.SurveyData;
import org.unseen.internal.text.Words;

/** Puts new sites on the calendar of a fit, so that a season means the same to both. */
final class SeasonAlignment {
  private static final String WHOLE = "-?\\d{1,9}";
  private static final int MOST_SEASONS = 10_000;

  private SeasonAlignment() {}

  /**
   * New sites in seasons that are named and numbered as the fit's were.
   *
   * @param fromStart whether they must begin with the fit's first, as each follows from the last
   */
  static SurveyData align(SurveyData sites, Seasons fitted, boolean fromStart) {
    Seasons given = sites.seasons();
    if (given.count() == 1) {
      return sites.inSeasons(fitted, season -> 0, 1);
    }
    int offset = offset(sites, fitted);
    if (fromStart && offset < 0) {
      throw new InputException(
          "{} begins in season {}, but the fit can only be projected forward from {}.",
          sites.source(),
          given.names().get(0),
          fitted.names().get(0));
    }
    int before = fromStart ? offset : 0;
    List<String> names = new ArrayList<>();
    for (int season = offset - before; season < offset + given.count(); season++) {
      names.add(name(fitted, season, season < offset ? "" : given.names().get(season - offset)));
    }
    return sites.inSeasons(
        new Seasons(fitted.noun(), names),
        season -> Math.max(-1, season - before),
        1 + offset - before);
  }

  /** How many steps after the fit's first season the new data begin. */
  private static int offset(SurveyData sites, Seasons fitted) {
    String first = sites.seasons().names().get(0);
    if (fitted.names().contains(first)) {
      return fitted.names().indexOf(first);
    }
    if (first.equals("1")) {
      return 0;
    }
    String start = fitted.names().get(0);
    int offset =
        first.matches(WHOLE) && start.matches(WHOLE)
            ? Integer.parseInt(first) - Integer.parseInt(start)
            : MOST_SEASONS;
    if (Math.abs(offset) >= MOST_SEASONS) {
      throw new InputException(
          "{} begins in season {}, which cannot be placed among the fit's: {}. Begin with one of those.",
          sites.source(),
          first,
          Words.list(fitted.names()));
    }
    return offset;
  }

  private static String name(Seasons fitted, int season, String given) {
    if (season >= 0 && season < fitted.count()) {
      return fitted.names().get(season);
    }
    String start = fitted.names().get(0);
    return start.matches(WHOLE) ? Integer.toString(Integer.parseInt(start) + season) : given;
  }
}
