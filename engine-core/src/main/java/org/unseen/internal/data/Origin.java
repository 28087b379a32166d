package org.unseen.internal.data;

import java.util.ArrayList;
import java.util.List;
import org.unseen.InputException;

/** Where a data set came from, and what was noticed in reading it. */
public record Origin(
    String source, String layout, List<String> notes, List<String> warnings, ColumnUse columns) {
  public Origin {
    notes = List.copyOf(notes);
    warnings = List.copyOf(warnings);
  }

  /** That of data which came from no table. */
  public static Origin arrays(String source) {
    return new Origin(source, "arrays", List.of(), List.of(), ColumnUse.NONE);
  }

  Origin warned(String warning) {
    List<String> all = new ArrayList<>(warnings);
    all.add(warning);
    return new Origin(source, layout, notes, all, columns);
  }

  InputException noDetections() {
    return new InputException(
        source + " has no detections: every value is 0 or missing, so nothing can be estimated.");
  }
}
