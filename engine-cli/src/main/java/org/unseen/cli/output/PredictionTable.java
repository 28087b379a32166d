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
import org.unseen.internal.data.Seasons;
import org.unseen.internal.data.SurveyData;
import org.unseen.internal.data.SurveyShape;

/** Lays predictions out as the new data were: a row for each site, season or visit. */
public final class PredictionTable {
  private PredictionTable() {}

  public static EstimateTable of(SurveyData sites, List<Quantity> quantities) {
    Axis finest = quantities.stream().map(Quantity::axis).reduce(Axis.SITE, Axis::finer);
    Axis axis = finest;
    if (finest == Axis.VISIT && !"long".equals(sites.description().get("layout"))) {
      axis = sites.seasons().count() > 1 ? Axis.SEASON : Axis.SITE;
    }
    return along(axis, sites, quantities);
  }

  /** What changes within a row gets a column for each visit, as in detection.1. */
  private static EstimateTable along(Axis axis, SurveyData sites, List<Quantity> quantities) {
    SurveyShape shape = sites.shape();
    int[] all = IntStream.range(0, shape.rows(axis)).toArray();
    List<Quantity> columns = new ArrayList<>();
    List<Quantity> finer = new ArrayList<>();
    for (Quantity quantity : quantities) {
      if (quantity.axis().finer(axis) == axis) {
        columns.add(
            select(
                quantity,
                "",
                Arrays.stream(all).map(row -> shape.parent(quantity.axis(), axis, row)).toArray()));
      } else {
        finer.add(quantity);
      }
    }
    for (int j = 0; j < shape.visitsPerSeason(); j++) {
      int visit = j;
      int[] rows = Arrays.stream(all).map(row -> shape.firstVisit(axis, row) + visit).toArray();
      finer.forEach(
          quantity -> columns.add(select(quantity, "." + sites.visitLabel(0, visit), rows)));
    }
    int[] rows =
        Arrays.stream(all)
            .filter(row -> axis != Axis.VISIT || !visitLabel(sites, row).isEmpty())
            .toArray();
    return EstimateTable.of(labels(sites, axis), rows, columns);
  }

  /** The columns that name a row of one of a survey's axes. */
  static Map<String, IntFunction<String>> labels(SurveyData survey, Axis axis) {
    SurveyShape shape = survey.shape();
    Seasons seasons = survey.seasons();
    Map<String, IntFunction<String>> labels = new LinkedHashMap<>();
    labels.put(
        seasons.areOccasions() ? "animal" : "site",
        row -> survey.siteNames().get(shape.parent(Axis.SITE, axis, row)));
    if (axis != Axis.SITE && seasons.count() > 1) {
      labels.put(
          seasons.noun(),
          row -> seasons.names().get(shape.parent(Axis.SEASON, axis, row) % seasons.count()));
    }
    if (axis == Axis.VISIT) {
      labels.put("visit", row -> visitLabel(survey, row));
    }
    return labels;
  }

  private static String visitLabel(SurveyData survey, int row) {
    return survey.visitLabel(row / survey.visits(), row % survey.visits());
  }

  private static Quantity select(Quantity quantity, String suffix, int[] rows) {
    return new Quantity(
        quantity.name() + suffix,
        quantity.species(),
        quantity.axis(),
        quantity.values().select(rows));
  }
}
