package org.unseen.cli.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.unseen.Estimate;
import org.unseen.cli.html.Chart;
import org.unseen.cli.html.ChartAxis;
import org.unseen.cli.html.Page;
import org.unseen.cli.html.Series;
import org.unseen.internal.check.PointEstimates;
import org.unseen.internal.fit.FitResult;
import org.unseen.internal.model.Parameter;

/** The trajectory of each quantity that has a value in each season. */
final class SeasonCharts {
  private SeasonCharts() {}

  static void addTo(Page page, FitResult fit) {
    Map<String, List<Parameter>> series = new LinkedHashMap<>();
    for (Parameter parameter : fit.problem().model().parameters()) {
      if (parameter.season() != null) {
        series.computeIfAbsent(parameter.stem(), stem -> new ArrayList<>()).add(parameter);
      }
    }
    if (!series.isEmpty()) {
      Map<String, Estimate> estimates = PointEstimates.of(fit);
      page.section("Seasons")
          .figures(series.values().stream().map(values -> chart(values, estimates)).toList())
          .note(
              "Estimates with 95% bands. A total is that of the surveyed sites, given what was seen there. A mean is what the model expects at such sites.");
    }
  }

  private static Chart chart(List<Parameter> values, Map<String, Estimate> all) {
    List<Estimate> estimates =
        values.stream().map(value -> Objects.requireNonNull(all.get(value.name()))).toList();
    List<String> seasons =
        values.stream().map(value -> Objects.requireNonNull(value.season())).toList();
    boolean numbered = seasons.stream().allMatch(name -> name.matches("\\d{1,9}"));
    double[] x =
        numbered
            ? seasons.stream().mapToDouble(Integer::parseInt).toArray()
            : Chart.positions(seasons.size(), 0);
    double[] middle = estimates.stream().mapToDouble(Estimate::estimate).toArray();
    Parameter first = values.get(0);
    return new Chart(
            first.wording(),
            numbered ? ChartAxis.whole("Season") : ChartAxis.categories("Season", seasons),
            ChartAxis.linear(first.stem()).including(0, 0))
        .band(
            x,
            estimates.stream().mapToDouble(Estimate::lower).toArray(),
            estimates.stream().mapToDouble(Estimate::upper).toArray(),
            Series.PLAIN)
        .line(x, middle, Series.PLAIN)
        .points(x, middle, Series.PLAIN);
  }
}
