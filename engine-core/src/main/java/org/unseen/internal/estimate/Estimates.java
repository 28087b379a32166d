package org.unseen.internal.estimate;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.unseen.Estimate;
import org.unseen.internal.simulation.Finding;

/**
 * What an estimator found.
 *
 * @param data what it was given, in order, under the keys of a result's "data" object
 * @param parameters each estimate by name, in order
 * @param warnings what the user should know, in plain words
 */
public record Estimates(
    Map<String, Object> data, Map<String, Estimate> parameters, List<String> warnings) {

  public Estimates {
    data = Collections.unmodifiableMap(new LinkedHashMap<>(data));
    parameters = Collections.unmodifiableMap(new LinkedHashMap<>(parameters));
    warnings = List.copyOf(warnings);
  }

  /** The estimates, as a study judges them. */
  List<Finding> findings() {
    return parameters.entrySet().stream()
        .map(entry -> Finding.estimated(entry.getKey(), entry.getValue()))
        .toList();
  }
}
