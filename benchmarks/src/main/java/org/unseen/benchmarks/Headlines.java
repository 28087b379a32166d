package org.unseen.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.unseen.cli.io.AtomicFiles;
import org.unseen.internal.text.Numbers;

/**
 * The figures on the users' page, from which its chart and the README's table are made. They are
 * read from the page, so that those of sections that were not run again stay in both.
 */
final class Headlines {
  /** Stands for a figure that the page lacks, whose row the table leaves out. */
  private static final String MISSING = "MISSING";

  private static final Pattern FIGURE = Pattern.compile("([0-9.]+)[^±]*(?:±([0-9]+)%)?");
  private static final Pattern CMDSTAN = Pattern.compile("CmdStan [0-9]+\\.[0-9]+");

  /** A figure as the page shows it, with its spread as a share. */
  record Shown(String section, String row, String column, double value, double spread) {}

  private final String page;
  private final List<Shown> figures = new ArrayList<>();

  Headlines(String page) {
    this.page = page;
    String section = "";
    String[] columns = {};
    for (String line : page.lines().toList()) {
      section = line.startsWith("## ") ? line.substring(3) : section;
      String[] cells = line.split("\\|", -1);
      if (line.startsWith("|  |")) {
        columns = cells;
      } else if (!line.startsWith("|")) {
        columns = new String[0];
      }
      for (int i = 2; i < columns.length - 1 && line.matches("\\| \\S.*"); i++) {
        Matcher figure = FIGURE.matcher(cells[i].strip());
        if (figure.matches()) {
          double spread = figure.group(2) == null ? 0 : Double.parseDouble(figure.group(2)) / 100;
          double value = Double.parseDouble(figure.group(1));
          figures.add(new Shown(section, cells[1].strip(), columns[i].strip(), value, spread));
        }
      }
    }
  }

  static void renew(Path root) throws IOException {
    Headlines headlines = new Headlines(Files.readString(root.resolve(HeadlineSection.PAGE)));
    AtomicFiles.write(root.resolve("docs/benchmarks.svg"), LeadChart.svg(headlines.leads()));
    Path readme = root.resolve("README.md");
    AtomicFiles.write(
        readme,
        BenchmarkPage.with(
            Files.readString(readme), "headline", headlines.table(Machine.processor())));
  }

  List<Shown> leads() {
    return figures.stream().filter(figure -> figure.column().startsWith("Lead")).toList();
  }

  String table(String processor) {
    Matcher stan = CMDSTAN.matcher(page);
    return """
    | With default settings, on one core of an %s | |
    |---|---|
    | Effective draws a second for one species in one season, once the JVM is warm | %s times those of tuned programs in %s |
    | The same for dynamic occupancy | %s times |
    | The same with an effect for each site | %s times |
    | The same for many species | %s times |
    | A study of %,d N-mixtures, as a whole command | %s s by likelihood, which is %s times as fast as unmarked |
    | The same with Bayesian fits | %s s, which is %s times as fast as NIMBLE |
    | A power analysis for a trend, with 32,000 fits | %s s, which is %s times as fast as unmarked |
    | One Bayesian fit of 239 sites, from a cold start | %s s |
    """
        .formatted(
            processor,
            range(".*, (N-mixture|occupancy)", "Lead over Stan"),
            stan.find() ? stan.group() : "Stan",
            range(".*dynamic occupancy", "Lead over Stan"),
            range(".*site effects", "Lead over Stan"),
            range(".*(richness|community).*", "Lead over Stan"),
            TypicalStudy.REPLICATES,
            range(StudyPeerSection.LIKELIHOOD, "unseen"),
            range(StudyPeerSection.LIKELIHOOD, "Lead"),
            range(StudyPeerSection.BAYESIAN, "unseen"),
            range(StudyPeerSection.BAYESIAN, "Lead"),
            range(StudyPeerSection.TREND, "unseen"),
            range(StudyPeerSection.TREND, "Lead"),
            range(ReleaseSection.COLD, "This version"))
        .replaceAll("(?m)^.*" + MISSING + ".*\n", "");
  }

  /** The least and the most in one column, among the rows that match a pattern. */
  private String range(String rows, String column) {
    List<String> values =
        figures.stream()
            .filter(figure -> figure.row().matches(rows) && figure.column().equals(column))
            .map(Shown::value)
            .sorted()
            .map(value -> Numbers.rounded(value, 2))
            .distinct()
            .toList();
    return values.size() < 2
        ? values.stream().findFirst().orElse(MISSING)
        : values.get(0) + " to " + values.get(values.size() - 1);
  }
}
