package org.unseen.api;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.unseen.InputException;
import org.unseen.internal.data.Axis;
import org.unseen.internal.data.Cells;
import org.unseen.internal.data.Column;
import org.unseen.internal.data.Dataset;
import org.unseen.internal.data.Dates;
import org.unseen.internal.data.Seasons;
import org.unseen.internal.data.SurveyBuilder;
import org.unseen.internal.data.SurveyData;
import org.unseen.internal.reading.NameIndex;
import org.unseen.internal.reading.SurveyReview;
import org.unseen.internal.text.Words;

/**
 * What has been added to a survey's counts.
 *
 * @param covariates those of sites, of seasons and of visits
 * @param warnings of sites that were joined by another spelling of their names
 */
record SurveyParts(
    List<String> siteNames,
    Seasons seasons,
    Map<String, SurveyParts.Values> covariates,
    List<String> warnings) {
  /** A covariate, with a row for each unit of its axis. */
  record Values(Axis axis, Column column) {}

  static SurveyParts of(Dataset data) {
    return new SurveyParts(data.siteNames(), Seasons.ONE, Map.of(), List.of());
  }

  SurveyParts withSiteNames(List<String> names) {
    return new SurveyParts(List.copyOf(names), seasons, covariates, warnings);
  }

  SurveyParts with(Seasons level) {
    if (seasons.count() > 1) {
      throw new InputException("This survey has its {}s already.", seasons.noun());
    }
    return new SurveyParts(siteNames, level, covariates, warnings);
  }

  SurveyParts with(String name, Axis axis, Column column) {
    Map<String, Values> all = new LinkedHashMap<>(covariates);
    all.put(name, new Values(axis, column));
    return new SurveyParts(siteNames, seasons, all, warnings);
  }

  /** Adds a covariate from each site's value, or its array of values, by the site's name. */
  SurveyParts joined(String name, Axis axis, Map<String, ?> bySite, int each) {
    List<String> known = new ArrayList<>(bySite.keySet());
    List<String> all = new ArrayList<>(warnings);
    int[] found = NameIndex.match("The map of " + name, known, siteNames, all::add);
    List<@Nullable Object> cells = new ArrayList<>();
    for (int site = 0; site < found.length; site++) {
      String own = siteNames.get(site);
      if (found[site] < 0) {
        throw new InputException(
            "The map of {} has no site {}. {}", name, Cells.quote(own), Words.suggest(own, known));
      }
      List<? extends @Nullable Object> values = values(bySite.get(known.get(found[site])));
      if (values.size() != each) {
        throw new InputException(
            "The map of {} has {} for site {}, but needs {}.",
            name,
            Words.count(values.size(), "value"),
            own,
            each);
      }
      cells.addAll(values);
    }
    return new SurveyParts(siteNames, seasons, covariates, all)
        .with(name, axis, column(name, cells));
  }

  /** The survey of these counts. */
  SurveyData build(SurveyData counts) {
    SurveyBuilder builder =
        SurveyData.builder(counts.source(), counts.sites(), counts.visits())
            .siteNames(siteNames)
            .speciesNames(counts.speciesNames());
    List<String> factors = new ArrayList<>();
    covariates.forEach(
        (name, values) -> {
          Column column = values.column();
          switch (values.axis()) {
            case SITE -> builder.siteCovariate(name, column);
            case SEASON ->
                builder.visitCovariate(name, column.repeat(counts.visits() / seasons.count()));
            case VISIT -> builder.visitCovariate(name, column);
          }
          if (column.isFactor()
              && !column.levels().isEmpty()
              && Dates.mayBeDate(column.levels().get(0))) {
            factors.add(name);
          }
        });
    SurveyData survey = builder.build(counts.counts());
    for (String warning : warnings) {
      survey = survey.warned(warning);
    }
    return SurveyReview.of(seasons.count() > 1 ? survey.split(seasons) : survey, factors);
  }

  private static List<? extends @Nullable Object> values(@Nullable Object value) {
    if (value instanceof double[] numbers) {
      return Arrays.stream(numbers).boxed().toList();
    }
    if (value instanceof int[] numbers) {
      return Arrays.stream(numbers).boxed().toList();
    }
    if (value instanceof List<?> list) {
      return list;
    }
    return value instanceof Object[] array
        ? Arrays.asList(array)
        : Collections.singletonList(value);
  }

  private static Column column(String name, List<@Nullable Object> cells) {
    double[] numbers = new double[cells.size()];
    @Nullable String[] levels = new String[cells.size()];
    boolean anyNumber = false;
    boolean anyText = false;
    for (int i = 0; i < numbers.length; i++) {
      Object cell = cells.get(i);
      numbers[i] = cell instanceof Number number ? number.doubleValue() : Double.NaN;
      levels[i] = cell == null ? null : cell.toString();
      anyNumber |= cell instanceof Number;
      anyText |= cell != null && !(cell instanceof Number);
    }
    if (anyNumber && anyText) {
      throw new InputException("The map of {} has both numbers and levels. Give one sort.", name);
    }
    return anyText ? Column.factor(levels) : Column.numbers(numbers);
  }
}
