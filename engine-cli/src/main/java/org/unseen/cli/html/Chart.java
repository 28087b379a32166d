package org.unseen.cli.html;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/**
 * A static chart: two axes, and layers of marks drawn in the order given. NaN values are left out,
 * and an infinite end of an interval runs to the edge. Arrays are kept, not copied.
 */
public final class Chart {
  private static final double END = Double.POSITIVE_INFINITY;

  /** The pixels between the markers of neighbouring curves. */
  private static final double DODGE = 4;

  private final String title;
  private final AxisRange across;
  private final AxisRange up;
  private final List<Consumer<Marks>> layers = new ArrayList<>();
  private final Set<Series> legend = new LinkedHashSet<>();

  /** The series that are curves, and whether each has a line. */
  private final Map<Series, Boolean> curves = new HashMap<>();

  private int joinedCurves;
  private String caption = "";

  /** Starts an empty chart. */
  public Chart(String title, ChartAxis x, ChartAxis y) {
    this.title = title;
    across = new AxisRange(x);
    up = new AxisRange(y);
  }

  /** A histogram of the values, with bins of whole width where they are all whole numbers. */
  public static Chart histogram(String title, String label, double[] values) {
    Bins bins = Bins.of(values);
    return new Chart(
            title,
            bins.whole() ? ChartAxis.whole(label) : ChartAxis.linear(label),
            ChartAxis.linear("Share"))
        .bars(bins.centres(), bins.shares(), 0.92 * bins.width(), Series.PLAIN);
  }

  /** Small print under the chart. */
  public Chart caption(String text) {
    caption = text;
    return this;
  }

  /** Joins the points in order. */
  public Chart line(double[] x, double[] y, Series series) {
    return add(series, marks -> marks.line(x, y, series, 2, series.dashes()), x, y);
  }

  /** Joins the points with a hairline, for a long and jagged series. */
  public Chart trace(double[] x, double[] y, Series series) {
    return add(series, marks -> marks.line(x, y, series, 0.6, series.dashes()), x, y);
  }

  /**
   * Estimates with their intervals, and a line, which may join them or be fitted to them. Several
   * such curves differ in marker and dashes too, and joined ones stand a few pixels apart, so that
   * none hides another.
   */
  public Chart curve(
      double[] x,
      double[] y,
      double[] lower,
      double[] upper,
      Series series,
      double[] lineX,
      double[] lineY) {
    boolean joined = Arrays.equals(x, lineX);
    int place = joined ? joinedCurves++ : 0;
    curves.put(series, lineX.length > 0);
    across.include(lineX);
    up.include(lower);
    up.include(upper);
    return add(
        series,
        marks -> {
          double shift = joined ? DODGE * (place - (joinedCurves - 1) / 2.0) : 0;
          marks.svg().open("g", "transform", "translate(" + Markup.pixels(shift) + " 0)");
          marks.line(lineX, lineY, series, 1.8, series.curveDashes());
          marks.segments(x, lower, x, upper, series);
          marks.markers(x, y, series);
          marks.svg().close();
        },
        x,
        y);
  }

  /** A text beside each point. Where they crowd, the earlier ones are kept. */
  public Chart labels(double[] x, double[] y, List<String> texts) {
    layers.add(marks -> marks.labels(x, y, texts));
    return this;
  }

  /** Shades an upright strip, from the foot of the chart to its top. */
  public Chart strip(double from, double to) {
    double[] ends = {from, to};
    across.include(ends);
    layers.add(
        marks -> marks.band(ends, new double[] {-END, -END}, new double[] {END, END}, Series.GREY));
    return this;
  }

  /** Shades between two curves. */
  public Chart band(double[] x, double[] lower, double[] upper, Series series) {
    up.include(upper);
    return add(series, marks -> marks.band(x, lower, upper, series), x, lower);
  }

  /** A dot at each point. */
  public Chart points(double[] x, double[] y, Series series) {
    return add(series, marks -> marks.points(x, y, series), x, y);
  }

  /** An upright interval at each x. */
  public Chart intervals(double[] x, double[] lower, double[] upper, Series series) {
    up.include(upper);
    return add(series, marks -> marks.segments(x, lower, x, upper, series), x, lower);
  }

  /** A dot plot: for each category of the y axis in turn, an estimate on its level interval. */
  public Chart dots(double[] estimates, double[] lower, double[] upper, Series series) {
    return dots(positions(estimates.length, 0), estimates, lower, upper, series);
  }

  /**
   * A dot plot at given heights, so that {@link #positions} can set several series side by side.
   */
  public Chart dots(double[] y, double[] estimates, double[] lower, double[] upper, Series series) {
    across.include(upper);
    return add(series, marks -> marks.segments(lower, y, upper, y, series), lower, y)
        .points(estimates, y, series);
  }

  /** Bars from zero, centred on each x, whose width is in the units of the x axis. */
  public Chart bars(double[] x, double[] heights, double width, Series series) {
    up.include(0);
    for (double centre : x) {
      across.include(centre - width / 2, centre + width / 2);
    }
    return add(series, marks -> marks.bars(x, heights, width, series), x, heights);
  }

  /** A dashed upright line. */
  public Chart referenceX(double x) {
    across.include(x);
    layers.add(marks -> marks.rule(x, -END, x, END));
    return this;
  }

  /** A dashed level line. */
  public Chart referenceY(double y) {
    up.include(y);
    layers.add(marks -> marks.rule(-END, y, END, y));
    return this;
  }

  /** The dashed line y = x, between two values. */
  public Chart diagonal(double from, double to) {
    double[] ends = {from, to};
    return add(Series.PLAIN, marks -> marks.rule(from, from, to, to), ends, ends);
  }

  /** The positions of so many categories, each moved by a fraction of their spacing. */
  public static double[] positions(int count, double shift) {
    double[] positions = new double[count];
    for (int i = 0; i < count; i++) {
      positions[i] = i + shift;
    }
    return positions;
  }

  private Chart add(Series series, Consumer<Marks> layer, double[] x, double[] y) {
    across.include(x);
    up.include(y);
    layers.add(layer);
    if (!series.label().isEmpty()) {
      legend.add(series);
    }
    return this;
  }

  Markup draw(PlotArea.Size size) {
    PlotArea frame = new PlotArea(size, across, up);
    Markup drawing = drawing(frame);
    String file =
        SvgFile.link(
            title,
            frame,
            drawing,
            legend.stream().map(series -> Map.entry(series.label(), swatch(series))).toList());
    Markup figure = new Markup().open("figure").open("figcaption").text(title);
    figure
        .element(
            "a", "SVG", "href", file, "download", SvgFile.name(title), "title", "Save this chart")
        .close();
    if (size == PlotArea.Size.FULL) {
      // Shrunk to a phone's width, its text could not be read.
      PlotArea narrow = new PlotArea(PlotArea.Size.NARROW, across, up);
      figure
          .append(inline(frame, drawing, "wide"))
          .append(inline(narrow, drawing(narrow), "narrow"));
    } else {
      figure.append(inline(frame, drawing, "chart"));
    }
    if (!legend.isEmpty()) {
      figure.open("p", "class", "legend");
      for (Series series : legend) {
        figure
            .open("span")
            .open("svg", "viewBox", "0 0 30 10")
            .append(swatch(series))
            .close()
            .text(series.label())
            .close();
      }
      figure.close();
    }
    if (!caption.isEmpty()) {
      figure.element("p", caption, "class", "note");
    }
    return figure.close();
  }

  private Markup drawing(PlotArea frame) {
    Markup svg = new Markup();
    frame.draw(svg);
    Marks marks = new Marks(svg, frame);
    layers.forEach(layer -> layer.accept(marks));
    return svg;
  }

  private Markup inline(PlotArea frame, Markup drawing, String style) {
    String box = "0 0 " + Markup.pixels(frame.width()) + " " + Markup.pixels(frame.height());
    return new Markup()
        .open("svg", "class", style, "viewBox", box, "role", "img", "aria-label", title)
        .append(drawing)
        .close();
  }

  /** A series' sample in the legend, 30 pixels by 10. */
  private Markup swatch(Series series) {
    boolean curve = curves.containsKey(series);
    Markup swatch =
        new Markup()
            .empty(
                "path",
                "d",
                curves.getOrDefault(series, true) ? "M0 5H30" : "M15 0V10",
                "stroke",
                series.colour(),
                "stroke-width",
                curve ? 1.8 : 4.0,
                "stroke-dasharray",
                curve ? series.curveDashes() : series.dashes());
    return curve
        ? swatch.empty("path", "d", "M15 5" + series.marker(), "fill", series.colour())
        : swatch;
  }
}
