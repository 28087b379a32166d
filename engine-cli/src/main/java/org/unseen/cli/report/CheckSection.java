package org.unseen.cli.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.unseen.AspectOfFit;
import org.unseen.cli.html.Chart;
import org.unseen.cli.html.ChartAxis;
import org.unseen.cli.html.Page;
import org.unseen.cli.html.Series;
import org.unseen.cli.terminal.ChecksText;
import org.unseen.cli.terminal.TextTable;
import org.unseen.internal.check.Checks;
import org.unseen.internal.check.Discrepancies;
import org.unseen.internal.check.Scores;

/** The goodness of fit, and the predictive scores. */
final class CheckSection {
  private static final int MOST_POINTS = 1000;

  private CheckSection() {}

  static void addTo(Page page, Checks checks) {
    page.section("Checks");
    Discrepancies discrepancies = checks.discrepancies();
    Scores scores = checks.scores();
    List<Chart> charts = new ArrayList<>();
    if (discrepancies == null) {
      page.paragraph(
          "The goodness of fit was not tested"
              + (checks.obstacle() == null
                  ? ". Add --check to test it."
                  : ", as " + checks.obstacle() + "."));
    } else {
      page.paragraph(
          ChecksText.goodness(discrepancies)
              + " A p near 0 means that the data stray further from the fit than data simulated"
              + " from it do. The overdispersion ratio, c-hat, is about 1 for a model that fits.");
      TextTable table = ChecksText.aspects(discrepancies);
      page.table(table.header(), table.body())
          .note("These show where a poor fit lies. The p above allows for there being several.");
      List<AspectOfFit> aspects = discrepancies.aspects();
      for (int k = 0; k < aspects.size(); k++) {
        double[] observed = discrepancies.observed(k);
        double[] simulated = discrepancies.simulated(k);
        String title = "Misfit in " + aspects.get(k).title();
        // A statistic that the model fits exactly has nothing to draw.
        if (Arrays.stream(simulated).anyMatch(value -> value != simulated[0])) {
          charts.add(
              discrepancies.bootstrap()
                  ? bootstrap(title, observed[0], simulated)
                  : predictive(title, thinned(observed), thinned(simulated)));
        }
      }
    }
    if (scores != null) {
      charts.add(paretoShapes(scores));
    }
    page.figures(charts);
    if (scores != null) {
      TextTable table = ChecksText.scores(scores);
      page.table(table.header(), table.body())
          .warnings(scores.warnings())
          .note(
              "A higher elpd predicts better. It has meaning only beside that of another fit of the"
                  + " same data: see unseen select.");
    }
  }

  private static Chart bootstrap(String title, double observed, double[] simulated) {
    return Chart.histogram(title, "Statistic of simulated data", simulated)
        .referenceX(observed)
        .caption("The dashed line is that of the real data.");
  }

  private static Chart predictive(String title, double[] observed, double[] simulated) {
    DoubleSummaryStatistics range =
        DoubleStream.concat(Arrays.stream(observed), Arrays.stream(simulated)).summaryStatistics();
    return new Chart(title, ChartAxis.linear("Real data"), ChartAxis.linear("Simulated data"))
        .points(observed, simulated, Series.PLAIN)
        .diagonal(range.getMin(), range.getMax())
        .caption("A dot for each draw. The share above the line is its p.");
  }

  /** Every unit past the limit is drawn, up to a point, and a sample of the others. */
  private static Chart paretoShapes(Scores scores) {
    double[] shapes = scores.paretoK();
    int stride = (shapes.length + MOST_POINTS - 1) / MOST_POINTS;
    int[] units =
        IntStream.concat(
                IntStream.range(0, shapes.length)
                    .filter(unit -> shapes[unit] > Scores.LARGEST_RELIABLE_K)
                    .limit(MOST_POINTS),
                IntStream.range(0, shapes.length).filter(unit -> unit % stride == 0))
            .distinct()
            .toArray();
    return new Chart(
            "Influence of each " + scores.unit(),
            ChartAxis.whole(ReportWords.of(scores.unit())),
            ChartAxis.linear("Pareto k"))
        .points(
            Arrays.stream(units).mapToDouble(unit -> unit + 1).toArray(),
            Arrays.stream(units).mapToDouble(unit -> shapes[unit]).toArray(),
            Series.PLAIN)
        .referenceY(Scores.LARGEST_RELIABLE_K)
        .caption("LOO is unreliable above the dashed line. All are in pointwise.csv.");
  }

  private static double[] thinned(double[] values) {
    int count = Math.min(MOST_POINTS, values.length);
    return IntStream.range(0, count)
        .mapToDouble(i -> values[(int) ((long) i * values.length / count)])
        .toArray();
  }
}
