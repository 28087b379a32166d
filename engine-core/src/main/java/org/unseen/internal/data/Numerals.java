package org.unseen.internal.data;

/**
 * Numbers as spreadsheets write them: with a decimal point or comma, and thousands marked or not.
 */
public final class Numerals {
  private static final String NEUTRAL_MARKS = " '\u2019\u00a0\u202f\u2009";

  private Numerals() {}

  /** The value of a cell such as 1,234.5, or NaN if it cannot be read so. */
  public static double withPoint(String cell) {
    double plain = Cells.number(cell);
    return Double.isNaN(plain) ? read(cell, '.', ',') : plain;
  }

  /** The value of a cell such as 1.234,5, or NaN if it cannot be read so. */
  public static double withComma(String cell) {
    return read(cell, ',', '.');
  }

  /** Whether a cell is a number under either convention. */
  public static boolean isNumber(String cell) {
    return !Double.isNaN(withPoint(cell)) || !Double.isNaN(withComma(cell));
  }

  private static double read(String cell, char decimal, char thousands) {
    String text = cell.replace('\u2212', '-');
    int start = text.startsWith("-") || text.startsWith("+") ? 1 : 0;
    int at = Cells.skipDigits(text, start);
    StringBuilder plain = new StringBuilder().append(text, 0, at);
    boolean mayGroup = at > start && at - start <= 3 && text.charAt(start) != '0';
    while (mayGroup
        && at < text.length()
        && (text.charAt(at) == thousands || NEUTRAL_MARKS.indexOf(text.charAt(at)) >= 0)
        && Cells.skipDigits(text, at + 1) == at + 4) {
      plain.append(text, at + 1, at + 4);
      at += 4;
    }
    String rest = text.substring(at);
    return rest.indexOf(thousands) >= 0
        ? Double.NaN
        : Cells.number(plain.append(rest.replace(decimal, '.')).toString());
  }
}
