package org.unseen.internal.data;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.unseen.internal.text.Words;

/** Reads a column of dates, in whichever order of day, month and year fits every one of them. */
public final class Dates {
  private static final String PART = "(\\d{1,4}|\\p{Alpha}{3,9})(?:st|nd|rd|th)?";
  private static final String GAP = "([-/., ]{1,2})";
  private static final Pattern DATE =
      Pattern.compile(
          PART
              + GAP
              + PART
              + GAP
              + "(\\d{1,4})"
              + "(?:[T ](\\d\\d?):(\\d\\d)(?::(\\d\\d)(?:\\.\\d+)?)?Z?(?: ?([AaPp])[Mm])?)?");
  private static final List<String> MONTHS =
      List.of(
          "january",
          "february",
          "march",
          "april",
          "may",
          "june",
          "july",
          "august",
          "september",
          "october",
          "november",
          "december");
  private static final int FIRST_YEAR_OF_LAST_CENTURY = 69;
  private static final int SHORTEST_DATE = 6;
  private static final double SECONDS_IN_A_DAY = 86_400;

  /** The groups of the pattern that hold the year, the month and the day. */
  private record Order(int year, int month, int day) {}

  private static final Order DAY_FIRST = new Order(5, 3, 1);
  private static final Order MONTH_FIRST = new Order(5, 1, 3);
  private static final List<Order> ORDERS = List.of(new Order(1, 3, 5), DAY_FIRST, MONTH_FIRST);

  private Dates() {}

  static boolean mostlyDates(Block block) {
    int lean = 0;
    for (int i = 0; i < block.size(); i++) {
      String cell = block.cell(i);
      if (!Cells.isMissing(cell)) {
        Matcher date = DATE.matcher(cell);
        lean +=
            date.matches()
                    && part(date, 1) >= 0
                    && part(date, 3) >= 0
                    && date.group(1).length() + date.group(5).length() > 2
                ? 1
                : -1;
      }
    }
    return lean > 0;
  }

  /** Whether a cell is a date in some order of day, month and year, or as 20240531. */
  public static boolean mayBeDate(String cell) {
    return cell.length() >= SHORTEST_DATE && !Double.isNaN(likeliestDays(List.of(cell))[0]);
  }

  /** Days since 1970-01-01 in the order that fits most of some cells, with NaN for the rest. */
  public static double[] likeliestDays(List<String> cells) {
    double[][] days = new double[ORDERS.size()][cells.size()];
    return days[tryOrders(i -> spaced(cells.get(i)), days, new int[ORDERS.size()])];
  }

  /** The same, but all NaN if day and month could be either way round. */
  public static double[] certainDays(List<String> cells) {
    double[][] days = new double[ORDERS.size()][cells.size()];
    int[] failures = new int[ORDERS.size()];
    int best = tryOrders(i -> spaced(cells.get(i)), days, failures);
    for (int order = best + 1; order < days.length; order++) {
      if (failures[order] == failures[best] && !Arrays.equals(days[order], days[best])) {
        Arrays.fill(days[best], Double.NaN);
      }
    }
    return days[best];
  }

  private static String spaced(String cell) {
    boolean compact =
        cell.length() == 8
            && Cells.skipDigits(cell, 0) == 8
            && (cell.startsWith("19") || cell.startsWith("20"));
    return compact
        ? cell.substring(0, 4) + "-" + cell.substring(4, 6) + "-" + cell.substring(6)
        : cell;
  }

  /** Fills in the days and the number of failures under each order, and returns the best. */
  private static int tryOrders(IntFunction<String> cells, double[][] days, int[] failures) {
    for (int i = 0; i < days[0].length; i++) {
      Matcher date = DATE.matcher(cells.apply(i));
      boolean matches = date.matches();
      for (int order = 0; order < days.length; order++) {
        days[order][i] = matches ? day(date, ORDERS.get(order)) : Double.NaN;
        failures[order] += Double.isNaN(days[order][i]) ? 1 : 0;
      }
    }
    int best = 0;
    for (int order = 1; order < days.length; order++) {
      best = failures[order] < failures[best] ? order : best;
    }
    return best;
  }

  /** Days since 1970-01-01, with NaN for missing cells. */
  static double[] days(Block block) {
    double[][] days = new double[ORDERS.size()][block.size()];
    int[] failures = new int[ORDERS.size()];
    int best = tryOrders(block::cell, days, failures);
    for (int i = 0; i < block.size(); i++) {
      if (Double.isNaN(days[best][i]) && !Cells.isMissing(block.cell(i))) {
        throw block.refuse(
            i, "is not a date like the others. Write dates as year-month-day, such as 2024-05-31.");
      }
      for (int order = best + 1; order < days.length; order++) {
        if (failures[order] == failures[best] && Math.abs(days[order][i] - days[best][i]) > 0) {
          throw block.refuse(
              i,
              Words.format(
                  "is ambiguous, as day and month cannot be told apart: it may be {} or {}. Write"
                      + " dates as year-month-day.",
                  LocalDate.ofEpochDay((long) days[best][i]),
                  LocalDate.ofEpochDay((long) days[order][i])));
        }
      }
    }
    return days[best];
  }

  private static double day(Matcher date, Order tried) {
    // A month in words settles the order by itself.
    boolean dayThenWord = date.group(1).length() <= 2 && !Cells.isDigit(date.group(3).charAt(0));
    Order order =
        !Cells.isDigit(date.group(1).charAt(0)) ? MONTH_FIRST : dayThenWord ? DAY_FIRST : tried;
    String year = date.group(order.year());
    String day = date.group(order.day());
    // A year of two digits comes first only in the style 24-05-31.
    boolean shortYear = year.length() == 2 && (order.year() > 1 || date.group(2).equals("-"));
    if (!Cells.isDigit(year.charAt(0))
        || !Cells.isDigit(day.charAt(0))
        || (year.length() != 4 && !shortYear)) {
      return Double.NaN;
    }
    int number = Integer.parseInt(year);
    int century = !shortYear ? 0 : number < FIRST_YEAR_OF_LAST_CENTURY ? 2000 : 1900;
    int month = part(date, order.month());
    int dayOfMonth = Integer.parseInt(day);
    if (month < 1 || month > MONTHS.size()) {
      return Double.NaN;
    }
    LocalDate first = LocalDate.of(century + number, month, 1);
    return dayOfMonth < 1 || dayOfMonth > first.lengthOfMonth()
        ? Double.NaN
        : first.withDayOfMonth(dayOfMonth).toEpochDay() + time(date);
  }

  /** The number in a group, or that of the month it names; -1 for any other word. */
  private static int part(Matcher date, int group) {
    String text = date.group(group).toLowerCase(Locale.ROOT);
    if (Cells.isDigit(text.charAt(0))) {
      return Integer.parseInt(text);
    }
    for (int month = 0; month < MONTHS.size(); month++) {
      if (MONTHS.get(month).startsWith(text)) {
        return month + 1;
      }
    }
    return -1;
  }

  private static double time(Matcher date) {
    if (date.group(6) == null) {
      return 0;
    }
    int hour = part(date, 6);
    if (date.group(9) != null) {
      hour = hour % 12 + (date.group(9).equalsIgnoreCase("p") ? 12 : 0);
    }
    int seconds = 3600 * hour + 60 * part(date, 7) + (date.group(8) == null ? 0 : part(date, 8));
    return seconds > SECONDS_IN_A_DAY ? Double.NaN : seconds / SECONDS_IN_A_DAY;
  }
}
