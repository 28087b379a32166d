package org.unseen.internal.reading;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.unseen.InputException;
import org.unseen.internal.data.Axis;
import org.unseen.internal.data.Cells;
import org.unseen.internal.data.Column;
import org.unseen.internal.data.Dates;
import org.unseen.internal.data.Frame;
import org.unseen.internal.data.SurveyData;
import org.unseen.internal.text.Words;

/** Notices visits of several years or seasons that a model would take for one closed season. */
final class PooledSeasons {
  /** A season may run over New Year, but hardly for longer than this. */
  private static final int LONGEST_SEASON_DAYS = 183;

  private static final int DAYS_IN_A_YEAR = 366;
  private static final int FIRST_YEAR = 1900;
  private static final int LAST_YEAR = 2100;
  private static final List<String> DAY_NUMBERS =
      List.of("date", "day", "jdate", "julian", "jday", "surveydate", "visitdate");

  private static final List<String> WITHIN_A_SEASON =
      List.of("of", "in", "into", "day", "days", "week", "month", "early", "mid", "late");

  private final SurveyData survey;
  private final Frame frame;
  private final boolean[] made;

  /** How many consecutive visits are taken to share one state. */
  private final int width;

  /** What shows that two visits are in different seasons. */
  private interface Apart {
    boolean test(double earliest, double latest);
  }

  PooledSeasons(SurveyData survey) {
    this.survey = survey;
    frame = survey.frame(Axis.VISIT);
    made = survey.made();
    width = frame.rowsPer(survey.seasons().noun().equals("season") ? Axis.SEASON : Axis.SITE);
  }

  /** The first sign of pooling among some covariates or in the visits' labels; null if none. */
  @Nullable String warning(List<String> names, Collection<String> dated) {
    String sign = null;
    String column = "year";
    for (String name : width > 1 ? names : List.<String>of()) {
      boolean season = isSeason(name);
      String found = sign == null || season ? inCovariate(name, dated.contains(name)) : null;
      sign = found == null ? sign : found;
      if (found != null && season) {
        column = Words.shell(List.of(name));
        break;
      }
    }
    sign = sign == null && width > 1 ? inLabels() : sign;
    return sign == null
        ? null
        : sign
            + " The model takes a site to stay the same over all its visits, so pooling seasons"
            + " overstates occupancy, abundance and richness, and understates detection. Name the"
            + " seasons' column, as in --column season="
            + column
            + ", or split a wide table with --seasons T. Or fit each alone, with --by "
            + column
            + ".";
  }

  /** A study_year is one, and a day_of_year is not. */
  private static boolean isSeason(String name) {
    return Heading.SEASON.ends(name)
        && Heading.words(name).stream()
            .noneMatch(word -> WITHIN_A_SEASON.contains(Heading.word(word)));
  }

  private @Nullable String inCovariate(String name, boolean dated) {
    boolean season = isSeason(name);
    if (!season && !dated && !DAY_NUMBERS.contains(Heading.word(name))) {
      return null;
    }
    Column column;
    try {
      column = season || dated ? frame.labels(name) : frame.column(name);
    } catch (InputException unreadable) {
      return null; // A column that no formula uses may hold anything.
    }
    if (season) {
      return sign(name, column.values(), column::text, (first, last) -> first != last);
    }
    if (column.kind() == Column.Kind.NUMBER && !isCompactDates(column)) {
      return sign(name, column.values(), column::text, PooledSeasons::yearApart);
    }
    return inDates(name, column.asFactor());
  }

  /** Whether numbers are dates such as 20240531, and not a count of days. */
  private static boolean isCompactDates(Column column) {
    for (int row = 0; row < column.rows(); row++) {
      if (!column.isMissing(row)) {
        return Dates.mayBeDate(column.text(row));
      }
    }
    return false;
  }

  private @Nullable String inDates(String name, Column labels) {
    double[] days = Dates.likeliestDays(labels.levels());
    return sign(name, byRow(labels, days), labels::text, PooledSeasons::seasonsApart);
  }

  private @Nullable String inLabels() {
    int visits = survey.visits();
    List<String> first = new ArrayList<>();
    boolean telling = false;
    for (int visit = 0; visit < visits; visit++) {
      first.add(survey.visitLabel(0, visit));
      telling |= !Double.isNaN(year(first.get(visit))) || Dates.mayBeDate(first.get(visit));
    }
    if (!telling) {
      return survey.seasons().count() == 1 ? inRuns(first) : null;
    }
    String[] all = new String[made.length];
    Arrays.setAll(all, row -> survey.visitLabel(row / visits, row % visits));
    Column labels = Column.factor(all);
    if (Dates.mayBeDate(labels.levels().get(0))) {
      return inDates("the visit", labels);
    }
    double[] years = new double[labels.levels().size()];
    Arrays.setAll(years, level -> year(labels.levels().get(level)));
    for (double year : years) {
      if (Double.isNaN(year)) {
        return null;
      }
    }
    return sign("the visit", byRow(labels, years), labels::text, (a, b) -> a != b);
  }

  /** Visits numbered 991, 992, 001, 002 are a year and a visit written together. */
  private @Nullable String inRuns(List<String> labels) {
    int run = 0;
    while (run < labels.size() && lastDigit(labels.get(run)) == run + 1) {
      run++;
    }
    boolean runs = run > 1 && run < labels.size() && labels.size() % run == 0;
    for (int i = 0; runs && i < labels.size(); i++) {
      runs = lastDigit(labels.get(i)) == i % run + 1;
    }
    return runs
        ? Words.format(
            "{}: the visits are numbered in runs of {} ({}), as if by season.",
            survey.source(),
            run,
            Words.list(labels))
        : null;
  }

  private static int lastDigit(String label) {
    return label.isEmpty() ? -1 : Character.digit(label.charAt(label.length() - 1), 10);
  }

  /** The first unit whose visits are too far apart, in a sentence. */
  private @Nullable String sign(
      String name, double[] values, IntFunction<String> text, Apart apart) {
    for (int start = 0; start < made.length; start += width) {
      int earliest = -1;
      int latest = -1;
      for (int row = start; row < start + width; row++) {
        if (made[row] && !Double.isNaN(values[row])) {
          earliest = earliest < 0 || values[row] < values[earliest] ? row : earliest;
          latest = latest < 0 || values[row] > values[latest] ? row : latest;
        }
      }
      if (earliest >= 0 && apart.test(values[earliest], values[latest])) {
        return Words.format(
            "{} seems to hold several seasons: at site {}, {} is both {} and {}.",
            survey.source(),
            survey.siteNames().get(start / survey.visits()),
            name,
            text.apply(earliest),
            text.apply(latest));
      }
    }
    return null;
  }

  private static boolean seasonsApart(double earliest, double latest) {
    return latest - earliest > LONGEST_SEASON_DAYS
        && LocalDate.ofEpochDay((long) Math.floor(earliest)).getYear()
            != LocalDate.ofEpochDay((long) Math.floor(latest)).getYear();
  }

  /** Days counted from an unknown start, which show only a span too long for one year. */
  private static boolean yearApart(double earliest, double latest) {
    return latest - earliest >= DAYS_IN_A_YEAR - 1;
  }

  private static double[] byRow(Column labels, double[] byLevel) {
    double[] values = new double[labels.rows()];
    Arrays.setAll(values, row -> labels.isMissing(row) ? Double.NaN : byLevel[labels.code(row)]);
    return values;
  }

  /** The year in a label such as 2024, 2024-2, y2024.1 or 20241; NaN if it has none. */
  private static double year(String label) {
    for (int at = 0; at < label.length(); at++) {
      int end = Cells.skipDigits(label, at);
      if (end - at == 4 || end - at == 5) {
        int year = Integer.parseInt(label.substring(at, at + 4));
        return year >= FIRST_YEAR && year <= LAST_YEAR ? year : Double.NaN;
      }
      at = end;
    }
    return Double.NaN;
  }
}
