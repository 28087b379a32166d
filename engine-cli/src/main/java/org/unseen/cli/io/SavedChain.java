package org.unseen.cli.io;

import java.util.Locale;
import java.util.Map;
import org.unseen.InputException;
import org.unseen.internal.data.Cells;

/**
 * One chain of draws, as read from a file.
 *
 * @param label what messages call it
 * @param columns each parameter's draws, in the file's order of parameters
 */
record SavedChain(String label, Map<String, double[]> columns) {
  /** A draw that is missing or infinite, as R, Stan or JAGS write it. Anything else is refused. */
  static double notFinite(String cell, String place) {
    return switch (cell.toLowerCase(Locale.ROOT)) {
      case "inf", "+inf", "infinity" -> Double.POSITIVE_INFINITY;
      case "-inf", "-infinity" -> Double.NEGATIVE_INFINITY;
      case "na", "nan", "-nan", "" -> Double.NaN;
      default ->
          throw new InputException(
              place + ": " + Cells.quote(cell) + " is not a number. Draws must be numbers.");
    };
  }
}
