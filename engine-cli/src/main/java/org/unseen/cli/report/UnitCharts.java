package org.unseen.cli.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.unseen.Estimate;
import org.unseen.cli.html.Chart;
import org.unseen.cli.html.ChartAxis;
import org.unseen.cli.html.Page;
import org.unseen.cli.html.Series;
import org.unseen.internal.check.Intervals;
import org.unseen.internal.check.LatentStates;
import org.unseen.internal.check.Quantity;
import org.unseen.internal.check.SpeciesEstimates;
import org.unseen.internal.data.Axis;
import org.unseen.internal.model.SiteStates;

/** The estimates for each species and for each site. */
final class UnitCharts {
  private static final int MOST_SPECIES = 100;
  private static final int MOST_NAMED_SITES = 30;
  private static final int MOST_SITES = 300;

  private UnitCharts() {}

  /** A dot plot of each parameter, with the most widely detected species at the top. */
  static void species(Page page, SpeciesEstimates species) {
    if (species.columns().isEmpty()) {
      return;
    }
    int[] order =
        IntStream.range(0, species.species().size())
            .boxed()
            .sorted(Comparator.comparingInt(k -> -species.detectedAt()[k]))
            .limit(MOST_SPECIES)
            .mapToInt(k -> k)
            .toArray();
    ChartAxis names =
        ChartAxis.categories("", Arrays.stream(order).mapToObj(species.species()::get).toList());
    List<Chart> charts = new ArrayList<>();
    species
        .columns()
        .forEach(
            (name, all) -> {
              Intervals values = all.select(order);
              String title = species.titles().getOrDefault(name, "");
              Chart chart =
                  new Chart(title.isEmpty() ? name : title, ChartAxis.linear(name), names)
                      .dots(values.estimate(), values.lower(), values.upper(), Series.PLAIN);
              charts.add(title.isEmpty() ? chart.referenceX(0) : chart);
            });
    page.section("Species")
        .figures(charts)
        .note(
            "Estimates and 95% intervals, from the most widely detected species down"
                + (order.length < species.species().size() ? ", for the first " + MOST_SPECIES : "")
                + ". All are in species.csv.");
  }

  /** A dot plot of the interactions, if the model has any. */
  static void interactions(Page page, Map<String, Estimate> pairs, String where) {
    if (pairs.isEmpty()) {
      return;
    }
    List<String> names = pairs.keySet().stream().map(ReportWords::pair).toList();
    double[] estimates = pairs.values().stream().mapToDouble(Estimate::estimate).toArray();
    double[] lower = pairs.values().stream().mapToDouble(Estimate::lower).toArray();
    double[] upper = pairs.values().stream().mapToDouble(Estimate::upper).toArray();
    page.section("Interactions" + where)
        .figure(
            new Chart(
                    "How one species' presence changes the odds of the other's",
                    ChartAxis.linear("Log odds ratio"),
                    ChartAxis.categories("", names))
                .referenceX(0)
                .dots(estimates, lower, upper, Series.PLAIN)
                .caption(
                    "Estimates and 95% intervals. Pairs to the right of the line share sites more"
                        + " often than chance."));
  }

  static void sites(Page page, LatentStates latent, List<String> sites) {
    List<Chart> charts = new ArrayList<>();
    boolean intervals = false;
    for (int k = 0; k < latent.kinds().size(); k++) {
      Quantity state = latent.states().get(k);
      if (state.axis() == Axis.SITE && Double.isFinite(state.values().estimate()[0])) {
        charts.add(ranked(latent.kinds().get(k), state, sites));
        intervals |= !latent.kinds().get(k).binary();
      }
    }
    if (!charts.isEmpty()) {
      page.section("Sites");
      charts.forEach(page::figure);
      page.note(
          (intervals ? "Estimates and 95% intervals" : "Estimates")
              + ", given what was seen at each site. All are in sites.csv.");
    }
  }

  /** The sites from the lowest estimate to the highest; evenly spaced ones if there are many. */
  private static Chart ranked(SiteStates.State kind, Quantity state, List<String> sites) {
    double[] estimates = state.values().estimate();
    int[] order =
        IntStream.range(0, sites.size())
            .boxed()
            .sorted(Comparator.comparingDouble(site -> estimates[site]))
            .mapToInt(site -> site)
            .toArray();
    int shown = Math.min(MOST_SITES, order.length);
    int[] ranks =
        IntStream.range(0, shown)
            .map(i -> (int) ((long) i * (order.length - 1) / Math.max(1, shown - 1)))
            .toArray();
    Intervals values =
        state.values().select(Arrays.stream(ranks).map(rank -> order[rank]).toArray());
    boolean named = order.length <= MOST_NAMED_SITES;
    ChartAxis across =
        named
            ? ChartAxis.categories("Site", Arrays.stream(order).mapToObj(sites::get).toList())
            : ChartAxis.whole("Sites, in order of their estimates");
    double[] x = Arrays.stream(ranks).mapToDouble(rank -> named ? rank : rank + 1).toArray();
    Chart chart = new Chart(kind.title() + " at each site", across, ChartAxis.linear(state.name()));
    if (kind.binary()) {
      // The interval of a presence that is in doubt is always 0 to 1.
      return chart.points(x, values.estimate(), Series.PLAIN);
    }
    if (!named) {
      return chart
          .band(x, values.lower(), values.upper(), Series.PLAIN)
          .line(x, values.estimate(), Series.PLAIN);
    }
    return chart
        .intervals(x, values.lower(), values.upper(), Series.PLAIN)
        .points(x, values.estimate(), Series.PLAIN);
  }
}
