package org.unseen.cli.io;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import javax.xml.stream.XMLStreamException;
import org.jspecify.annotations.Nullable;
import org.unseen.internal.data.Cells;
import org.unseen.internal.data.Limits;
import org.unseen.internal.data.SheetErrors;

/** The rows of one sheet of a workbook. A cell that is only formatted costs no room. */
final class SheetRows implements Line.Source, AutoCloseable {
  private final WorkbookParts book;
  private final XmlPart xml;
  private int row;
  private boolean anyFormula;
  private boolean anyResult;

  SheetRows(WorkbookParts book, WorkbookParts.Tab tab) throws IOException, XMLStreamException {
    this.book = book;
    xml = book.open(tab.part());
  }

  @Override
  public @Nullable Line next() {
    try {
      while (xml.nextElement()) {
        if (xml.is("row")) {
          row = xml.number("r", row + 1);
          List<String> cells = cells();
          if (!cells.isEmpty()) {
            return new Line(row, cells);
          }
        }
      }
      return null;
    } catch (XMLStreamException e) {
      throw new UncheckedIOException(new IOException(e));
    }
  }

  /** Some libraries cannot calculate, and save a 0 as the result of every formula. */
  boolean hasPlaceholders() {
    return book.awaitsCalculation() && anyFormula && !anyResult;
  }

  private List<String> cells() throws XMLStreamException {
    List<String> cells = new ArrayList<>();
    int column = -1;
    while (xml.nextWithin("row")) {
      if (xml.is("c")) {
        String place = xml.attribute("r");
        column = place.isEmpty() ? column + 1 : column(place);
        String text = Line.tidy(cell());
        if (!text.isEmpty()) {
          while (cells.size() <= column) {
            cells.add("");
          }
          cells.set(column, text);
        }
      }
    }
    return cells;
  }

  /** The column of a place such as AB12, counting from 0. */
  private static int column(String place) throws XMLStreamException {
    int column = 0;
    for (int i = 0; i < place.length() && Character.isLetter(place.charAt(i)); i++) {
      column = 26 * column + Character.toUpperCase(place.charAt(i)) - 'A' + 1;
      if (column > Limits.COLUMNS) {
        throw new XMLStreamException("No such cell: " + place);
      }
    }
    return column - 1;
  }

  private String cell() throws XMLStreamException {
    String type = xml.attribute("t");
    int style = xml.number("s", 0);
    boolean formula = false;
    String value = null;
    while (xml.nextWithin("c")) {
      if (xml.is("f")) {
        formula = true;
      } else if (xml.is("v")) {
        value = xml.text().strip();
      } else if (xml.is("is")) {
        value = xml.richText();
      }
    }
    if (value == null || value.isEmpty()) {
      // A formula whose result is empty text shows nothing. One with no result is not a blank.
      boolean showsNothing = value != null && (type.equals("str") || type.equals("inlineStr"));
      return formula && !showsNothing ? SheetErrors.UNCALCULATED : "";
    }
    anyFormula |= formula;
    anyResult |= formula && !value.equals("0");
    return switch (type) {
      case "s" -> book.text(Integer.parseInt(value));
      case "b" -> value.equals("1") || value.equalsIgnoreCase("true") ? "TRUE" : "FALSE";
      case "d" -> book.format(style).showIso(value);
      case "", "n" -> number(value, book.format(style));
      default -> value;
    };
  }

  private String number(String value, CellFormat format) {
    double number = Cells.number(value);
    return Double.isNaN(number) ? value : format.show(number, book.from1904());
  }

  @Override
  public void close() throws IOException {
    xml.close();
  }
}
