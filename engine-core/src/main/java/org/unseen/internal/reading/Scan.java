package org.unseen.internal.reading;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.unseen.InputException;
import org.unseen.internal.data.ColumnUse;
import org.unseen.internal.data.Origin;
import org.unseen.internal.data.Table;
import org.unseen.internal.text.Words;

/** A table that is being read, and what has been noticed in it and its companions so far. */
final class Scan {
  final Table table;
  final Reading reading;
  private final Findings findings;
  private final @Nullable Contents[] contents;
  private @Nullable Map<String, Stem> stems;

  private static final class Findings {
    final Set<String> notes = new LinkedHashSet<>();
    final Set<String> warnings = new LinkedHashSet<>();
    final Map<ColumnRole, List<String>> taken = new EnumMap<>(ColumnRole.class);
    final Set<String> others = new LinkedHashSet<>();
  }

  Scan(Table table, Reading reading) {
    this(table, reading, new Findings());
  }

  private Scan(Table table, Reading reading, Findings findings) {
    this.table = table;
    this.reading = reading;
    this.findings = findings;
    contents = new Contents[table.columns()];
    findings.notes.addAll(table.notes());
    findings.warnings.addAll(table.warnings());
  }

  /** Starts on a table that is joined to this one. Both report to the same lists. */
  Scan beside(Table other) {
    return new Scan(other, reading, findings);
  }

  /** Goes on with the same table in another form. */
  Scan rewritten(Table other, Reading suited) {
    return new Scan(other, suited, findings);
  }

  /** What is known so far, to which the reading of one group of rows adds its own findings. */
  Scan branch() {
    Scan branch = new Scan(table, reading);
    branch.findings.notes.addAll(findings.notes);
    branch.findings.warnings.addAll(findings.warnings);
    branch.findings.taken.putAll(findings.taken);
    branch.findings.others.addAll(findings.others);
    return branch;
  }

  void note(String sentence) {
    findings.notes.add(sentence);
  }

  void warn(String template, @Nullable Object... values) {
    warned(table.source() + Words.format(template, values));
  }

  void warned(String sentence) {
    findings.warnings.add(sentence);
  }

  /** The column whose values are fitted separately; -1 if this table has none. */
  int byColumn() {
    String by = reading.by();
    return by == null ? -1 : table.find(by);
  }

  /** A refusal that opens with the table's name. */
  InputException refusal(String template, @Nullable Object... values) {
    return new InputException(table.source() + Words.format(template, values));
  }

  /** Records the part that some columns play. */
  void take(ColumnRole role, int... columns) {
    if (columns.length > 0) {
      List<String> names = new ArrayList<>();
      for (int column : columns) {
        names.add(header(column).isEmpty() ? "(column " + (column + 1) + ")" : header(column));
      }
      findings.taken.put(role, names);
    }
  }

  /** Records a column or stem that plays no part, unless a formula gives it one. */
  void leave(String name) {
    findings.others.add(name);
  }

  /** The columns that the user gave for a role; none if the role was not given. */
  int[] stated(ColumnRole role) {
    String text = reading.column(role);
    return text == null ? new int[0] : ColumnChoice.require(this, role, text);
  }

  Contents contents(int column) {
    Contents known = contents[column];
    if (known == null) {
      known = Contents.of(table, column);
      contents[column] = known;
    }
    return known;
  }

  Map<String, Stem> stems() {
    if (stems == null) {
      stems = Stem.all(table.header());
    }
    return stems;
  }

  String header(int column) {
    return table.header().get(column);
  }

  /** The headers of some columns, with its position for one that has none. */
  List<String> names(int... columns) {
    List<String> names = new ArrayList<>();
    for (int column : columns) {
      names.add(header(column).isEmpty() ? Integer.toString(column + 1) : header(column));
    }
    return names;
  }

  Origin origin(String layout) {
    Map<String, List<String>> taken = new LinkedHashMap<>();
    findings.taken.forEach((role, names) -> taken.put(role.word(), names));
    return new Origin(
        table.source(),
        layout,
        List.copyOf(findings.notes),
        List.copyOf(findings.warnings),
        new ColumnUse(taken, List.copyOf(findings.others)));
  }
}
