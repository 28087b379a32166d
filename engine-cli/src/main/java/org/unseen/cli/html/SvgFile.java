package org.unseen.cli.html;

import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/** A chart as a file of its own, with its title and legend, held in a link that needs no script. */
final class SvgFile {
  private static final String STYLE = Page.styleSheet("chart.css");
  private static final double MARGIN = 10;
  private static final double TITLE = 24;
  private static final double SWATCH = 36;
  private static final int LONGEST_NAME = 60;

  private SvgFile() {}

  /** The link, given each label of the legend with its swatch. */
  static String link(
      String title, PlotArea frame, Markup drawing, List<Map.Entry<String, Markup>> legend) {
    Markup body = new Markup();
    body.element(
        "text",
        PlotArea.shortened(title, (int) (frame.width() / PlotArea.CHARACTER)),
        "class",
        "title",
        "y",
        12);
    body.open("g", "transform", moved(0, TITLE)).append(drawing).close();
    double x = 0;
    double y = TITLE + frame.height();
    for (Map.Entry<String, Markup> entry : legend) {
      String label =
          PlotArea.shortened(entry.getKey(), (int) ((frame.width() - SWATCH) / PlotArea.CHARACTER));
      double length = SWATCH + PlotArea.CHARACTER * label.length();
      if (x > 0 && x + length > frame.width()) {
        x = 0;
        y += PlotArea.LINE;
      }
      body.open("g", "transform", moved(x, y + 4)).append(entry.getValue());
      body.element("text", label, "class", "start", "x", SWATCH, "y", 9).close();
      x += length + MARGIN;
    }
    double width = frame.width() + 2 * MARGIN;
    double height = y + (legend.isEmpty() ? 0 : PlotArea.LINE) + 2 * MARGIN;
    String box = "0 0 " + Markup.pixels(width) + " " + Markup.pixels(height);
    Markup file =
        new Markup()
            .open(
                "svg",
                "xmlns",
                "http://www.w3.org/2000/svg",
                "width",
                width,
                "height",
                height,
                "viewBox",
                box,
                "font-family",
                "Helvetica, Arial, sans-serif");
    file.element("style", STYLE).empty("rect", "width", width, "height", height, "fill", "#fff");
    file.open("g", "transform", moved(MARGIN, MARGIN)).append(body).close().close();
    return "data:image/svg+xml;base64,"
        + Base64.getEncoder().encodeToString(file.toString().getBytes(StandardCharsets.UTF_8));
  }

  static String name(String title) {
    String words = title.toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\p{N}_]+", " ");
    String stem =
        words
            .codePoints()
            .limit(LONGEST_NAME)
            .mapToObj(Character::toString)
            .collect(Collectors.joining())
            .strip();
    return (stem.isEmpty() ? "chart" : stem.replace(' ', '-')) + ".svg";
  }

  private static String moved(double x, double y) {
    return "translate(" + Markup.pixels(x) + " " + Markup.pixels(y) + ")";
  }
}
