package org.unseen.internal.study.plan;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.unseen.internal.simulation.StudyTable;
import org.unseen.internal.simulation.Support;
import org.unseen.internal.text.Numbers;

/** Reads {@code { from, to, by }} as the numbers that it stands for. */
final class Ranges {
  private static final int MOST_SEARCHED = 100_000;

  /** From this length up, a range with whole ends has whole steps. */
  private static final int LONG_RANGE = 20;

  private Ranges() {}

  /** The values of a {@code vary}, cut short after one more than the most that are allowed. */
  static List<Object> varied(StudyTable range, int most) {
    double from = range.number("from", Support.REAL);
    double to = range.number("to", Support.REAL);
    double by = range.number("by", Support.POSITIVE, 1);
    range.finish();
    return steps(from, to, by, most);
  }

  /** The values of a {@code search}, from the least adequate to the most. */
  static List<Object> searched(StudyTable table, boolean ofDesign) {
    if (!(table.value("search") instanceof StudyTable range)) {
      throw table.refuse("search", "search needs a range, such as { from = 20, to = 500 }.");
    }
    double from = range.number("from", Support.REAL);
    double to = range.number("to", Support.REAL);
    double given = range.number("by", Support.POSITIVE, Double.NaN);
    table.finish();
    if (from == to || from * to < 0) {
      throw table.refuse(
          "search", "search needs two different ends on one side of 0, such as from = 0, to = 2.");
    }
    double length = Math.abs(to - from);
    boolean whole =
        from == Math.rint(from) && to == Math.rint(to) && (ofDesign || length >= LONG_RANGE);
    double usual =
        whole
            ? 1
            : BigDecimal.ONE
                .scaleByPowerOfTen((int) Math.floor(StrictMath.log10(length)) - 2)
                .doubleValue();
    double by = Double.isNaN(given) ? usual : given;
    // A decline grows downwards and a design upwards, whichever end was written first.
    boolean reversed = from < 0 ? from < to : ofDesign && from > to;
    double start = reversed ? to : from;
    double end = reversed ? from : to;
    List<Object> values = steps(start, end, Math.copySign(by, end - start), MOST_SEARCHED);
    if (values.size() < 2 || values.size() > MOST_SEARCHED) {
      throw table.refuse(
          "search",
          "search needs from 2 to "
              + MOST_SEARCHED
              + " values in its range. Give a step that suits it, as by.");
    }
    return values;
  }

  /** Steps in decimal, so that 0.1 + 0.2 is the 0.3 that a list would hold. */
  private static List<Object> steps(double from, double to, double by, int most) {
    BigDecimal end = decimal(to);
    BigDecimal step = decimal(by);
    List<Object> values = new ArrayList<>();
    for (BigDecimal value = decimal(from);
        value.compareTo(end) != step.signum() && values.size() <= most;
        value = value.add(step)) {
      values.add(value.doubleValue());
    }
    return values;
  }

  private static BigDecimal decimal(double value) {
    return new BigDecimal(Numbers.exact(value));
  }
}
