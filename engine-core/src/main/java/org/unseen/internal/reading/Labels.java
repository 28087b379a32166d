package org.unseen.internal.reading;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import org.unseen.InputException;
import org.unseen.internal.data.Block;
import org.unseen.internal.data.Cells;
import org.unseen.internal.data.Names;
import org.unseen.internal.data.SheetErrors;
import org.unseen.internal.data.Table;
import org.unseen.internal.text.Numbers;

/** The distinct names of sites, visits or species, and which of them each row has. */
final class Labels {
  /** What stands between the parts of a name that several columns make. */
  static final String JOINT = "-";

  private static final double EXACT_BELOW = 1e15;

  private final List<String> names;
  private final int[] codes;

  private Labels(List<String> names, int[] codes) {
    this.names = names;
    this.codes = codes;
  }

  /** Distinct names, with a row for each. */
  static Labels each(List<String> names) {
    return new Labels(names, Block.upTo(names.size()));
  }

  /** Some of a table's rows, each named by its place among all of them. */
  static Labels numbered(int[] all, int[] rows) {
    return rows.length == all.length
        ? each(Names.numbered(rows.length))
        : of(rows.length, i -> Integer.toString(Arrays.binarySearch(all, rows[i]) + 1));
  }

  /** The names that some columns make together, which no row may lack. */
  static Labels required(Table table, int[] rows, int[] columns, String kind) {
    return of(
        rows.length,
        i -> {
          String name = name(table, rows[i], columns);
          for (int j = 0; name.isEmpty(); j++) {
            if (Cells.isMissing(table.cell(rows[i], columns[j]))) {
              throw unnamed(table, rows[i], columns[j], kind);
            }
          }
          return name;
        });
  }

  /** The same for visits, seasons or groups, of which 01, 1 and 1.0 are one. */
  static Labels ofVisits(Table table, int[] rows, int[] columns, String kind) {
    Labels written = required(table, rows, columns, kind);
    List<String> plain = new ArrayList<>();
    for (String name : written.names) {
      plain.add(plain(name));
    }
    return plain.equals(written.names) ? written : written.renamed(plain);
  }

  /** A cell, or the usual spelling of the whole number that it holds. */
  static String plain(String cell) {
    double number = Cells.number(cell.replace(',', '.'));
    return number == Math.rint(number) && Math.abs(number) < EXACT_BELOW
        ? Numbers.exact(number)
        : cell;
  }

  /** The name that some columns make in a row; empty if a part of it is missing. */
  static String name(Table table, int row, int... columns) {
    String name = "";
    for (int column : columns) {
      String cell = SheetErrors.checked(table, row, column);
      if (Cells.isMissing(cell)) {
        return "";
      }
      name = name.isEmpty() ? cell : name + JOINT + cell;
    }
    return name;
  }

  /** The first of some columns as text; or with none, the rows' numbers. */
  static List<String> names(Table table, int[] columns) {
    if (columns.length == 0) {
      return Names.numbered(table.rows());
    }
    List<String> names = new ArrayList<>();
    for (int row = 0; row < table.rows(); row++) {
      names.add(table.cell(row, columns[0]));
    }
    return names;
  }

  /** How many different rows some columns have. */
  static int distinct(Table table, int... columns) {
    Set<String> seen = new HashSet<>();
    StringBuilder key = new StringBuilder();
    for (int row = 0; row < table.rows(); row++) {
      key.setLength(0);
      for (int column : columns) {
        key.append(table.cell(row, column)).append('\n');
      }
      seen.add(key.toString());
    }
    return seen.size();
  }

  static InputException unnamed(Table table, int row, int column, String kind) {
    return new InputException(
        "{}: the {} is missing. Give one in every row.", table.describeCell(row, column), kind);
  }

  /** Names in order of first appearance. An empty one has the code -1. */
  static Labels of(int rows, IntFunction<String> label) {
    Map<String, Integer> known = new HashMap<>();
    List<String> names = new ArrayList<>();
    int[] codes = new int[rows];
    for (int row = 0; row < rows; row++) {
      String name = label.apply(row);
      Integer code = name.isEmpty() ? Integer.valueOf(-1) : known.putIfAbsent(name, names.size());
      codes[row] = code == null ? names.size() : code;
      if (code == null) {
        names.add(name);
      }
    }
    return new Labels(List.copyOf(names), codes);
  }

  /** The same in natural order, so that the order of a file's rows cannot change a result. */
  Labels sorted() {
    NaturalKey[] order = new NaturalKey[size()];
    for (int code = 0; code < order.length; code++) {
      order[code] = NaturalKey.of(names.get(code), code);
    }
    Arrays.sort(order);
    List<String> sorted = new ArrayList<>(order.length);
    int[] rank = new int[order.length];
    for (NaturalKey key : order) {
      rank[key.position()] = sorted.size();
      sorted.add(key.name());
    }
    int[] ranks = new int[codes.length];
    for (int row = 0; row < codes.length; row++) {
      ranks[row] = codes[row] < 0 ? -1 : rank[codes[row]];
    }
    return new Labels(List.copyOf(sorted), ranks);
  }

  /** The same rows, with each name replaced by the one at its position. */
  Labels renamed(List<String> replacements) {
    return of(codes.length, row -> codes[row] < 0 ? "" : replacements.get(codes[row]));
  }

  /** The same rows among other names, given the position there of each of these. */
  Labels among(List<String> others, int[] positions) {
    int[] recoded = new int[codes.length];
    Arrays.setAll(recoded, row -> positions[codes[row]]);
    return new Labels(others, recoded);
  }

  /** How many rows have each name. */
  int[] uses() {
    int[] uses = new int[size()];
    for (int code : codes) {
      if (code >= 0) {
        uses[code]++;
      }
    }
    return uses;
  }

  List<String> names() {
    return names;
  }

  int size() {
    return names.size();
  }

  int code(int row) {
    return codes[row];
  }

  String name(int row) {
    return names.get(codes[row]);
  }
}
