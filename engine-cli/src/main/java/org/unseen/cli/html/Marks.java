package org.unseen.cli.html;

import java.util.ArrayList;
import java.util.List;

/** Draws data in a frame. Missing values are left out, and break a line or a band. */
record Marks(Markup svg, PlotArea frame) {
  private static final int MANY_POINTS = 150;

  void line(double[] x, double[] y, Series series, double thickness, String dashes) {
    StringBuilder path = new StringBuilder();
    for (int i = 0; i < x.length; i++) {
      if (frame.shows(x[i], y[i])) {
        step(path, i > 0 && frame.shows(x[i - 1], y[i - 1]) ? 'L' : 'M', x[i], y[i]);
      }
    }
    svg.empty(
        "path",
        "d",
        path,
        "fill",
        "none",
        "stroke",
        series.colour(),
        "stroke-width",
        thickness,
        "stroke-dasharray",
        dashes);
  }

  void band(double[] x, double[] lower, double[] upper, Series series) {
    StringBuilder path = new StringBuilder();
    int start = 0;
    for (int i = 0; i <= x.length; i++) {
      if (i == x.length || Double.isNaN(x[i]) || Double.isNaN(lower[i]) || Double.isNaN(upper[i])) {
        for (int j = start; j < i; j++) {
          step(path, j == start ? 'M' : 'L', x[j], upper[j]);
        }
        for (int j = i - 1; j >= start; j--) {
          step(path, 'L', x[j], lower[j]);
        }
        start = i + 1;
      }
    }
    svg.empty("path", "class", "band", "d", path, "fill", series.colour());
  }

  void points(double[] x, double[] y, Series series) {
    boolean many = x.length > MANY_POINTS;
    svg.open("g", "fill", series.colour(), "fill-opacity", many ? 0.4 : 1.0);
    for (int i = 0; i < x.length; i++) {
      if (frame.shows(x[i], y[i])) {
        svg.empty("circle", "cx", frame.x(x[i]), "cy", frame.y(y[i]), "r", many ? 2.0 : 3.2);
      }
    }
    svg.close();
  }

  void markers(double[] x, double[] y, Series series) {
    StringBuilder path = new StringBuilder();
    for (int i = 0; i < x.length; i++) {
      if (frame.shows(x[i], y[i])) {
        step(path, 'M', x[i], y[i]);
        path.append(series.marker());
      }
    }
    svg.empty("path", "d", path, "fill", series.colour());
  }

  /** Sets each text at the first free corner of its point, and leaves out one that has none. */
  void labels(double[] x, double[] y, List<String> texts) {
    List<double[]> taken = new ArrayList<>();
    for (int i = 0; i < x.length; i++) {
      if (frame.shows(x[i], y[i])) {
        taken.add(new double[] {frame.x(x[i]), frame.y(y[i]), 3, 3});
      }
    }
    for (int i = 0; i < x.length; i++) {
      double half = texts.get(i).length() * PlotArea.CHARACTER / 2;
      for (int corner = 0; corner < 4 && frame.shows(x[i], y[i]); corner++) {
        double[] box = {
          frame.x(x[i]) + (corner % 2 == 0 ? 1 : -1) * (half + 4),
          frame.y(y[i]) + (corner == 0 || corner == 3 ? 10 : -10),
          half,
          6
        };
        if (frame.holds(box[0] - half, box[1] - 6)
            && frame.holds(box[0] + half, box[1] + 6)
            && taken.stream().noneMatch(other -> overlap(box, other))) {
          taken.add(box);
          svg.element("text", texts.get(i), "class", "tag", "x", box[0], "y", box[1] + 4);
          break;
        }
      }
    }
  }

  /** A box is its centre, and then half its width and height. */
  private static boolean overlap(double[] one, double[] other) {
    return Math.abs(one[0] - other[0]) < one[2] + other[2]
        && Math.abs(one[1] - other[1]) < one[3] + other[3];
  }

  void segments(double[] x1, double[] y1, double[] x2, double[] y2, Series series) {
    StringBuilder path = new StringBuilder();
    for (int i = 0; i < x1.length; i++) {
      if (!Double.isNaN(x1[i])
          && !Double.isNaN(y1[i])
          && !Double.isNaN(x2[i])
          && !Double.isNaN(y2[i])) {
        step(path, 'M', x1[i], y1[i]);
        step(path, 'L', x2[i], y2[i]);
      }
    }
    svg.empty("path", "d", path, "stroke", series.colour(), "stroke-width", 1.5);
  }

  void bars(double[] x, double[] heights, double width, Series series) {
    StringBuilder path = new StringBuilder();
    for (int i = 0; i < x.length; i++) {
      if (frame.shows(x[i], heights[i]) && heights[i] != 0) {
        step(path, 'M', x[i] - width / 2, 0);
        step(path, 'L', x[i] - width / 2, heights[i]);
        step(path, 'L', x[i] + width / 2, heights[i]);
        step(path, 'L', x[i] + width / 2, 0);
      }
    }
    svg.empty("path", "class", "bars", "d", path, "fill", series.colour());
  }

  void rule(double x1, double y1, double x2, double y2) {
    if (!Double.isNaN(x1) && !Double.isNaN(y1)) {
      svg.empty(
          "line",
          "class",
          "rule",
          "x1",
          frame.x(x1),
          "y1",
          frame.y(y1),
          "x2",
          frame.x(x2),
          "y2",
          frame.y(y2));
    }
  }

  private void step(StringBuilder path, char command, double x, double y) {
    path.append(command)
        .append(Markup.pixels(frame.x(x)))
        .append(' ')
        .append(Markup.pixels(frame.y(y)));
  }
}
