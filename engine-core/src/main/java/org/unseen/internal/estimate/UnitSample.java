package org.unseen.internal.estimate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.unseen.Estimate;
import org.unseen.InputException;
import org.unseen.SamplingDesign;
import org.unseen.internal.data.Cells;
import org.unseen.internal.data.Table;
import org.unseen.internal.math.Special;
import org.unseen.internal.text.Numbers;

/** Sampled units with known inclusion probabilities, and the Horvitz-Thompson (1952) total. */
public final class UnitSample {
  private static final double SAME_PROBABILITY = 1e-6;

  /** With a total more skewed than this, a normal interval misses too often, and on one side. */
  private static final double MOST_SKEWNESS = 0.3;

  private final String source;
  private final double[] probabilities;
  private final double[] values;
  private final IntFunction<String> places;

  /** The places say where each unit's probability came from. */
  private UnitSample(
      String source, double[] probabilities, double[] values, IntFunction<String> places) {
    if (probabilities.length == 0) {
      throw new InputException(source + " has no units. Give a row for each unit in the sample.");
    }
    for (int unit = 0; unit < probabilities.length; unit++) {
      double probability = probabilities[unit];
      if (!(probability > 0 && probability <= 1)) {
        throw new InputException(
            "{}: an inclusion probability must be above 0 and at most 1, not {}.{}",
            places.apply(unit),
            Numbers.exact(probability),
            probability > 1 ? " Give a probability, not a percentage or a weight." : "");
      }
    }
    this.source = source;
    this.probabilities = probabilities;
    this.values = values;
    this.places = places;
  }

  /** Units from arrays. With no values, each unit counts as 1. */
  public static UnitSample of(double[] probabilities, double @Nullable [] values) {
    double[] own = values == null ? ones(probabilities.length) : values.clone();
    if (own.length != probabilities.length) {
      throw new InputException(
          "There are {} values but {} inclusion probabilities. Give one of each for every unit.",
          own.length,
          probabilities.length);
    }
    for (int unit = 0; unit < own.length; unit++) {
      if (!Double.isFinite(own[unit])) {
        throw new InputException(
            "Unit " + (unit + 1) + ": the value must be a finite number, not " + own[unit] + ".");
      }
    }
    return new UnitSample("The sample", probabilities.clone(), own, unit -> "Unit " + (unit + 1));
  }

  /** Units from the rows of a table. With no value column, each unit counts as 1. */
  public static UnitSample of(Table table, String probabilityColumn, @Nullable String valueColumn) {
    int column = table.require(probabilityColumn);
    double[] probabilities = numbers(table, column);
    double[] values =
        valueColumn == null ? ones(table.rows()) : numbers(table, table.require(valueColumn));
    return new UnitSample(
        table.source(), probabilities, values, row -> table.describeCell(row, column));
  }

  private static double[] numbers(Table table, int column) {
    double[] numbers = new double[table.rows()];
    for (int row = 0; row < numbers.length; row++) {
      String cell = table.cell(row, column);
      if (Cells.isMissing(cell)) {
        throw new InputException(
            table.describeCell(row, column)
                + ": the value is missing. Fill it in: leaving a sampled unit out would lower the"
                + " total.");
      }
      numbers[row] = Cells.number(table.decimalComma() ? cell.replace(',', '.') : cell);
      if (!Double.isFinite(numbers[row])) {
        throw new InputException(
            "{}: {} is not a finite number.", table.describeCell(row, column), Cells.quote(cell));
      }
    }
    return numbers;
  }

  private static double[] ones(int size) {
    double[] ones = new double[size];
    Arrays.fill(ones, 1);
    return ones;
  }

  /** The estimate named total, with a normal interval. */
  public Estimates estimate(SamplingDesign design) {
    double total = 0;
    for (int unit = 0; unit < values.length; unit++) {
      total += values[unit] / probabilities[unit];
    }
    double variance =
        design == SamplingDesign.SIMPLE ? simpleVariance(total) : independentVariance();
    if (!Double.isFinite(total) || Double.isInfinite(variance)) {
      throw new InputException(
          source
              + ": the total is too large to compute. Check the probabilities, or give the values"
              + " in larger units.");
    }
    double se = Math.sqrt(variance);
    List<String> warnings = new ArrayList<>();
    if (Double.isNaN(se)) {
      warnings.add("A simple random sample of one unit gives no standard error.");
    } else if (design == SamplingDesign.SIMPLE
        && probabilities[0] < 1
        && Arrays.stream(values).allMatch(value -> value == values[0])) {
      warnings.add(
          "Every unit has the same value, so a simple random sample gives a standard error of 0. To"
              + " estimate a number of units from chances of detection, use the independent"
              + " design.");
    } else if (Math.abs(skewness(design, total, se)) > MOST_SKEWNESS) {
      warnings.add(
          "A few units carry much of the total, so its interval is too narrow on one side: samples that miss such units look precise. A larger sample would help, as would higher probabilities for large units.");
    }
    Map<String, Object> data = new LinkedHashMap<>();
    data.put("units", values.length);
    data.put("design", design.name().toLowerCase(Locale.ROOT));
    Estimate estimate = new Estimate(total, se, total - Special.Z95 * se, total + Special.Z95 * se);
    return new Estimates(data, Map.of("total", estimate), warnings);
  }

  /** Of the estimate, from its third cumulant; NaN if it has no error. */
  private double skewness(SamplingDesign design, double total, double se) {
    double centre = design == SamplingDesign.SIMPLE ? total / values.length : 0;
    double skewness = 0;
    for (int unit = 0; unit < values.length; unit++) {
      double chance = probabilities[unit];
      double gap = (values[unit] / chance - centre) / se;
      skewness += (1 - chance) * (1 - 2 * chance) * gap * gap * gap;
    }
    return skewness;
  }

  private double independentVariance() {
    double variance = 0;
    for (int unit = 0; unit < values.length; unit++) {
      double expanded = values[unit] / probabilities[unit];
      variance += (1 - probabilities[unit]) * expanded * expanded;
    }
    return variance;
  }

  private double simpleVariance(double total) {
    double fraction = probabilities[0];
    int size = values.length;
    double squares = 0;
    for (int unit = 0; unit < size; unit++) {
      if (Math.abs(probabilities[unit] - fraction) > SAME_PROBABILITY * fraction) {
        throw new InputException(
            "{}: a simple random sample gives every unit the same probability, but this is {} and"
                + " the first is {}. Use --design independent.",
            places.apply(unit),
            Numbers.exact(probabilities[unit]),
            Numbers.exact(fraction));
      }
      double deviation = values[unit] / probabilities[unit] - total / size;
      squares += deviation * deviation;
    }
    if (size == 1) {
      return fraction == 1 ? 0 : Double.NaN;
    }
    return (1 - fraction) * size * squares / (size - 1);
  }
}
