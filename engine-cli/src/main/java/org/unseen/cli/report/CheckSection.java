package org.unseen.cli.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.unseen.cli.html.Chart;
import org.unseen.cli.html.ChartAxis;
import org.unseen.cli.html.Page;
import org.unseen.cli.html.Series;
import org.unseen.cli.terminal.ChecksText;
import org.unseen.cli.terminal.TextTable;
import org.unseen.internal.check.Checks;
import org.unseen.internal.check.Discrepancies;
import org.unseen.internal.check.Inference;
import org.unseen.internal.check.Scores;
import org.unseen.internal.fit.FitResult;

/** The goodness of fit, and the predictive scores. */
final class CheckSection {
  private static final int MOST_POINTS = 1000;

  private CheckSection() {}

  static void addTo(Page page, FitResult fit, Checks checks) {
    page.section("Checks");
    Discrepancies discrepancies = checks.discrepancies();
    Scores scores = checks.scores();
    List<Chart> charts = new ArrayList<>();
    if (discrepancies == null) {
      page.paragraph(
          "The goodness of fit was not tested"
              + (Inference.canSimulate(fit)
                  ? ". Add --check to test it."
                  : ", as the fit did not converge."));
    } else {
      page.paragraph(
          ChecksText.goodness(discrepancies)
              + " A p near 0 means that the data stray further from the fit than data simulated"
              + " from it do.");
      charts.add(discrepancies.bootstrap() ? bootstrap(discrepancies) : predictive(discrepancies));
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

  private static Chart bootstrap(Discrepancies discrepancies) {
    return Chart.histogram(
            "Discrepancy of simulated data", "Freeman-Tukey statistic", discrepancies.simulated())
        .referenceX(discrepancies.observed()[0])
        .caption("The dashed line is that of the real data.");
  }

  private static Chart predictive(Discrepancies discrepancies) {
    double[] observed = thinned(discrepancies.observed());
    double[] simulated = thinned(discrepancies.simulated());
    DoubleSummaryStatistics range =
        DoubleStream.concat(Arrays.stream(observed), Arrays.stream(simulated))
            .filter(Double::isFinite)
            .summaryStatistics();
    return new Chart(
            "Freeman-Tukey discrepancy",
            ChartAxis.linear("Real data"),
            ChartAxis.linear("Simulated data"))
        .points(observed, simulated, Series.PLAIN)
        .diagonal(range.getMin(), range.getMax())
        .caption("A dot for each draw. The share above the line is p.");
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
