package org.unseen.cli.io;

import java.util.ArrayList;
import java.util.List;
import org.unseen.InputException;
import org.unseen.internal.data.Cells;
import org.unseen.internal.data.Table;
import org.unseen.internal.text.Words;

/**
 * Reads program MARK's encounter histories as the columns ch and freq. A record is a history, a
 * frequency for each group, any individual covariates, and a semicolon. Groups are pooled.
 */
final class MarkInput {
  private MarkInput() {}

  static Table.Builder read(String source, String text) {
    List<Line> records = records(source, text);
    if (records.isEmpty()) {
      throw new InputException(source + " holds no histories. Each is written as in: 0110 1;");
    }
    Line first = records.get(0);
    for (Line record : records) {
      if (record.width() < 2) {
        throw refuse(
            source,
            record.number(),
            "the history "
                + Cells.quote(record.cells().get(0))
                + " has no frequency. Write it as in: 0110 1;");
      }
      if (record.width() != first.width()) {
        throw refuse(
            source,
            record.number(),
            Words.format(
                "this record has {} fields, but that in row {} has {}. Look for a missing"
                    + " semicolon or frequency.",
                record.width(),
                first.number(),
                first.width()));
      }
    }
    int groups = groups(source, records);
    Table.Builder table = Table.builder(source, List.of("ch", "freq"));
    for (Line record : records) {
      for (int group = 1; group <= groups; group++) {
        table.add(record.number(), List.of(record.cells().get(0), record.cells().get(group)));
      }
    }
    if (groups > 1) {
      table.note(
          "The "
              + groups
              + " columns after each history were read as the frequencies of groups, and pooled.");
    }
    if (groups + 1 < first.width()) {
      table.note(
          "The last "
              + Words.count(first.width() - groups - 1, "column")
              + " of each record: read as individual covariates, and not used.");
    }
    return table;
  }

  /**
   * The file does not say where frequencies end and covariates begin. They end once every record is
   * exactly one animal, or else at the first column that is not all whole numbers.
   */
  private static int groups(String source, List<Line> records) {
    double[] animals = new double[records.size()];
    int columns = records.get(0).width() - 1;
    for (int column = 1; column <= columns; column++) {
      boolean individuals = true;
      boolean whole = true;
      for (int i = 0; i < animals.length; i++) {
        String cell = records.get(i).cells().get(column);
        double value = Cells.number(cell);
        if (Double.isNaN(value)) {
          throw refuse(
              source,
              records.get(i).number(),
              Cells.quote(cell) + " is not a number. Put remarks between /* and */.");
        }
        whole &= value == Math.rint(value);
        animals[i] += Math.abs(value);
        individuals &= animals[i] == 1;
      }
      if (!whole) {
        return Math.max(1, column - 1);
      }
      if (individuals) {
        return column;
      }
    }
    return columns;
  }

  private static List<Line> records(String source, String original) {
    String text = original.replace("\r\n", "\n").replace('\r', '\n');
    List<Line> records = new ArrayList<>();
    List<String> fields = new ArrayList<>();
    int line = 1;
    int opened = 1;
    int at = 0;
    while (at < text.length()) {
      int end = at + 1;
      if (text.startsWith("/*", at)) {
        end = text.indexOf("*/", at + 2) + 2;
        if (end < 2) {
          throw refuse(source, line, "a comment opens here and never closes. End it with */.");
        }
      } else if (text.charAt(at) == ';') {
        if (!fields.isEmpty()) {
          records.add(new Line(opened, List.copyOf(fields)));
          fields.clear();
        }
      } else if (!endsField(text, at)) {
        while (end < text.length() && !endsField(text, end)) {
          end++;
        }
        opened = fields.isEmpty() ? line : opened;
        fields.add(text.substring(at, end));
      }
      for (; at < end; at++) {
        line += text.charAt(at) == '\n' ? 1 : 0;
      }
    }
    if (!fields.isEmpty()) {
      throw refuse(source, opened, "the record does not end with a semicolon. Add one to each.");
    }
    return records;
  }

  private static boolean endsField(String text, int at) {
    char c = text.charAt(at);
    return c <= ' ' || Character.isSpaceChar(c) || c == ';' || text.startsWith("/*", at);
  }

  private static InputException refuse(String source, int line, String cause) {
    return new InputException(source + ", row " + line + ": " + cause);
  }
}
