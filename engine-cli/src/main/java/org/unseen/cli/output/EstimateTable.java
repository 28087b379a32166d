package org.unseen.cli.output;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import org.unseen.cli.io.CsvFiles;
import org.unseen.internal.check.Intervals;
import org.unseen.internal.check.Quantity;
import org.unseen.internal.text.Numbers;

/** A table of labels and estimates whose rows are made only as they are written. */
public final class EstimateTable {
  private final int rows;
  private final Map<String, IntFunction<Object>> columns = new LinkedHashMap<>();

  public EstimateTable(int rows) {
    this.rows = rows;
  }

  /**
   * A table with a row for each chosen row of the quantities, and that for each species in turn if
   * they are species' own.
   *
   * @param labels the leading columns, as functions of a row of the quantities
   */
  public static EstimateTable of(
      Map<String, IntFunction<String>> labels, int[] chosen, List<Quantity> quantities) {
    List<String> species =
        quantities.stream()
            .filter(quantity -> quantity.species() != null)
            .map(Quantity::species)
            .distinct()
            .toList();
    EstimateTable table =
        new EstimateTable(Math.multiplyExact(chosen.length, Math.max(1, species.size())));
    IntUnaryOperator source = row -> chosen[row % chosen.length];
    if (!species.isEmpty()) {
      table.text("species", row -> species.get(row / chosen.length));
    }
    labels.forEach((name, label) -> table.text(name, row -> label.apply(source.applyAsInt(row))));
    Map<String, List<Intervals>> byName = new LinkedHashMap<>();
    quantities.forEach(
        quantity ->
            byName
                .computeIfAbsent(quantity.name(), name -> new ArrayList<>())
                .add(quantity.values()));
    byName.forEach(
        (name, all) -> table.intervals(name, row -> all.get(row / chosen.length), source));
    return table;
  }

  public EstimateTable text(String name, IntFunction<String> cells) {
    columns.put(name, cells::apply);
    return this;
  }

  public EstimateTable numbers(String name, IntToDoubleFunction cells) {
    columns.put(name, cells::applyAsDouble);
    return this;
  }

  EstimateTable intervals(String name, IntFunction<Intervals> values, IntUnaryOperator source) {
    numbers(name, row -> values.apply(row).estimate()[source.applyAsInt(row)]);
    numbers(name + "_lower", row -> values.apply(row).lower()[source.applyAsInt(row)]);
    return numbers(name + "_upper", row -> values.apply(row).upper()[source.applyAsInt(row)]);
  }

  public int rows() {
    return rows;
  }

  public List<String> header() {
    return List.copyOf(columns.keySet());
  }

  /** One row as text, with NA for a number that does not exist. */
  public List<String> row(int row) {
    List<String> cells = new ArrayList<>(columns.size());
    for (IntFunction<Object> column : columns.values()) {
      Object cell = column.apply(row);
      cells.add(cell instanceof Double number ? text(number) : cell.toString());
    }
    return cells;
  }

  /** One row as a JSON object. */
  public Map<String, Object> object(int row) {
    Map<String, Object> fields = new LinkedHashMap<>();
    columns.forEach((name, column) -> fields.put(name, column.apply(row)));
    return fields;
  }

  public void write(Path file) {
    CsvFiles.write(file, header(), rows, this::row);
  }

  private static String text(double number) {
    return Double.isFinite(number) ? Numbers.exact(number) : "NA";
  }
}
