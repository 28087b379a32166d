package org.unseen.internal.simulation;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.unseen.internal.model.Part;

/** The truth behind one data set, under the names that a fit reports. */
public final class Truth {
  private final Map<String, Double> values = new LinkedHashMap<>();
  private final Map<Part, double[]> surfaces = new LinkedHashMap<>();

  /** A value that was declared, or put here earlier. */
  public double get(String name) {
    return Objects.requireNonNull(values.get(name), name);
  }

  /** A value, or NaN if the truth has none of this name. */
  public double find(String name) {
    return values.getOrDefault(name, Double.NaN);
  }

  /**
   * Records what this data set realised. A fit's headline parameters are judged against it; the
   * rest, such as a species' own values, serve to rank the log-likelihood.
   */
  public void put(String name, double value) {
    values.put(name, value);
  }

  public Map<String, Double> values() {
    return Collections.unmodifiableMap(values);
  }

  /** Each part's true probability or mean, over the survey's sites or visits. */
  public Map<Part, double[]> surfaces() {
    return Collections.unmodifiableMap(surfaces);
  }

  void putSurface(Part part, double[] natural) {
    surfaces.put(part, natural);
  }
}
