package org.unseen.internal.check;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.unseen.Estimate;
import org.unseen.internal.data.Dataset;
import org.unseen.internal.fit.FitResult;
import org.unseen.internal.model.Parameter;

/**
 * Each species' own parameters, gathered into columns: psi[Robin] is Robin's row of "psi".
 *
 * @param detectedAt for each species, the number of sites at which it was detected
 * @param columns empty for a model without such parameters
 * @param titles for people, by column; empty for a coefficient
 */
public record SpeciesEstimates(
    List<String> species,
    int[] detectedAt,
    Map<String, Intervals> columns,
    Map<String, String> titles) {
  public static SpeciesEstimates of(FitResult result) {
    Dataset data = result.problem().data();
    List<String> species = data.speciesNames();
    Map<String, Integer> rows = new HashMap<>();
    species.forEach(name -> rows.put(name, rows.size()));
    Map<String, Estimate> estimates = PointEstimates.of(result);
    Map<String, Intervals> columns = new LinkedHashMap<>();
    Map<String, String> titles = new HashMap<>();
    for (Parameter parameter : result.problem().model().parameters()) {
      Integer row = rows.get(parameter.species());
      Estimate estimate = estimates.get(parameter.name());
      if (row != null && estimate != null) {
        titles.put(parameter.stem(), parameter.wording());
        columns
            .computeIfAbsent(parameter.stem(), stem -> Intervals.missing(species.size()))
            .set(row, estimate.estimate(), estimate.lower(), estimate.upper());
      }
    }
    int[] detectedAt = new int[species.size()];
    Arrays.setAll(detectedAt, data::sitesDetected);
    return new SpeciesEstimates(species, detectedAt, columns, titles);
  }
}
