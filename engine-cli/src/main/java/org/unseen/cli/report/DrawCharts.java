package org.unseen.cli.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.unseen.PosteriorSummary;
import org.unseen.cli.html.Chart;
import org.unseen.cli.html.ChartAxis;
import org.unseen.cli.html.Page;
import org.unseen.cli.html.Series;
import org.unseen.internal.fit.FitResult;
import org.unseen.internal.fit.Posterior;
import org.unseen.internal.model.Parameter;
import org.unseen.internal.sampler.Draws;

/** Pictures of a Bayesian fit's draws. A likelihood fit has none. */
final class DrawCharts {
  private static final int MOST_TRACES = 18;
  private static final int MOST_CHAINS = 7;
  private static final int POINTS_IN_A_TRACE = 200;

  private DrawCharts() {}

  /** The posterior of each total, such as N. */
  static void totals(Page page, FitResult fit) {
    Posterior posterior = fit.posterior();
    List<Parameter> parameters = fit.problem().model().parameters();
    List<Chart> charts = new ArrayList<>();
    for (int i = 0; posterior != null && i < parameters.size(); i++) {
      String name = parameters.get(i).name();
      if (parameters.get(i).role() == Parameter.Role.TOTAL && parameters.get(i).season() == null) {
        PosteriorSummary summary = Objects.requireNonNull(posterior.summaries().get(name));
        charts.add(
            Chart.histogram("Posterior of " + name, name, posterior.draws().of(i))
                .referenceX(summary.lower())
                .referenceX(summary.upper())
                .caption("The dashed lines bound the 95% interval."));
      }
    }
    if (charts.size() == 1) {
      page.figure(charts.get(0));
    } else {
      page.figures(charts);
    }
  }

  static void traces(Page page, FitResult fit) {
    Posterior posterior = fit.posterior();
    if (posterior == null) {
      return;
    }
    List<Parameter> parameters = fit.problem().model().parameters();
    List<Chart> charts = new ArrayList<>();
    for (int i = 0; i < parameters.size() && charts.size() < MOST_TRACES; i++) {
      if (parameters.get(i).isHeadline() && parameters.get(i).season() == null) {
        charts.add(trace(parameters.get(i).name(), posterior.draws(), i));
      }
    }
    page.section("Traces")
        .smallFigures(charts)
        .note(
            "Evenly spaced draws, with a colour for each chain. Chains that have mixed overlap in"
                + " one level band.");
  }

  private static Chart trace(String name, Draws draws, int parameter) {
    int points = Math.min(POINTS_IN_A_TRACE, draws.perChain());
    double[] x = new double[points];
    Arrays.setAll(x, i -> (long) i * draws.perChain() / points + 1);
    Chart chart = new Chart(name, ChartAxis.whole(""), ChartAxis.linear(""));
    for (int chain = 0; chain < Math.min(MOST_CHAINS, draws.chains()); chain++) {
      int first = chain * draws.perChain();
      chart.trace(
          x,
          Arrays.stream(x).map(draw -> draws.of(parameter)[first + (int) draw - 1]).toArray(),
          new Series("", chain));
    }
    return chart;
  }
}
