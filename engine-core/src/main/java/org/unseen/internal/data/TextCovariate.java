package org.unseen.internal.data;

import java.text.Normalizer;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.unseen.internal.text.Words;

/** Cells of a table, which are given a type the first time that they are used. */
public final class TextCovariate implements Covariate {
  private final String name;
  private final Block block;
  private @Nullable Column typed;

  public TextCovariate(String name, Block block) {
    this.name = name;
    this.block = block;
  }

  @Override
  public synchronized Column column() {
    if (typed == null) {
      typed = type();
    }
    return typed;
  }

  @Override
  public Column labels() {
    double[] values = new double[block.size()];
    for (int i = 0; i < values.length; i++) {
      String cell = block.cell(i);
      values[i] = cell.indexOf(',') < 0 ? Cells.number(cell) : Numerals.withComma(cell);
      if (Double.isNaN(values[i]) && !Cells.isMissing(cell)) {
        block.refuseSheetErrors();
        return Column.factor(values.length, block::cell);
      }
    }
    return new Column(Column.Kind.NUMBER, values, List.of()).asFactor();
  }

  private Column type() {
    double[] values = block.numbers();
    int numbers = 0;
    int texts = 0;
    int firstText = -1;
    for (int i = values.length - 1; i >= 0; i--) {
      if (!Double.isNaN(values[i])) {
        numbers++;
      } else if (!Cells.isMissing(block.cell(i))) {
        texts++;
        firstText = i;
      }
    }
    if (texts == 0) {
      return new Column(Column.Kind.NUMBER, values, List.of());
    }
    block.refuseSheetErrors();
    if (numbers < texts && Dates.mostlyDates(block)) {
      return new Column(Column.Kind.DATE, Dates.days(block), List.of());
    }
    if (numbers < texts && ClockTimes.mostlyTimes(block)) {
      return new Column(Column.Kind.NUMBER, ClockTimes.hours(block), List.of());
    }
    Column factor = Column.factor(values.length, block::cell);
    if (numbers >= texts || 2 * Column.distinct(values).length > factor.levels().size()) {
      throw block.refuse(
          firstText,
          Words.format(
              "is not a number, as the rest of {} is. Correct it, or write NA if it is missing.{}",
              name,
              escape()));
    }
    refuseMeasurements(factor, firstText);
    refuseLookalikes(factor);
    return factor;
  }

  /** Times of day, and numbers with a unit, would otherwise become a level each without a word. */
  private void refuseMeasurements(Column factor, int example) {
    Map<String, Integer> shapes = new HashMap<>();
    for (String level : factor.levels()) {
      int end = 0;
      while (end < level.length() && "0123456789.,:-".indexOf(level.charAt(end)) >= 0) {
        end++;
      }
      String start = level.substring(0, end);
      boolean time = start.indexOf(':') > 0;
      if ((time || Numerals.isNumber(start))
          && shapes.merge(time ? ":" : level.substring(end).strip(), 1, Integer::sum)
              > Math.max(2, factor.levels().size() / 2)) {
        throw block.refuse(
            example,
            (time
                    ? "looks like a time, but not one of day. Write it as a number of hours or minutes."
                    : "looks like a number with a unit. Remove the unit.")
                + escape());
      }
    }
  }

  private void refuseLookalikes(Column factor) {
    Map<String, String> spellings = new HashMap<>();
    for (String level : factor.levels()) {
      String bare = level.endsWith(".") ? level.substring(0, level.length() - 1) : level;
      String plain = Normalizer.normalize(bare, Normalizer.Form.NFKC).replaceAll("\\s", "");
      String other = spellings.putIfAbsent(plain.toLowerCase(Locale.ROOT), level);
      if (other != null) {
        int i = 0;
        while (!block.cell(i).equals(level)) {
          i++;
        }
        throw block.refuse(
            i,
            Words.format(
                "looks like another spelling of {}. Spell them alike.{}",
                Cells.quote(other),
                escape()));
      }
    }
  }

  private String escape() {
    return " To use the cells as levels just as they are, write factor(" + name + ").";
  }
}
