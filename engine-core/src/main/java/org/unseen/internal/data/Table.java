package org.unseen.internal.data;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.unseen.InputException;
import org.unseen.internal.text.Words;

/** A header and rows of text, which remember where in their file they came from. Immutable. */
public final class Table implements Serializable {
  private static final long serialVersionUID = 1L;

  private final String source;
  private final List<String> header;
  // One string and one array for each column: a string for each cell would take six times the room.
  private final String[] text;
  private final int[][] ends;
  private final int[] rowNumbers;
  private final boolean decimalComma;
  private final List<String> notes;
  private final List<String> warnings;
  private final @Nullable String seasonColumn;

  private Table(Builder builder, int[] columns) {
    source = builder.source;
    rowNumbers = Arrays.copyOf(builder.rowNumbers, builder.rows);
    decimalComma = builder.decimalComma;
    notes = List.copyOf(builder.notes);
    warnings = List.copyOf(builder.warnings);
    seasonColumn = builder.seasonColumn;
    text = new String[columns.length];
    ends = new int[columns.length][];
    List<String> names = new ArrayList<>();
    for (int j = 0; j < columns.length; j++) {
      names.add(builder.header.get(columns[j]));
      text[j] = builder.text[columns[j]].toString();
      ends[j] = builder.ends[columns[j]];
    }
    header = List.copyOf(names);
  }

  private Table(Table whole, int[] columns) {
    source = whole.source;
    rowNumbers = whole.rowNumbers;
    decimalComma = whole.decimalComma;
    notes = whole.notes;
    warnings = whole.warnings;
    seasonColumn = whole.seasonColumn;
    header = Arrays.stream(columns).mapToObj(whole.header::get).toList();
    text = Arrays.stream(columns).mapToObj(column -> whole.text[column]).toArray(String[]::new);
    ends = Arrays.stream(columns).mapToObj(column -> whole.ends[column]).toArray(int[][]::new);
  }

  /** Starts a table; the source is the name by which messages call it. */
  public static Builder builder(String source, List<String> header) {
    return new Builder(source, header);
  }

  public String source() {
    return source;
  }

  public List<String> header() {
    return header;
  }

  public int rows() {
    return rowNumbers.length;
  }

  public int columns() {
    return text.length;
  }

  /** The text of a cell; rows and columns count from 0, and the header is not a row. */
  public String cell(int row, int column) {
    return text[column].substring(ends[column][row], ends[column][row + 1]);
  }

  /** The cells of one row. */
  public List<String> row(int row) {
    List<String> cells = new ArrayList<>(columns());
    for (int column = 0; column < columns(); column++) {
      cells.add(cell(row, column));
    }
    return cells;
  }

  /** The same rows without the columns at these positions. */
  public Table without(Set<Integer> dropped) {
    return new Table(
        this, IntStream.range(0, columns()).filter(column -> !dropped.contains(column)).toArray());
  }

  /** The number that an editor or a spreadsheet shows beside a row. */
  public int rowNumber(int row) {
    return rowNumbers[row];
  }

  /** Whether the file writes one half as 0,5. */
  public boolean decimalComma() {
    return decimalComma;
  }

  /** Sentences on how the file was read, where that was not plain. */
  public List<String> notes() {
    return notes;
  }

  /** Sentences on guesses, made in reading the file, that could change an answer. */
  public List<String> warnings() {
    return warnings;
  }

  /** The column of seasons, if the file's format says that it has them. */
  public @Nullable String seasonColumn() {
    return seasonColumn;
  }

  /** The position of the column with this name, whatever its case and spacing; -1 if none. */
  public int find(String name) {
    return Names.find(source, header, name);
  }

  /** The first of these columns that the table has; -1 if it has none. */
  public int findAny(List<String> names) {
    for (String name : names) {
      int column = find(name);
      if (column >= 0) {
        return column;
      }
    }
    return -1;
  }

  /** Starts a table with other columns, which keeps what is known of this one's file. */
  public Builder emptied(List<String> newHeader) {
    Builder builder = builder(source, newHeader).decimalComma(decimalComma);
    builder.notes.addAll(notes);
    builder.warnings.addAll(warnings);
    return builder;
  }

  /** The position of a column that must be there. */
  public int require(String name) {
    int column = find(name);
    if (column < 0) {
      throw new InputException(
          source + " has no column '" + name + "'. " + Words.suggest(name, header));
    }
    return column;
  }

  /** "counts.csv, row 3", to open a message. */
  public String describeRow(int row) {
    return source + ", row " + rowNumber(row);
  }

  /** "counts.csv, row 3, column y.2", to open a message. */
  public String describeCell(int row, int column) {
    String name = header.get(column);
    return describeRow(row) + ", column " + (name.isEmpty() ? String.valueOf(column + 1) : name);
  }

  /** Collects rows one at a time. */
  public static final class Builder {
    private final String source;
    private final List<String> header;
    private final StringBuilder[] text;
    private final int[][] ends;
    private final List<String> notes = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();
    private int[] rowNumbers = new int[16];
    private int rows;
    private @Nullable String seasonColumn;
    private boolean decimalComma;

    private Builder(String source, List<String> header) {
      if (header.size() > Limits.COLUMNS) {
        throw new InputException(
            source + " has " + header.size() + " columns; the limit is " + Limits.COLUMNS + ".");
      }
      this.source = source;
      this.header = List.copyOf(header);
      text = new StringBuilder[header.size()];
      ends = new int[header.size()][rowNumbers.length + 1];
      for (int column = 0; column < text.length; column++) {
        text[column] = new StringBuilder();
      }
    }

    /** Adds a row, numbered as if the header were the first line of a file. */
    public Builder add(String... cells) {
      return add(Arrays.asList(cells));
    }

    /** Adds a row, numbered as if the header were the first line of a file. */
    public Builder add(List<String> cells) {
      return add(rows + 2, cells);
    }

    /** Adds a row with the number it has in its file. */
    public Builder add(int rowNumber, List<String> cells) {
      if (cells.size() != text.length) {
        throw new InputException(
            "{}, row {} has {}, but the header has {}. Look for a stray or missing separator or"
                + " quote.",
            source,
            rowNumber,
            Words.count(cells.size(), "cell"),
            text.length);
      }
      if ((rows + 1L) * text.length > Limits.CELLS) {
        throw new InputException(
            source + " has more than the limit of " + Limits.CELLS + " cells. Split it.");
      }
      if (rows == rowNumbers.length) {
        rowNumbers = Arrays.copyOf(rowNumbers, rows + rows / 2);
        for (int column = 0; column < ends.length; column++) {
          ends[column] = Arrays.copyOf(ends[column], rowNumbers.length + 1);
        }
      }
      rowNumbers[rows++] = rowNumber;
      for (int column = 0; column < text.length; column++) {
        ends[column][rows] = text[column].append(cells.get(column)).length();
      }
      return this;
    }

    /** Adds every row of a table with as many columns. */
    public Builder addAll(Table table) {
      for (int row = 0; row < table.rows(); row++) {
        add(table.rowNumber(row), table.row(row));
      }
      return this;
    }

    /** Says whether the file writes one half as 0,5. */
    public Builder decimalComma(boolean used) {
      decimalComma = used;
      return this;
    }

    /** Says which column holds the seasons. */
    public Builder seasonColumn(String name) {
      seasonColumn = name;
      return this;
    }

    /** Adds a sentence on how the file was read. */
    public Builder note(String sentence) {
      notes.add(sentence);
      return this;
    }

    /** Adds a sentence on a guess that could change an answer. */
    public Builder warn(String sentence) {
      warnings.add(sentence);
      return this;
    }

    /** The table, without the columns that have neither a name nor any content. */
    public Table build() {
      int[] kept = new int[text.length];
      int count = 0;
      for (int column = 0; column < text.length; column++) {
        if (!header.get(column).isEmpty() || text[column].length() > 0) {
          kept[count++] = column;
        }
      }
      return new Table(this, Arrays.copyOf(kept, count));
    }
  }
}
