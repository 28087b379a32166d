package org.unseen.cli.html;

import java.util.List;

/** The plotting area of a chart: its margins, grid and labels, and values as pixels within it. */
final class PlotArea {
  /** The room that a chart takes on the page, in pixels. */
  enum Size {
    FULL(900, 300),
    NARROW(360, 270),
    HALF(440, 270),
    THIRD(290, 180);

    private final int width;
    private final int height;

    Size(int width, int height) {
      this.width = width;
      this.height = height;
    }
  }

  /** No font is measured, so margins allow this generous width for each character. */
  static final double CHARACTER = 6.6;

  static final double LINE = 18;
  private static final double EDGE = 8;
  private static final int SLANTED_CHARACTERS = 16;

  private final AxisRange across;
  private final AxisRange up;
  private final List<AxisRange.Tick> ticksAcross;
  private final List<AxisRange.Tick> ticksUp;
  private final int widestLabel;
  private final boolean slanted;
  private final double width;
  private final double height;
  private final double left;
  private final double right;
  private final double bottom;

  PlotArea(Size size, AxisRange across, AxisRange up) {
    this.across = across;
    this.up = up;
    width = size.width;
    right = width - 2 * EDGE;
    ticksUp = up.ticks(size.height / 55);
    ticksAcross = across.ticks(size.width / 85 + 1);
    widestLabel = (int) (0.4 * width / CHARACTER);
    int characters = Math.min(widestLabel, longest(ticksUp));
    left = Math.max(4, characters) * CHARACTER + EDGE + (up.axis().label().isEmpty() ? 0 : LINE);
    slanted =
        named(across) && (longest(ticksAcross) + 1) * CHARACTER * ticksAcross.size() > right - left;
    double labels =
        slanted ? 0.7 * CHARACTER * Math.min(SLANTED_CHARACTERS, longest(ticksAcross)) : 0;
    bottom = EDGE + (named(up) ? (ticksUp.size() + 0.5) * LINE : size.height - 3 * LINE);
    height = bottom + labels + LINE + EDGE + (across.axis().label().isEmpty() ? 0 : LINE);
  }

  double x(double value) {
    return left + across.share(value) * (right - left);
  }

  double y(double value) {
    double share = named(up) ? 1 - up.share(value) : up.share(value);
    return bottom - share * (bottom - EDGE);
  }

  boolean shows(double x, double y) {
    return across.axis().shows(x) && up.axis().shows(y);
  }

  /** Whether a pixel is inside the axes. */
  boolean holds(double x, double y) {
    return x >= left && x <= width && y >= 0 && y <= bottom;
  }

  double width() {
    return width;
  }

  double height() {
    return height;
  }

  /** Draws all but the marks. */
  void draw(Markup svg) {
    for (AxisRange.Tick tick : ticksUp) {
      double y = y(tick.value());
      svg.empty("line", "class", "grid", "x1", left, "x2", right, "y1", y, "y2", y);
      svg.element(
          "text", shortened(tick.label(), widestLabel), "class", "end", "x", left - 6, "y", y + 4);
    }
    svg.empty("line", "class", "axis", "x1", left, "x2", right, "y1", bottom, "y2", bottom);
    int stride = slanted ? (int) Math.ceil(ticksAcross.size() * LINE / (right - left)) : 1;
    for (int i = 0; i < ticksAcross.size(); i += stride) {
      tickAcross(svg, ticksAcross.get(i));
    }
    if (!across.axis().label().isEmpty()) {
      svg.element(
          "text",
          shortened(across.axis().label(), (int) ((right - left) / CHARACTER)),
          "class",
          "label",
          "x",
          (left + right) / 2,
          "y",
          height - 6);
    }
    if (!up.axis().label().isEmpty()) {
      svg.element(
          "text",
          shortened(up.axis().label(), (int) (height / CHARACTER)),
          "class",
          "label",
          "transform",
          turned(12, (EDGE + bottom) / 2, -90));
    }
  }

  private void tickAcross(Markup svg, AxisRange.Tick tick) {
    double x = x(tick.value());
    svg.empty("line", "class", "axis", "x1", x, "x2", x, "y1", bottom, "y2", bottom + 4);
    if (slanted) {
      svg.element(
          "text",
          shortened(tick.label(), SLANTED_CHARACTERS),
          "class",
          "end",
          "transform",
          turned(x + 3, bottom + 14, -45));
    } else {
      svg.element("text", tick.label(), "x", x, "y", bottom + LINE);
    }
  }

  private static String turned(double x, double y, int degrees) {
    return "translate(" + Markup.pixels(x) + " " + Markup.pixels(y) + ") rotate(" + degrees + ")";
  }

  private static boolean named(AxisRange scale) {
    return scale.axis().kind() == ChartAxis.Kind.CATEGORY;
  }

  private static int longest(List<AxisRange.Tick> ticks) {
    return ticks.stream().mapToInt(tick -> tick.label().length()).max().orElse(0);
  }

  static String shortened(String text, int characters) {
    if (text.codePointCount(0, text.length()) <= characters) {
      return text;
    }
    return text.substring(0, text.offsetByCodePoints(0, characters - 1)) + "…";
  }
}
