package org.unseen.internal.data;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a column of times of day, such as 06:30, 6:30:15 or 6:30 pm, as hours after midnight. */
final class ClockTimes {
  private static final Pattern TIME =
      Pattern.compile(
          "(\\d\\d?)[:h]([0-5]\\d)(?::([0-5]\\d(?:\\.\\d+)?))?(?: ?([AaPp])\\.?[Mm]\\.?)?");

  private ClockTimes() {}

  static boolean mostlyTimes(Block block) {
    int lean = 0;
    for (int i = 0; i < block.size(); i++) {
      String cell = block.cell(i);
      if (!Cells.isMissing(cell)) {
        lean += Cells.isDigit(cell.charAt(0)) && !Double.isNaN(hours(cell)) ? 1 : -1;
      }
    }
    return lean > 0;
  }

  /** The hours, with NaN for missing cells. */
  static double[] hours(Block block) {
    double[] hours = new double[block.size()];
    for (int i = 0; i < hours.length; i++) {
      hours[i] = hours(block.cell(i));
      if (Double.isNaN(hours[i]) && !Cells.isMissing(block.cell(i))) {
        throw block.refuse(i, "is not a time of day like the others. Write it as in 06:30.");
      }
    }
    return hours;
  }

  private static double hours(String cell) {
    Matcher time = TIME.matcher(cell);
    if (!time.matches()) {
      return Double.NaN;
    }
    int hour = Integer.parseInt(time.group(1));
    if (time.group(4) != null) {
      if (hour > 12) {
        return Double.NaN;
      }
      hour = hour % 12 + (time.group(4).equalsIgnoreCase("p") ? 12 : 0);
    }
    double seconds = time.group(3) == null ? 0 : Double.parseDouble(time.group(3));
    double hours = (3600 * hour + 60 * Integer.parseInt(time.group(2)) + seconds) / 3600;
    return hours > 24 ? Double.NaN : hours;
  }
}
