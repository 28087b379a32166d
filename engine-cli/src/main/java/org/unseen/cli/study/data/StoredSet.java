package org.unseen.cli.study.data;

import java.util.List;
import org.unseen.internal.data.Table;

/** Where one data set lies, and what is known of it before it is read. */
abstract class StoredSet {
  private final String label;
  private final List<String> axes;

  /**
   * Notes a data set.
   *
   * @param axes its value on each axis, empty where the data do not say
   */
  StoredSet(String label, List<String> axes) {
    this.label = label;
    this.axes = axes;
  }

  /** Its rows, with whatever columns tell it from the others. */
  abstract Table read();

  /** The names by which a table of true values may call it. */
  List<String> aliases() {
    return List.of(label);
  }

  String label() {
    return label;
  }

  List<String> axes() {
    return axes;
  }
}
