package org.unseen.internal.fit;

import org.unseen.internal.data.Dataset;
import org.unseen.internal.data.Layouts;
import org.unseen.internal.data.Orientation;
import org.unseen.internal.data.Table;
import org.unseen.internal.model.FitOptions;
import org.unseen.internal.model.Option;

/** Reads a table in the layout that a kind of model takes. */
public final class Datasets {
  private Datasets() {}

  public static Dataset from(Table table, FitOptions options) {
    return switch (options.kind().layout()) {
      case HISTORIES -> Layouts.histories(table);
      case MATRIX -> surveyOrMatrix(table, options, true);
      case SURVEY ->
          surveyOrMatrix(table, options, options.has(Option.VISITS) || options.has(Option.ROWS));
    };
  }

  private static Dataset surveyOrMatrix(Table table, FitOptions options, boolean matrixExpected) {
    if (Layouts.isSurvey(table) || !matrixExpected) {
      options.refuse(table.source() + ", which lists each visit", Option.VISITS, Option.ROWS);
      return Layouts.survey(table);
    }
    String rows = options.given().get(Option.ROWS);
    return Layouts.matrix(
        table, Orientation.parse("species"), rows == null ? null : Orientation.parse(rows));
  }
}
