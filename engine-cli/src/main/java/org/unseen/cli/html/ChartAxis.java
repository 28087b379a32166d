package org.unseen.cli.html;

import java.util.List;

/**
 * What one side of a chart measures. Its range follows the marks that are drawn.
 *
 * @param label the text beside it, or empty for none
 * @param kind how values are spaced and ticked
 * @param categories the names of positions 0, 1, 2 and so on, for {@link Kind#CATEGORY}
 * @param included values that stay in range whatever is drawn
 */
public record ChartAxis(String label, Kind kind, List<String> categories, List<Double> included) {
  /** How values are spaced and ticked. */
  public enum Kind {
    LINEAR,
    WHOLE,
    LOG,
    CATEGORY
  }

  /** An evenly spaced axis. */
  public static ChartAxis linear(String label) {
    return new ChartAxis(label, Kind.LINEAR, List.of(), List.of());
  }

  /** An evenly spaced axis with ticks at whole numbers only. */
  public static ChartAxis whole(String label) {
    return new ChartAxis(label, Kind.WHOLE, List.of(), List.of());
  }

  /** A logarithmic axis, on which values that are not positive are left out. */
  public static ChartAxis log(String label) {
    return new ChartAxis(label, Kind.LOG, List.of(), List.of());
  }

  /** Names at 0, 1, 2 and so on. As a y axis it reads downwards, and sets the chart's height. */
  public static ChartAxis categories(String label, List<String> names) {
    return new ChartAxis(label, Kind.CATEGORY, List.copyOf(names), List.of());
  }

  /** This axis, made to span at least the two values, such as 0 and 1 for a probability. */
  public ChartAxis including(double from, double to) {
    return new ChartAxis(label, kind, categories, List.of(from, to));
  }

  boolean shows(double value) {
    return Double.isFinite(value) && (kind != Kind.LOG || value > 0);
  }
}
