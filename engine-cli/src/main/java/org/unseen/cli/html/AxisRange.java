package org.unseen.cli.html;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;

/** The range of an axis: where a value falls on it, and where its ticks go. */
final class AxisRange {
  private static final double PADDING = 0.04;
  private static final double LARGEST = 1e300;

  /** A labelled position. */
  record Tick(double value, String label) {}

  private final ChartAxis axis;
  private double least = Double.POSITIVE_INFINITY;
  private double most = Double.NEGATIVE_INFINITY;

  AxisRange(ChartAxis axis) {
    this.axis = axis;
    axis.included().forEach(this::include);
  }

  ChartAxis axis() {
    return axis;
  }

  void include(double... values) {
    for (double value : values) {
      if (axis.shows(value)) {
        least = Math.min(least, spaced(value));
        most = Math.max(most, spaced(value));
      }
    }
  }

  /** Where a value lies, from 0 to 1. Values off the axis, infinite ones too, lie at its ends. */
  double share(double value) {
    double position = axis.kind() == ChartAxis.Kind.LOG && value <= 0 ? -LARGEST : spaced(value);
    return Math.max(0, Math.min(1, (position - from()) / (to() - from())));
  }

  /** Round values within the range, about as many as wanted, or every category. */
  List<Tick> ticks(int wanted) {
    List<Tick> ticks = new ArrayList<>();
    if (axis.kind() == ChartAxis.Kind.CATEGORY) {
      axis.categories().forEach(name -> ticks.add(new Tick(ticks.size(), name)));
      return ticks;
    }
    if (axis.kind() != ChartAxis.Kind.LOG) {
      return evenTicks(from(), to(), wanted);
    }
    double decades = to() - from();
    if (decades < 1) {
      return evenTicks(StrictMath.pow(10, from()), StrictMath.pow(10, to()), wanted);
    }
    int stride = (int) Math.ceil(decades / wanted);
    int[] multiples =
        decades * 2 < wanted ? new int[] {1, 2, 5} : decades < 2 ? new int[] {1, 3} : new int[] {1};
    for (int power = (int) Math.floor(from()); power <= to(); power += stride) {
      for (int multiple : multiples) {
        Tick tick = tick(BigDecimal.valueOf(multiple, -power));
        if (spaced(tick.value()) >= from() && spaced(tick.value()) <= to()) {
          ticks.add(tick);
        }
      }
    }
    return ticks;
  }

  private List<Tick> evenTicks(double from, double to, int wanted) {
    double rough = Math.max((to - from) / wanted, axis.kind() == ChartAxis.Kind.WHOLE ? 1 : 0);
    int power = (int) Math.floor(StrictMath.log10(rough));
    double digit = rough / StrictMath.pow(10, power);
    BigDecimal step =
        BigDecimal.valueOf(digit < 1.5 ? 1 : digit < 3.2 ? 2 : digit < 7 ? 5 : 10, -power);
    List<Tick> ticks = new ArrayList<>();
    for (long i = (long) Math.ceil(from / step.doubleValue()); i <= to / step.doubleValue(); i++) {
      ticks.add(tick(step.multiply(BigDecimal.valueOf(i))));
    }
    return ticks;
  }

  private static Tick tick(BigDecimal value) {
    BigDecimal bare = value.stripTrailingZeros();
    String label = Math.abs(bare.scale()) > 5 ? bare.toString() : bare.toPlainString();
    return new Tick(value.doubleValue(), label.replace('-', '−'));
  }

  private double spaced(double value) {
    double bounded = Math.max(-LARGEST, Math.min(LARGEST, value));
    return axis.kind() == ChartAxis.Kind.LOG
        ? StrictMath.log10(Math.max(bounded, 1 / LARGEST))
        : bounded;
  }

  private double from() {
    if (axis.kind() == ChartAxis.Kind.CATEGORY) {
      return -0.5;
    }
    return least > most ? 0 : least - padding();
  }

  private double to() {
    if (axis.kind() == ChartAxis.Kind.CATEGORY) {
      return Math.max(1, axis.categories().size()) - 0.5;
    }
    return least > most ? 1 : most + padding();
  }

  private double padding() {
    double size = Math.max(Math.abs(least), Math.abs(most));
    if (most - least > Math.max(1e-9 * size, 1 / LARGEST)) {
      return PADDING * (most - least);
    }
    return axis.kind() == ChartAxis.Kind.LOG ? 0.5 : Math.max(1, PADDING * size);
  }
}
