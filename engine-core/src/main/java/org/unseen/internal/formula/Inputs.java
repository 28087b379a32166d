package org.unseen.internal.formula;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.unseen.InputException;
import org.unseen.internal.data.Axis;
import org.unseen.internal.data.Cells;
import org.unseen.internal.data.Column;
import org.unseen.internal.data.Frame;
import org.unseen.internal.text.Words;

/** The columns of a frame that a formula reads, with dates turned into days. */
final class Inputs {

  private static final int ROWS_IN_A_COMMON_LEVEL = 4;

  private final Frame frame;
  private final Map<String, Column> columns = new LinkedHashMap<>();
  private final Map<String, Column> groupColumns = new LinkedHashMap<>();
  private final Set<String> dates = new HashSet<>();
  private final List<String> notes = new ArrayList<>();

  private Inputs(Frame frame) {
    this.frame = frame;
  }

  /** The value of pi, T or F, where the data have no such column. */
  static double constant(String name) {
    return name.equals(NamesRead.PI) ? Math.PI : name.equals("T") ? 1 : 0;
  }

  /** The columns that some pieces read. */
  List<String> read(List<Node> pieces) {
    Set<String> names = names(pieces);
    names.retainAll(columns.keySet());
    return List.copyOf(names);
  }

  void note(String sentence) {
    notes.add(sentence);
  }

  /** Reads each column as what it looks like, or as levels if only factor() reads it. */
  static Inputs learn(NamesRead names, Frame frame, LearnedValues memory) {
    for (Node piece : names.pieces()) {
      LostCarets.refuse(piece, frame);
    }
    Inputs inputs = new Inputs(frame);
    for (String name : names.all()) {
      if (names.needed().contains(name) || frame.names().contains(name)) {
        inputs.add(
            name, names.typed().contains(name) ? frame.column(name) : frame.labels(name), memory);
        inputs.noteLoneLevels(name);
      }
    }
    return inputs;
  }

  /** Reads the columns of random intercepts, which a fit needs in every row that it uses. */
  void addGroups(Set<String> names) {
    for (String name : names) {
      groupColumns.put(name, frame.labels(name));
    }
  }

  /** Those columns, without their levels, which belong to the terms. */
  List<Variable> describeGroups() {
    List<Variable> variables = new ArrayList<>();
    for (String name : groupColumns.keySet()) {
      variables.add(new Variable(name, Column.Kind.FACTOR, frame.axis(name), 0, 0, 0, List.of()));
    }
    return List.copyOf(variables);
  }

  private Set<Map.Entry<String, Column>> needed() {
    if (groupColumns.isEmpty()) {
      return columns.entrySet();
    }
    Map<String, Column> all = new LinkedHashMap<>(columns);
    all.putAll(groupColumns);
    return all.entrySet();
  }

  /** A mistyped word cannot be told from a level, but it is seldom typed twice. */
  private void noteLoneLevels(String name) {
    Column column = Objects.requireNonNull(columns.get(name));
    int[] uses = new int[column.levels().size()];
    if (uses.length == 0 || column.rows() < ROWS_IN_A_COMMON_LEVEL * uses.length) {
      return;
    }
    int[] rowOf = new int[uses.length];
    for (int row = 0; row < column.rows(); row++) {
      if (!column.isMissing(row)) {
        int level = column.code(row);
        uses[level]++;
        rowOf[level] = row;
      }
    }
    for (int level = 0; level < uses.length; level++) {
      if (uses[level] == 1) {
        notes.add(
            Words.format(
                "{} is the only one where {} is {}. Check its spelling.",
                frame.describeRow(rowOf[level]),
                name,
                Cells.quote(column.levels().get(level))));
      }
    }
  }

  /** Reads each column as what it was in the fit. */
  static Inputs recall(List<Variable> variables, Frame frame, LearnedValues memory) {
    Inputs inputs = new Inputs(frame);
    for (Variable variable : variables) {
      String name = variable.name();
      Column column = variable.isFactor() ? frame.labels(name) : frame.column(name);
      if (column.kind() != variable.kind() && column.kind() != Column.Kind.NUMBER) {
        int row = 0;
        while (row < column.rows() - 1 && column.isMissing(row)) {
          row++;
        }
        throw new InputException(
            "{}: {} is {}, but it held {} in the fit.",
            frame.describeRow(row),
            name,
            Cells.quote(column.text(row)),
            variable.kind() == Column.Kind.DATE ? "dates" : "numbers");
      }
      inputs.add(name, column, memory);
    }
    return inputs;
  }

  private static Set<String> names(List<Node> pieces) {
    Set<String> names = new LinkedHashSet<>();
    for (Node piece : pieces) {
      piece.addNames(names);
    }
    return names;
  }

  private void add(String name, Column column, LearnedValues memory) {
    if (column.kind() != Column.Kind.DATE) {
      columns.put(name, column);
      return;
    }
    // Counting from the first year's eve makes the dates of one season into days of the year.
    double[] days = column.values();
    double eve =
        memory
            .numbers(
                "day 0 of " + name,
                () -> {
                  LocalDate first =
                      LocalDate.ofEpochDay((long) Math.floor(Column.distinct(days)[0]));
                  return new double[] {first.withDayOfYear(1).toEpochDay() - 1.0};
                })[0];
    for (int row = 0; row < days.length; row++) {
      days[row] -= eve;
    }
    columns.put(name, Column.numbers(days));
    dates.add(name);
    notes.add(
        Words.format(
            "{} holds dates, which were read as days: day 1 is {}.",
            name,
            LocalDate.ofEpochDay((long) eve + 1)));
  }

  Frame frame() {
    return frame;
  }

  List<String> notes() {
    return List.copyOf(notes);
  }

  /** A column; null only for pi, T or F, where the frame has no column of that name. */
  @Nullable Column column(String name) {
    return columns.get(name);
  }

  /** The wanted rows that have every value. One that lacks a site covariate is refused. */
  boolean[] usable(boolean[] wanted) {
    boolean[] usable = wanted.clone();
    for (Map.Entry<String, Column> entry : needed()) {
      Column column = entry.getValue();
      for (int row = column.firstMissing(); row < usable.length; row++) {
        if (wanted[row] && column.isMissing(row)) {
          if (frame.axis(entry.getKey()) == Axis.SITE) {
            throw new InputException(
                "{}: {} has no value. Fill it in, remove the site, or leave {} out of the"
                    + " formula.",
                frame.describeRow(row),
                entry.getKey(),
                entry.getKey());
          }
          usable[row] = false;
        }
      }
    }
    return usable;
  }

  /** The first column with no value in a row; null if there is none. */
  @Nullable String lacking(int row) {
    for (Map.Entry<String, Column> entry : needed()) {
      if (entry.getValue().isMissing(row)) {
        return entry.getKey();
      }
    }
    return null;
  }

  /** The finite values of a piece, with each site once if it reads site covariates alone. */
  double[] sample(Node piece, double[] values) {
    Axis finest = Axis.SITE;
    for (String name : names(List.of(piece))) {
      if (columns.containsKey(name)) {
        finest = finest.finer(frame.axis(name));
      }
    }
    int step = frame.rowsPer(finest);
    int size = 0;
    for (int row = 0; row < values.length; row += step) {
      size = Math.addExact(size, Double.isFinite(values[row]) ? frame.copies(row) : 0);
    }
    double[] sample = new double[size];
    for (int row = 0, at = 0; row < values.length; row += step) {
      if (Double.isFinite(values[row])) {
        Arrays.fill(sample, at, at + frame.copies(row), values[row]);
        at += frame.copies(row);
      }
    }
    return sample;
  }

  List<Variable> describe(boolean[] used) {
    List<Variable> variables = new ArrayList<>();
    for (Map.Entry<String, Column> entry : columns.entrySet()) {
      String name = entry.getKey();
      Column column = entry.getValue();
      Column.Kind kind = dates.contains(name) ? Column.Kind.DATE : column.kind();
      variables.add(
          column.isFactor()
              ? Variable.ofFactor(name, frame.axis(name), column, used)
              : Variable.ofNumbers(name, kind, frame.axis(name), column.values(), used));
    }
    return List.copyOf(variables);
  }
}
