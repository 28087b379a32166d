package org.unseen.cli.html;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** A report, built from top to bottom. Every string given to it is shown as plain text. */
public final class Page {
  private final String title;
  private final Markup body = new Markup();
  private final Markup contents = new Markup();
  private final String subtitle;
  private int sections;

  /** Starts a page with its title, and a line under it such as the data file's name. */
  public Page(String title, String subtitle) {
    this.title = title;
    this.subtitle = subtitle;
  }

  /** The answer in a sentence or two, set large. */
  public Page lead(String text) {
    body.element("p", text, "class", "lead").line();
    return this;
  }

  /** Starts a section, which is listed at the top of the page. */
  public Page section(String heading) {
    String id = "section-" + ++sections;
    contents.element("a", heading, "href", "#" + id);
    body.element("h2", heading, "id", id).line();
    return this;
  }

  /** A heading within a section. */
  public Page subsection(String heading) {
    body.element("h3", heading).line();
    return this;
  }

  /** Running text. */
  public Page paragraph(String text) {
    body.element("p", text).line();
    return this;
  }

  /** Small print, such as how to read a table. */
  public Page note(String text) {
    body.element("p", text, "class", "note").line();
    return this;
  }

  /** Text to be copied elsewhere, which one click selects. */
  public Page quotation(String text) {
    body.element("blockquote", text).line();
    return this;
  }

  /** A command or a file's text, as typed. */
  public Page code(String text) {
    body.element("pre", text).line();
    return this;
  }

  /** A box of warnings, or nothing if there are none. */
  public Page warnings(List<String> warnings) {
    if (!warnings.isEmpty()) {
      body.open("aside")
          .element("strong", warnings.size() == 1 ? "Warning" : "Warnings")
          .open("ul");
      warnings.forEach(warning -> body.element("li", warning));
      body.close().close().line();
    }
    return this;
  }

  /** Labels beside their values, in the map's order. */
  public Page facts(Map<String, String> facts) {
    body.open("dl");
    facts.forEach((label, value) -> body.element("dt", label).element("dd", value));
    body.close().line();
    return this;
  }

  /** A table with a header. Columns that hold only numbers are aligned to the right. */
  public Page table(List<String> header, List<List<String>> rows) {
    body.append(Tables.of(header, rows)).line();
    return this;
  }

  /** A table that stays folded under its label until the reader opens it. */
  public Page foldedTable(String label, List<String> header, List<List<String>> rows) {
    body.open("details").element("summary", label).append(Tables.of(header, rows)).close().line();
    return this;
  }

  /** One chart, as wide as the page. */
  public Page figure(Chart chart) {
    body.append(chart.draw(PlotArea.Size.FULL)).line();
    return this;
  }

  /** Charts two to a row. */
  public Page figures(List<Chart> charts) {
    return grid(charts, PlotArea.Size.HALF, "grid two");
  }

  /** Charts three to a row. */
  public Page smallFigures(List<Chart> charts) {
    return grid(charts, PlotArea.Size.THIRD, "grid three");
  }

  private Page grid(List<Chart> charts, PlotArea.Size size, String style) {
    body.open("div", "class", style).line();
    charts.forEach(chart -> body.append(chart.draw(size)).line());
    body.close().line();
    return this;
  }

  /** The whole document, to be written as UTF-8. */
  public String html() {
    Markup page = new Markup().open("html", "lang", "en").line().open("head");
    page.empty("meta", "charset", "utf-8").line();
    page.empty(
        "meta",
        "http-equiv",
        "Content-Security-Policy",
        "content",
        "default-src 'none'; style-src 'unsafe-inline'");
    page.line().empty("meta", "name", "viewport", "content", "width=device-width, initial-scale=1");
    page.line()
        .element("title", title)
        .line()
        .element("style", styleSheet("page.css") + styleSheet("chart.css"))
        .close()
        .line();
    page.open("body").open("header").element("h1", title).element("p", subtitle);
    if (sections > 2) {
      page.open("nav").append(contents).close();
    }
    page.close().line().open("main").line().append(body).close().close().line().close().line();
    return "<!DOCTYPE html>\n" + page;
  }

  static String styleSheet(String name) {
    try (InputStream in = Objects.requireNonNull(Page.class.getResourceAsStream(name))) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
