package org.unseen.benchmarks;

/**
 * A section of the page that users read. It measures default settings and has no targets. Its
 * columns whose names start with "Lead" go into the chart.
 */
abstract class HeadlineSection implements Section {
  static final String PAGE = "docs/benchmarks.md";

  private final String name;
  private final String title;
  private final boolean brief;

  HeadlineSection(String name, String title, boolean brief) {
    this.name = name;
    this.title = title;
    this.brief = brief;
  }

  @Override
  public final String name() {
    return name;
  }

  @Override
  public final String title() {
    return title;
  }

  @Override
  public final String page() {
    return PAGE;
  }

  /** How many turns each side takes. */
  final int turns(int usual) {
    return brief ? 1 : usual;
  }
}
