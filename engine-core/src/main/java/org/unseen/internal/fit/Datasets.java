package org.unseen.internal.fit;

import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.unseen.InputException;
import org.unseen.internal.data.Axis;
import org.unseen.internal.data.Dataset;
import org.unseen.internal.data.Orientation;
import org.unseen.internal.data.SpeciesMatrix;
import org.unseen.internal.data.SurveyData;
import org.unseen.internal.data.Table;
import org.unseen.internal.model.FitOptions;
import org.unseen.internal.model.Option;
import org.unseen.internal.model.Part;
import org.unseen.internal.reading.ColumnRole;
import org.unseen.internal.reading.Layouts;
import org.unseen.internal.reading.Reading;
import org.unseen.internal.reading.Sought;
import org.unseen.internal.reading.UnderstoodTable;

/** Reads a table in the layout that a kind of model takes. */
public final class Datasets {
  private Datasets() {}

  /** The data in a table that needs no explanation. */
  public static Dataset from(Table table, FitOptions options) {
    return from(table, Reading.PLAIN, options);
  }

  public static Dataset from(Table table, Reading reading, FitOptions options) {
    if (reading.by() != null) {
      throw new InputException("--by makes several fits, and only 'unseen fit' takes it.");
    }
    return suited(understand(table, reading, options).whole(), options);
  }

  /**
   * The data for each value of the column that {@code by} names, each read when it is asked for.
   */
  public static Map<String, Supplier<Dataset>> groups(
      Table table, Reading reading, FitOptions options) {
    Map<String, Supplier<Dataset>> groups =
        understand(table, reading, options).groups(Objects.requireNonNull(reading.by()));
    groups.replaceAll((value, data) -> () -> suited(data.get(), options));
    return groups;
  }

  private static UnderstoodTable understand(Table table, Reading reading, FitOptions options) {
    boolean matrixAsked = options.has(Option.VISITS) || options.has(Option.ROWS);
    return switch (options.kind().layout()) {
      case HISTORIES -> UnderstoodTable.histories(table, reading, options.variables());
      case MATRIX -> surveyOrMatrix(table, reading, options, true);
      case SURVEY -> surveyOrMatrix(table, reading, options, matrixAsked);
    };
  }

  private static UnderstoodTable surveyOrMatrix(
      Table table, Reading reading, FitOptions options, boolean matrixExpected) {
    if (matrixExpected && !Layouts.isSurvey(table, reading)) {
      String rows = options.given().get(Option.ROWS);
      Orientation stated = rows == null ? null : Orientation.parse(rows);
      return UnderstoodTable.matrix(
          table, reading, Orientation.SPECIES, stated, options.variables());
    }
    Reading told = reading;
    for (Part part : options.kind().parts()) {
      if (part.axis() == Axis.SEASON && options.has(part)) {
        told = told.expecting(middleLevel(part));
      }
    }
    return UnderstoodTable.survey(table, told, sought(options, matrixExpected));
  }

  /** With --visits, a row for each species and site is a species matrix written out. */
  private static Dataset suited(Dataset data, FitOptions options) {
    if (!(data instanceof SurveyData survey)) {
      return data;
    }
    if (options.has(Option.VISITS) && survey.visits() == 1 && survey.species() > 1) {
      options.refuse(data.source() + ", which lists each species and site", Option.ROWS);
      return SpeciesMatrix.of(survey);
    }
    options.refuse(data.source() + ", which lists each visit", Option.VISITS, Option.ROWS);
    return survey;
  }

  private static Sought sought(FitOptions options, boolean matrixExpected) {
    if (options.kind().parts().contains(Part.ABUNDANCE)) {
      return Sought.COUNTS;
    }
    return matrixExpected ? Sought.SPECIES_LIST : Sought.DETECTIONS;
  }

  /** What the repeats are, for a part that has a value between the site and the visit. */
  public static ColumnRole middleLevel(Part part) {
    return part.key().equals("availability") ? ColumnRole.SAMPLE : ColumnRole.SEASON;
  }
}
