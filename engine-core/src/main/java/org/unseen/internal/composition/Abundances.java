package org.unseen.internal.composition;

import java.util.ArrayList;
import java.util.List;
import org.unseen.InputException;
import org.unseen.ResponseFamily;
import org.unseen.internal.data.SpeciesMatrix;
import org.unseen.internal.text.Numbers;
import org.unseen.internal.text.Words;

/**
 * The values of the species that were seen, checked against a family.
 *
 * @param species where each stands in the matrix
 * @param values by species and then by site
 */
record Abundances(List<Integer> species, List<double[]> values) {
  /** Counts up to here keep a likelihood's rounding error below what a test can see. */
  private static final double LARGEST_COUNT = 1e9;

  private static final double LARGEST_AMOUNT = 1e30;
  private static final double SMALLEST_AMOUNT = 1e-100;

  static Abundances of(SpeciesMatrix matrix, CompositionOptions options, List<String> warnings) {
    List<Integer> seen = new ArrayList<>();
    List<double[]> values = new ArrayList<>();
    List<String> absent = new ArrayList<>();
    boolean aboveOne = false;
    for (int species = 0; species < matrix.species(); species++) {
      double[] column = new double[matrix.sites()];
      boolean present = false;
      for (int site = 0; site < column.length; site++) {
        column[site] = matrix.value(species, site);
        String fault = fault(column[site], options);
        if (!fault.isEmpty()) {
          throw new InputException(matrix.describeCell(species, site) + ": " + fault);
        }
        present |= column[site] != 0;
        aboveOne |= column[site] > 1;
      }
      if (present) {
        seen.add(species);
        values.add(column);
      } else {
        absent.add(matrix.speciesNames().get(species));
      }
    }
    if (seen.isEmpty()) {
      throw new InputException(
          matrix.source() + ": every value is 0, so there is nothing to test.");
    }
    if (!absent.isEmpty()) {
      warnings.add(
          "Absent from every site, and so no part of any statistic: " + Words.list(absent) + ".");
    }
    if (aboveOne && options.family() == ResponseFamily.BINOMIAL) {
      warnings.add("The binomial family tests presence alone: every count above 0 was taken as 1.");
    }
    return new Abundances(seen, values);
  }

  /** Why a value cannot be used, and what to do; empty if it can. */
  private static String fault(double value, CompositionOptions options) {
    ResponseFamily family = options.fittedFamily();
    if (Double.isNaN(value)) {
      return "the value is missing. Write 0 for an absence, or leave out the site or the species.";
    }
    if (value < 0 && family != ResponseFamily.GAUSSIAN) {
      return Numbers.exact(value) + " is negative, which only --family gaussian allows.";
    }
    if (value == 0 && (family == ResponseFamily.GAMMA || family == ResponseFamily.LOGNORMAL)) {
      return Words.format(
          "a zero is impossible under {}. Use --family hurdle-{}, or --family tweedie with a"
              + " power below 2.",
          name(options),
          CompositionOptions.label(family));
    }
    boolean counts = family == ResponseFamily.NEGBIN || family == ResponseFamily.POISSON;
    if ((counts || family == ResponseFamily.BINOMIAL) && value != Math.rint(value)) {
      return Words.format(
          "{} is not a whole number, which {} needs. For cover or biomass use --family tweedie,"
              + " hurdle-gamma or hurdle-lognormal.",
          Numbers.exact(value),
          name(options));
    }
    if (counts && value > LARGEST_COUNT) {
      return Numbers.exact(value)
          + " is above the largest count, 1000000000. Use --family tweedie.";
    }
    if (value != 0 && (Math.abs(value) > LARGEST_AMOUNT || Math.abs(value) < SMALLEST_AMOUNT)) {
      return Numbers.exact(value) + " is outside the sizes from 1e-100 to 1e30. Change the units.";
    }
    return "";
  }

  private static String name(CompositionOptions options) {
    String fitted = "the " + CompositionOptions.label(options.fittedFamily()) + " family";
    return options.fittedFamily() == options.family()
        ? fitted
        : fitted + " (tweedie at this power)";
  }
}
