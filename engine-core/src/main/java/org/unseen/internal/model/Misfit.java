package org.unseen.internal.model;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * How far one data set lies from what a row of parameters leads one to expect: two sums over the
 * cells of its tables, and a statistic for each {@link Aspect}.
 */
public final class Misfit {
  /** Pearson's terms divide by no less, or one rare cell would outweigh all the others. */
  private static final double LEAST_VARIANCE = 0.5;

  /** Less than this is the rounding error of a statistic that the model fits exactly. */
  private static final double NEGLIGIBLE = 1e-6;

  private final Map<Aspect, Double> statistics = new LinkedHashMap<>();
  private final List<String> blindSpots = new ArrayList<>();
  private double freemanTukey;
  private double pearson;

  /** A term of Pearson's chi-squared. */
  public static double pearson(double residual, double variance) {
    return residual * residual / Math.max(LEAST_VARIANCE, variance);
  }

  /** The sum of Pearson's terms, from which comes c-hat. */
  public double pearson() {
    return pearson < NEGLIGIBLE ? 0 : pearson;
  }

  public double freemanTukey() {
    return freemanTukey;
  }

  /** Adds a cell to both sums. */
  public void compare(double observed, double expected) {
    double gap = Math.sqrt(observed) - Math.sqrt(expected);
    freemanTukey += gap * gap;
    pearson += pearson(observed - expected, expected);
  }

  /** Adds the sums of another table. */
  public void include(Misfit table) {
    freemanTukey += table.freemanTukey;
    pearson += table.pearson;
  }

  /** Adds a chi-squared that is not made of cells to Pearson's sum. */
  public void include(double chiSquared) {
    pearson += chiSquared;
  }

  /**
   * Records an aspect's statistic, which is larger for a worse fit, on any scale. Which aspects are
   * recorded must follow from the design, so that the data and their replicates have the same.
   */
  public void test(Aspect aspect, double statistic) {
    statistics.put(aspect, Math.abs(statistic) < NEGLIGIBLE ? 0 : statistic);
  }

  /** Records, as a sentence for the user, a likely fault that this design can never show. */
  public void cannotShow(String blindSpot) {
    blindSpots.add(blindSpot);
  }

  public List<String> blindSpots() {
    return List.copyOf(blindSpots);
  }

  /** The aspects that were recorded, in order. */
  public List<Aspect> aspects() {
    return new ArrayList<>(statistics.keySet());
  }

  /** An aspect's statistic; NaN if it was not recorded. */
  public double statistic(Aspect aspect) {
    return statistics.getOrDefault(aspect, Double.NaN);
  }
}
