package org.unseen.internal.data;

import java.util.regex.Pattern;
import org.unseen.InputException;

/** Cells in which a spreadsheet's formula failed. They keep their text when saved as CSV. */
public final class SheetErrors {
  /** Stands for a formula that was saved without its result. */
  public static final String UNCALCULATED = "#UNCALCULATED!";

  /** #REF! and #NAME? in any language, the few with no such mark, #### and LibreOffice's codes. */
  private static final Pattern ERROR =
      Pattern.compile(
          "#[\\p{L}\u00a1\u00bf][\\p{L}\\d/._ ]{1,20}[!?]|#GETTING_DATA|#N/?[VDB]|#{3,}|Err:\\d{3}");

  private SheetErrors() {}

  static boolean isError(String cell) {
    return (cell.startsWith("#") || cell.startsWith("Err:")) && ERROR.matcher(cell).matches();
  }

  /** The text of a cell that is about to be used, which must not be an error. */
  public static String checked(Table table, int row, int column) {
    String cell = table.cell(row, column);
    if (cell.equals(UNCALCULATED)) {
      throw new InputException(
          "{}: the formula was saved without its result. Open the workbook in a spreadsheet, and"
              + " save it.",
          table.describeCell(row, column));
    }
    if (isError(cell)) {
      throw new InputException(
          "{}: {} is a spreadsheet's error, not a value. Mend the formula, or write NA if the value"
              + " is missing.",
          table.describeCell(row, column),
          Cells.quote(cell));
    }
    return cell;
  }
}
