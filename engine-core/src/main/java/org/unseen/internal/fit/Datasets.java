package org.unseen.internal.fit;

import org.unseen.internal.data.Dataset;
import org.unseen.internal.data.Orientation;
import org.unseen.internal.data.SpeciesMatrix;
import org.unseen.internal.data.SurveyData;
import org.unseen.internal.data.Table;
import org.unseen.internal.model.FitOptions;
import org.unseen.internal.model.Option;
import org.unseen.internal.model.Part;
import org.unseen.internal.reading.Layouts;
import org.unseen.internal.reading.Reading;
import org.unseen.internal.reading.Sought;

/** Reads a table in the layout that a kind of model takes. */
public final class Datasets {
  private Datasets() {}

  /** The data in a table that needs no explanation. */
  public static Dataset from(Table table, FitOptions options) {
    return from(table, Reading.PLAIN, options);
  }

  public static Dataset from(Table table, Reading reading, FitOptions options) {
    return switch (options.kind().layout()) {
      case HISTORIES -> Layouts.histories(table, reading);
      case MATRIX -> surveyOrMatrix(table, reading, options, true);
      case SURVEY ->
          surveyOrMatrix(
              table, reading, options, options.has(Option.VISITS) || options.has(Option.ROWS));
    };
  }

  private static Dataset surveyOrMatrix(
      Table table, Reading reading, FitOptions options, boolean matrixExpected) {
    if (matrixExpected && !Layouts.isSurvey(table, reading)) {
      String rows = options.given().get(Option.ROWS);
      Orientation stated = rows == null ? null : Orientation.parse(rows);
      return Layouts.matrix(table, reading, Orientation.SPECIES, stated, options.variables());
    }
    SurveyData survey = Layouts.survey(table, reading, sought(options, matrixExpected));
    if (options.has(Option.VISITS) && survey.visits() == 1 && survey.species() > 1) {
      options.refuse(table.source() + ", which lists each species and site", Option.ROWS);
      return SpeciesMatrix.of(survey);
    }
    options.refuse(table.source() + ", which lists each visit", Option.VISITS, Option.ROWS);
    return survey;
  }

  private static Sought sought(FitOptions options, boolean matrixExpected) {
    if (options.kind().parts().contains(Part.ABUNDANCE)) {
      return Sought.COUNTS;
    }
    return matrixExpected ? Sought.SPECIES_LIST : Sought.DETECTIONS;
  }
}
