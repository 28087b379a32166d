package org.unseen.internal.data;

import java.util.List;
import java.util.Map;

/** The observations that a model is fitted to. Immutable. */
public sealed interface Dataset permits SurveyData, SpeciesMatrix, CaptureHistories {
  /** The name by which messages call the data: usually that of a file. */
  String source();

  /** What was read, in order, under the keys of a result's "data" object. */
  Map<String, Object> description();

  /** What was read, as a phrase: "239 sites, 3 visits, 58 missed visits (wide layout)". */
  String summary();

  /** Sentences on how the data were read. */
  List<String> notes();

  /** Sentences on what may be wrong with the data. */
  List<String> warnings();

  /** Sixteen hex digits that depend on the responses, but not on their layout or order. */
  String fingerprint();

  /** Refuses data in which nothing was ever detected. */
  void requireDetections();

  /** The data in a layout that reads back. */
  Table toTable();
}
