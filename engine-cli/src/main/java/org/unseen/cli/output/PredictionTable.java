package org.unseen.cli.output;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.unseen.internal.check.Quantity;
import org.unseen.internal.data.Axis;
import org.unseen.internal.data.SurveyData;

/** Lays predictions out as the new data were: a row for each site, or a row for each visit. */
public final class PredictionTable {
  private PredictionTable() {}

  public static EstimateTable of(SurveyData sites, List<Quantity> quantities) {
    boolean byVisit =
        "long".equals(sites.description().get("layout"))
            && quantities.stream().anyMatch(PredictionTable::isOfVisits);
    return byVisit ? byVisit(sites, quantities) : bySite(sites, quantities);
  }

  /** What changes from visit to visit gets a column for each, as in detection.1. */
  private static EstimateTable bySite(SurveyData sites, List<Quantity> quantities) {
    int[] all = IntStream.range(0, sites.sites()).toArray();
    List<Quantity> columns =
        new ArrayList<>(quantities.stream().filter(quantity -> !isOfVisits(quantity)).toList());
    for (int j = 0; j < sites.visits(); j++) {
      int visit = j;
      int[] rows = Arrays.stream(all).map(site -> site * sites.visits() + visit).toArray();
      quantities.stream()
          .filter(PredictionTable::isOfVisits)
          .forEach(
              quantity -> columns.add(select(quantity, "." + sites.visitLabel(0, visit), rows)));
    }
    return EstimateTable.of(Map.of("site", sites.siteNames()::get), all, columns);
  }

  private static EstimateTable byVisit(SurveyData sites, List<Quantity> quantities) {
    int visits = sites.visits();
    int[] siteOfRow =
        IntStream.range(0, sites.sites() * visits)
            .map(row -> sites.shape().parent(Axis.SITE, row))
            .toArray();
    int[] rows =
        IntStream.range(0, siteOfRow.length)
            .filter(row -> !sites.visitLabel(row / visits, row % visits).isEmpty())
            .toArray();
    List<Quantity> columns =
        quantities.stream()
            .map(quantity -> isOfVisits(quantity) ? quantity : select(quantity, "", siteOfRow))
            .toList();
    return EstimateTable.of(visitLabels(sites), rows, columns);
  }

  /** The columns that name a row of a survey's visit frame. */
  static Map<String, IntFunction<String>> visitLabels(SurveyData survey) {
    int visits = survey.visits();
    Map<String, IntFunction<String>> labels = new LinkedHashMap<>();
    labels.put("site", row -> survey.siteNames().get(row / visits));
    labels.put("visit", row -> survey.visitLabel(row / visits, row % visits));
    return labels;
  }

  private static boolean isOfVisits(Quantity quantity) {
    return quantity.axis() == Axis.VISIT;
  }

  private static Quantity select(Quantity quantity, String suffix, int[] rows) {
    return new Quantity(
        quantity.name() + suffix,
        quantity.species(),
        quantity.axis(),
        quantity.values().select(rows));
  }
}
