package org.unseen.cli.io;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.unseen.InputException;
import org.unseen.internal.data.Cells;
import org.unseen.internal.data.Numerals;
import org.unseen.internal.data.Table;

/** Reads draws with a column for each parameter: CmdStan's files, and tables like R's draws_df. */
final class DrawTables {
  private static final Pattern COMMENT = Pattern.compile("^#.*", Pattern.MULTILINE);
  private static final Pattern SETTING =
      Pattern.compile("^#\\s*(\\w+)\\s*=\\s*(\\d{1,9}|true)\\b", Pattern.MULTILINE);

  /** With fixed parameters there is no warm-up, whatever the settings above the draws say. */
  private static final Pattern NO_WARMUP =
      Pattern.compile(
          "^#\\s*(algorithm|sampler_t)\\s*=\\s*fixed_param\\b|^lp__,accept_stat__,(?!stepsize__)",
          Pattern.MULTILINE | Pattern.CASE_INSENSITIVE);

  /** Columns that number the rows. The one without a name holds R's row names. */
  private static final Set<String> ROW_LABELS = Set.of("", ".draw");

  private DrawTables() {}

  /** The draws of a file with comments, as CmdStan writes, without any warm-up that was saved. */
  static List<SavedChain> readCmdStan(String source, String text) {
    Splitter lines = new Splitter(COMMENT.matcher(text).replaceAll(""), ',');
    Line header = lines.next();
    Table.Builder builder = Table.builder(source, header == null ? List.of() : header.cells());
    long skipped = savedWarmup(text);
    for (Line line = lines.next(); line != null; line = lines.next()) {
      if (skipped-- <= 0) {
        builder.add(line.number(), line.cells());
      }
    }
    if (lines.unclosedAt() > 0) {
      throw new InputException(
          source + ", row " + lines.unclosedAt() + ": a quote (\") is never closed. Remove it.");
    }
    return read(builder.build());
  }

  private static long savedWarmup(String text) {
    if (NO_WARMUP.matcher(text).find()) {
      return 0;
    }
    Map<String, Long> settings = new LinkedHashMap<>();
    for (Matcher setting = SETTING.matcher(text); setting.find(); ) {
      settings.putIfAbsent(
          setting.group(1), setting.group(2).equals("true") ? 1 : Long.parseLong(setting.group(2)));
    }
    // RStan says "warmup" where CmdStan says "num_warmup".
    long warmup = settings.getOrDefault("num_warmup", settings.getOrDefault("warmup", 0L));
    long thin = Math.max(1, settings.getOrDefault("thin", 1L));
    return settings.getOrDefault("save_warmup", 0L) == 0 ? 0 : (warmup + thin - 1) / thin;
  }

  /** The chains that a table's .chain column tells apart. Without one, the table is one chain. */
  static List<SavedChain> read(Table table) {
    if (table.rows() == 0) {
      throw new InputException(table.source() + " has no draws. Check that the sampler finished.");
    }
    int chainColumn = findLabel(table, "chain");
    int iterationColumn = findLabel(table, "iteration");
    Map<String, List<Integer>> rowsByChain = new LinkedHashMap<>();
    for (int row = 0; row < table.rows(); row++) {
      if (chainColumn >= 0 && Cells.isMissing(table.cell(row, chainColumn))) {
        throw new InputException(
            table.describeCell(row, chainColumn)
                + ": the chain is missing. Give every draw its chain.");
      }
      String label =
          chainColumn < 0
              ? table.source()
              : "chain " + table.cell(row, chainColumn) + " of " + table.source();
      rowsByChain.computeIfAbsent(label, key -> new ArrayList<>()).add(row);
    }
    List<SavedChain> chains = new ArrayList<>();
    for (Map.Entry<String, List<Integer>> chain : rowsByChain.entrySet()) {
      List<Integer> rows = chain.getValue();
      if (iterationColumn >= 0) {
        sortByIteration(table, iterationColumn, rows);
      }
      Map<String, double[]> columns = new LinkedHashMap<>();
      for (int column = 0; column < table.columns(); column++) {
        String name = table.header().get(column);
        if (column != chainColumn
            && column != iterationColumn
            && !ROW_LABELS.contains(name)
            && columns.put(name, numbers(table, column, rows)) != null) {
          throw new InputException(
              table.source() + " has two columns named " + Cells.quote(name) + ". Rename one.");
        }
      }
      chains.add(new SavedChain(chain.getKey(), columns));
    }
    return chains;
  }

  private static int findLabel(Table table, String name) {
    int dotted = table.header().indexOf("." + name);
    return dotted >= 0 ? dotted : table.find(name);
  }

  private static void sortByIteration(Table table, int column, List<Integer> rows) {
    rows.sort(Comparator.comparingDouble(row -> number(table, row, column)));
    double[] iterations = numbers(table, column, rows);
    for (int i = 1; i < iterations.length; i++) {
      if (!(iterations[i] > iterations[i - 1])) {
        throw new InputException(
            table.describeCell(rows.get(i), column)
                + ": the iteration is missing or comes twice in one chain. Tell chains apart with a"
                + " .chain column.");
      }
    }
  }

  private static double[] numbers(Table table, int column, List<Integer> rows) {
    return rows.stream().mapToDouble(row -> number(table, row, column)).toArray();
  }

  private static double number(Table table, int row, int column) {
    String cell = table.cell(row, column);
    double value = table.decimalComma() ? Numerals.withComma(cell) : Cells.number(cell);
    return Double.isNaN(value)
        ? SavedChain.notFinite(cell, table.describeCell(row, column))
        : value;
  }
}
