package org.unseen.benchmarks;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A page of benchmarks, in which each section owns the text between two comments. */
final class BenchmarkPage {
  private BenchmarkPage() {}

  /** The page with one section's part replaced, or added at the end. */
  static String with(String page, Section section, List<TableCell> results, String machine) {
    return with(page, section.name(), text(section, results, machine));
  }

  /** The same, for the part of this name. */
  static String with(String page, String name, String text) {
    String opening = "<!-- benchmarks/run " + name + " -->\n";
    String closing = "<!-- end of " + name + " -->\n";
    String part = opening + text + closing;
    int start = page.indexOf(opening);
    int end = page.indexOf(closing, start);
    return start < 0 || end < 0
        ? page + "\n" + part
        : page.substring(0, start) + part + page.substring(end + closing.length());
  }

  static String text(Section section, List<TableCell> results, String machine) {
    StringBuilder text =
        new StringBuilder("## " + section.title() + "\n\n" + section.method().strip() + "\n\n");
    for (String table : results.stream().map(TableCell::table).distinct().toList()) {
      text.append(table.isEmpty() ? "" : "### " + table + "\n\n");
      text.append(table(results.stream().filter(result -> result.table().equals(table)).toList()));
    }
    return text + machine + " To repeat: `benchmarks/run " + section.name() + "`.\n";
  }

  private static String table(List<TableCell> results) {
    List<String> columns = results.stream().map(TableCell::column).distinct().toList();
    Map<String, List<String>> rows = new LinkedHashMap<>();
    for (TableCell result : results) {
      List<String> cells =
          rows.computeIfAbsent(
              result.row(), row -> new ArrayList<>(columns.stream().map(column -> "").toList()));
      cells.set(
          columns.indexOf(result.column()),
          result.figure() + (result.verdict().isEmpty() ? "" : " (" + result.verdict() + ")"));
    }
    StringBuilder table =
        new StringBuilder(line("", columns) + "|---|" + "--:|".repeat(columns.size()) + "\n");
    rows.forEach((row, cells) -> table.append(line(row, cells)));
    return table + "\n";
  }

  private static String line(String first, List<String> cells) {
    return "| " + first + " | " + String.join(" | ", cells) + " |\n";
  }
}
