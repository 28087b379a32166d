package org.unseen.internal.data;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Writes a survey as a table. */
final class SurveyTables {
  private SurveyTables() {}

  static Table wide(SurveyData survey) {
    Map<String, Column> covariates = covariates(survey);
    List<String> header = new ArrayList<>(List.of("site"));
    addStem(header, "y", survey.visits());
    List<Column> columns = new ArrayList<>(covariates.values());
    List<Integer> widths = new ArrayList<>();
    for (String name : covariates.keySet()) {
      boolean varies = survey.frame(Axis.VISIT).axis(name) != Axis.SITE;
      widths.add(varies ? survey.visits() : 1);
      if (varies) {
        addStem(header, name, survey.visits());
      } else {
        header.add(name);
      }
    }
    Table.Builder table = Table.builder(survey.source(), header);
    for (int site = 0; site < survey.sites(); site++) {
      List<String> row = new ArrayList<>(List.of(survey.siteNames().get(site)));
      for (int visit = 0; visit < survey.visits(); visit++) {
        row.add(count(survey.count(0, site, visit)));
      }
      for (int c = 0; c < columns.size(); c++) {
        for (int visit = 0; visit < widths.get(c); visit++) {
          row.add(columns.get(c).text(site * survey.visits() + visit));
        }
      }
      table.add(row);
    }
    return table.build();
  }

  static Table tall(SurveyData survey) {
    Map<String, Column> covariates = covariates(survey);
    Seasons seasons = survey.seasons();
    if (seasons.count() > 1 && !covariates.containsKey(seasons.noun())) {
      covariates.put(seasons.noun(), survey.frame(Axis.VISIT).labels(seasons.noun()));
    }
    int first = survey.speciesNames().equals(SurveyBuilder.UNNAMED) ? 1 : 0;
    List<String> header =
        new ArrayList<>(List.of("species", "site", "visit", "y").subList(first, 4));
    header.addAll(covariates.keySet());
    Table.Builder table = Table.builder(survey.source(), header);
    for (int k = 0; k < survey.species(); k++) {
      for (int site = 0; site < survey.sites(); site++) {
        for (int visit = 0; visit < survey.visits(); visit++) {
          List<String> row =
              new ArrayList<>(
                  List.of(
                          survey.speciesNames().get(k),
                          survey.siteNames().get(site),
                          Integer.toString(visit % survey.shape().visitsPerSeason() + 1),
                          count(survey.count(k, site, visit)))
                      .subList(first, 4));
          for (Column column : covariates.values()) {
            row.add(column.text(site * survey.visits() + visit));
          }
          table.add(row);
        }
      }
    }
    return table.build();
  }

  private static Map<String, Column> covariates(SurveyData survey) {
    Frame frame = survey.frame(Axis.VISIT);
    Map<String, Column> covariates = new LinkedHashMap<>();
    for (String name : frame.names()) {
      covariates.put(name, frame.labels(name));
    }
    return covariates;
  }

  private static void addStem(List<String> header, String stem, int visits) {
    for (int visit = 1; visit <= visits; visit++) {
      header.add(stem + "." + visit);
    }
  }

  private static String count(int count) {
    return count == SurveyData.MISSING ? "NA" : Integer.toString(count);
  }
}
