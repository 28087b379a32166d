package org.unseen.internal.data;

import java.util.List;
import java.util.Map;

/** The observations that a model is fitted to. Immutable. */
public sealed interface Dataset permits SurveyData, SpeciesMatrix, CaptureHistories {
  Origin origin();

  /** The name by which messages call the data: usually that of a file. */
  default String source() {
    return origin().source();
  }

  /** Sentences on how the data were read. */
  default List<String> notes() {
    return origin().notes();
  }

  /** Sentences on what may be wrong with the data. */
  default List<String> warnings() {
    return origin().warnings();
  }

  /** What was read, in order, under the keys of a result's "data" object. */
  Map<String, Object> description();

  /** What was read, as a phrase: "239 sites, 3 visits, 58 missed visits (wide layout)". */
  String summary();

  /** How many values were recorded, which is a measure of the work that they make. */
  long observations();

  /** Empty for data that are not of species at sites. */
  default List<String> speciesNames() {
    return List.of();
  }

  /** Empty for data that are not of species at sites. */
  default List<String> siteNames() {
    return List.of();
  }

  /** The number of sites, of their seasons or of their visits. */
  default int rows(Axis axis) {
    return siteNames().size();
  }

  /** The number of sites at which a species was detected. */
  default int sitesDetected(int species) {
    return 0;
  }

  /** Sixteen hex digits that depend on the responses, but not on their layout or order. */
  String fingerprint();

  /** Refuses data in which nothing was ever detected. */
  void requireDetections();

  /** The data in a layout that reads back. */
  Table toTable();

  /** The options that {@link #toTable} needs to read back, as words of a command. */
  default List<String> readingWords() {
    return List.of();
  }
}
