package org.unseen.internal.data;

import java.util.ArrayList;
import java.util.List;

/** A table that is being read, and what has been noticed in it so far. */
final class Reading {
  final Table table;
  private final List<String> notes;
  private final List<String> warnings = new ArrayList<>();

  Reading(Table table) {
    this.table = table;
    notes = new ArrayList<>(table.notes());
    warnings.addAll(table.warnings());
  }

  void note(String sentence) {
    notes.add(sentence);
  }

  void warn(String sentence) {
    warnings.add(sentence);
  }

  Origin origin(String layout) {
    return new Origin(table.source(), layout, notes, warnings);
  }

  /** The first of these columns that the table has; -1 if it has none. */
  static int findAny(Table table, List<String> names) {
    for (String name : names) {
      int column = table.find(name);
      if (column >= 0) {
        return column;
      }
    }
    return -1;
  }
}
