package org.unseen.internal.data;

import com.fasterxml.jackson.core.io.NumberInput;
import java.util.List;
import org.unseen.internal.text.Numbers;

/** What the text of a single cell means. */
public final class Cells {
  private static final List<String> MISSING =
      List.of("", "NA", "N/A", "-", ".", "#N/A", "NaN", "NULL", "<NA>", "n.a.", "\u2013", "\u2014");
  private static final int LONGEST_MISSING = 4;
  private static final int LONGEST_QUOTED = 40;
  private static final double ROUNDING = 1e-11;

  private Cells() {}

  /** Whether a cell says that there is no value. */
  public static boolean isMissing(String cell) {
    if (cell.length() > LONGEST_MISSING || (!cell.isEmpty() && isDigit(cell.charAt(0)))) {
      return false;
    }
    for (String mark : MISSING) {
      if (mark.equalsIgnoreCase(cell)) {
        return true;
      }
    }
    return false;
  }

  /** The finite number written with a decimal point in a cell, or NaN if it holds anything else. */
  public static double number(String cell) {
    int start = skipSign(cell, 0);
    int at = skipDigits(cell, start);
    int digits = at - start;
    if (at == cell.length() && digits > 0 && digits < 10) {
      return Integer.parseInt(cell);
    }
    if (at < cell.length() && cell.charAt(at) == '.') {
      at = skipDigits(cell, at + 1);
      digits = at - start - 1;
    }
    if (at < cell.length() && Character.toLowerCase(cell.charAt(at)) == 'e') {
      int exponent = skipSign(cell, at + 1);
      at = skipDigits(cell, exponent);
      digits = Math.min(digits, at - exponent);
    }
    if (digits == 0 || at < cell.length()) {
      return Double.NaN;
    }
    double value = NumberInput.parseDouble(cell, true) + 0.0; // Adding zero turns -0 into 0.
    return Double.isInfinite(value) ? Double.NaN : value;
  }

  /** Whether two numbers differ by no more than the rounding of a spreadsheet's arithmetic. */
  static boolean agree(double a, double b) {
    boolean whole = a == Math.rint(a) && b == Math.rint(b);
    return whole ? a == b : Math.abs(a - b) <= ROUNDING * Math.max(0.1, Math.abs(a));
  }

  /**
   * Whether two cells hold the same text, or numbers that {@linkplain #agree(double, double)
   * agree}.
   */
  public static boolean agree(String a, String b) {
    return a.equals(b) || agree(number(a), number(b));
  }

  /** The text for a number in a table, where NaN is a missing value. */
  public static String text(double value) {
    return Double.isNaN(value) ? "NA" : Numbers.exact(value);
  }

  /** A user's text in quotes, cut to fit in a message of one line. */
  public static String quote(String cell) {
    String shown =
        cell.length() > LONGEST_QUOTED ? cell.substring(0, LONGEST_QUOTED) + "..." : cell;
    return "'" + shown.replace('\n', ' ').replace('\r', ' ') + "'";
  }

  public static boolean isDigit(char c) {
    return c >= '0' && c <= '9';
  }

  public static int skipDigits(String text, int from) {
    int at = from;
    while (at < text.length() && isDigit(text.charAt(at))) {
      at++;
    }
    return at;
  }

  private static int skipSign(String text, int at) {
    return at < text.length() && (text.charAt(at) == '-' || text.charAt(at) == '+') ? at + 1 : at;
  }
}
