package org.unseen.internal.check;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.unseen.Estimate;
import org.unseen.internal.data.Dataset;
import org.unseen.internal.data.SpeciesMatrix;
import org.unseen.internal.data.SurveyData;
import org.unseen.internal.fit.FitResult;
import org.unseen.internal.model.Model;
import org.unseen.internal.model.Parameter;
import org.unseen.internal.model.Surface;

/**
 * Each species' own parameters, gathered into columns: psi[Robin] is Robin's row of "psi".
 *
 * @param detectedAt for each species, the number of sites at which it was detected
 * @param columns empty for a model without such parameters
 */
public record SpeciesEstimates(
    List<String> species, int[] detectedAt, Map<String, Intervals> columns) {
  public static SpeciesEstimates of(FitResult result) {
    Dataset data = result.problem().data();
    List<String> species = names(data);
    Map<String, Integer> rows = new HashMap<>();
    species.forEach(name -> rows.put(name, rows.size()));
    Map<String, Estimate> estimates = PointEstimates.of(result);
    Map<String, Intervals> columns = new LinkedHashMap<>();
    for (String name : candidates(result.problem().model())) {
      Estimate estimate = estimates.get(name);
      // Both a term and a species' name may hold brackets, so every opening one is tried.
      for (int open = name.indexOf('[');
          estimate != null && open >= 0;
          open = name.indexOf('[', open + 1)) {
        Integer row =
            name.endsWith("]") ? rows.get(name.substring(open + 1, name.length() - 1)) : null;
        if (row != null) {
          columns
              .computeIfAbsent(name.substring(0, open), stem -> Intervals.missing(species.size()))
              .set(row, estimate.estimate(), estimate.lower(), estimate.upper());
          break;
        }
      }
    }
    int[] detectedAt = new int[species.size()];
    Arrays.setAll(detectedAt, k -> detectedAt(data, k));
    return new SpeciesEstimates(species, detectedAt, columns);
  }

  /** The species in a data set; none for capture histories. */
  public static List<String> names(Dataset data) {
    if (data instanceof SurveyData survey) {
      return survey.speciesNames();
    }
    return data instanceof SpeciesMatrix matrix ? matrix.speciesNames() : List.of();
  }

  /** How many species were detected at all. */
  public long detected() {
    return Arrays.stream(detectedAt).filter(sites -> sites > 0).count();
  }

  private static List<String> candidates(Model model) {
    List<Parameter> parameters = model.parameters();
    boolean[] ofSpecies = new boolean[parameters.size()];
    for (Surface surface : model.surfaces()) {
      for (int coefficient : surface.coefficients()) {
        ofSpecies[coefficient] |= surface.species() != null;
      }
    }
    List<String> names = new ArrayList<>();
    for (int i = 0; i < ofSpecies.length; i++) {
      if (ofSpecies[i] || parameters.get(i).role() == Parameter.Role.DETAIL) {
        names.add(parameters.get(i).name());
      }
    }
    return names;
  }

  private static int detectedAt(Dataset data, int species) {
    int sites = 0;
    if (data instanceof SpeciesMatrix matrix) {
      for (int site = 0; site < matrix.sites(); site++) {
        sites += matrix.value(species, site) > 0 ? 1 : 0;
      }
    } else if (data instanceof SurveyData survey) {
      for (int site = 0; site < survey.sites(); site++) {
        boolean seen = false;
        for (int visit = 0; visit < survey.visits(); visit++) {
          seen |= survey.count(species, site, visit) > 0;
        }
        sites += seen ? 1 : 0;
      }
    }
    return sites;
  }
}
