package org.unseen.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** One part of a page of benchmarks. Register it in {@link Benchmarks}. */
interface Section {
  /** The word that selects it on the command line. */
  String name();

  /** Its heading. */
  String title();

  /** The page that holds it. */
  default String page() {
    return "benchmarks/engine.md";
  }

  /** What is measured and how, in Markdown. It is asked for after {@link #measure}. */
  String method();

  /** Takes the measurements, with an empty folder for any files. */
  List<TableCell> measure(Path scratch) throws IOException;
}
