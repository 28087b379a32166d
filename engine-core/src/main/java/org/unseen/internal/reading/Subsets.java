package org.unseen.internal.reading;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import org.unseen.InputException;
import org.unseen.internal.data.Axis;
import org.unseen.internal.data.Block;
import org.unseen.internal.data.Column;
import org.unseen.internal.data.Dataset;
import org.unseen.internal.data.Frame;
import org.unseen.internal.data.SpeciesMatrix;
import org.unseen.internal.data.SurveyData;

/** Splits data that have been read into groups, each of which is made when it is asked for. */
public final class Subsets {
  private Subsets() {}

  public static Map<String, Supplier<Dataset>> bySpecies(SurveyData survey) {
    Map<String, Supplier<Dataset>> groups = new LinkedHashMap<>();
    for (String species : survey.speciesNames()) {
      groups.put(species, () -> survey.select(List.of(species)));
    }
    return groups;
  }

  /** A group for each value of a covariate, with the sites or the visits that have it. */
  public static Map<String, Supplier<Dataset>> byCovariate(Dataset data, String name) {
    if (data instanceof SpeciesMatrix matrix) {
      boolean[] all = new boolean[matrix.sites()];
      Arrays.fill(all, true);
      return split(matrix.covariates(), name, all, matrix::atSites);
    }
    if (data instanceof SurveyData survey) {
      return split(survey.frame(Axis.VISIT), name, survey.made(), survey::onVisits);
    }
    throw new InputException("{} has no covariate {} to fit by.", data.source(), name);
  }

  private static Map<String, Supplier<Dataset>> split(
      Frame frame, String name, boolean[] wanted, Function<int[], Dataset> subset) {
    Column labels = frame.labels(name);
    Map<String, List<Integer>> members = new HashMap<>();
    for (int row = 0; row < wanted.length; row++) {
      if (wanted[row] && labels.isMissing(row)) {
        throw new InputException(
            "{}: {} is missing, so it belongs to no group. Give it a value.",
            frame.describeRow(row),
            name);
      }
      if (wanted[row]) {
        members.computeIfAbsent(labels.text(row), value -> new ArrayList<>()).add(row);
      }
    }
    List<String> values = List.copyOf(members.keySet());
    Map<String, Supplier<Dataset>> groups = new LinkedHashMap<>();
    for (String value : Labels.of(values.size(), values::get).sorted().names()) {
      int[] rows = Block.toArray(members.getOrDefault(value, List.of()));
      groups.put(value, () -> subset.apply(rows));
    }
    return groups;
  }
}
