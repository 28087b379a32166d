package org.unseen.api;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.unseen.InputException;
import org.unseen.TermTest;
import org.unseen.internal.composition.CompositionOutcome;
import org.unseen.internal.text.Words;

/** The tests of a composition model's terms, and its fit. Immutable. */
public final class CompositionResult {
  private final List<String> species;
  private final List<TermTest> terms;
  private final OptionalDouble variancePower;
  private final List<String> coefficientNames;
  private final double[][] coefficients;
  private final double[] dispersions;
  private final List<String> warnings;

  CompositionResult(List<String> species, CompositionOutcome outcome) {
    this.species = species;
    terms = outcome.terms();
    variancePower = outcome.variancePower();
    coefficientNames = outcome.model().coefficientNames();
    coefficients = outcome.model().coefficients();
    dispersions = outcome.model().dispersions();
    warnings = outcome.warnings();
  }

  /** The tests, in the order in which they were made. */
  public List<TermTest> terms() {
    return terms;
  }

  /** The test of one term, such as "block:treatment". */
  public TermTest term(String label) {
    return terms.get(position("term", label, terms.stream().map(TermTest::term).toList()));
  }

  /**
   * One species' coefficients under the whole formula, with NaN for any that the data cannot give.
   */
  public Map<String, Double> coefficients(String speciesName) {
    double[] values = coefficients[position("species", speciesName, species)];
    Map<String, Double> named = new LinkedHashMap<>();
    for (int i = 0; i < values.length; i++) {
      named.put(coefficientNames.get(i), values[i]);
    }
    return Collections.unmodifiableMap(named);
  }

  /**
   * One species' 1/size, σ² or φ. It is NaN if the family has none, or the species was not seen.
   */
  public double dispersion(String speciesName) {
    return dispersions[position("species", speciesName, species)];
  }

  /** The power as given or estimated; empty for a family without one. */
  public OptionalDouble variancePower() {
    return variancePower;
  }

  /** What a reader of these results should know. */
  public List<String> warnings() {
    return warnings;
  }

  private static int position(String kind, String name, List<String> names) {
    int position = names.indexOf(name);
    if (position < 0) {
      throw new InputException(
          "There is no " + kind + " '" + name + "'. " + Words.suggest(name, names));
    }
    return position;
  }
}
