package org.unseen.cli.composition;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import org.unseen.ResponseFamily;
import org.unseen.TermTest;
import org.unseen.cli.terminal.FitText;
import org.unseen.internal.composition.CompositionOptions;
import org.unseen.internal.composition.CompositionOutcome;
import org.unseen.internal.data.SpeciesMatrix;
import org.unseen.internal.text.Numbers;
import org.unseen.internal.text.Words;

/** A finished composition test, with the wording that the terminal and the report share. */
public record CompositionRun(
    SpeciesMatrix matrix,
    List<String> columnWarnings,
    CompositionOptions options,
    CompositionOutcome outcome,
    String backend,
    double seconds) {
  static final String TITLE = "Community composition";
  static final List<String> TERM_HEADER = List.of("term", "df", "statistic", "p");
  static final List<String> SPECIES_HEADER = List.of("species", "statistic", "adjusted p");

  /** Those about the data, and then those about the test. */
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>(matrix.warnings());
    warnings.addAll(columnWarnings);
    warnings.addAll(outcome.warnings());
    return warnings;
  }

  List<String> notes() {
    List<String> notes = new ArrayList<>(matrix.notes());

    notes.addAll(outcome.notes());
    return notes;
  }

  /** A sentence for each way in which terms were resampled. */
  List<String> methods() {
    Map<String, List<String>> terms = new LinkedHashMap<>();
    for (int t = 0; t < outcome.terms().size(); t++) {
      terms
          .computeIfAbsent(outcome.resampling().get(t), how -> new ArrayList<>())
          .add(outcome.terms().get(t).term());
    }
    List<String> sentences = new ArrayList<>();
    terms.forEach(
        (how, names) -> sentences.add(Words.format("Tested by {}: {}.", how, Words.list(names))));
    return sentences;
  }

  /** The columns of the tables, by what they were taken as. */
  Map<String, List<String>> columns() {
    return matrix.origin().columns().given(options.columns());
  }

  /** Whether means are not on a log or logit scale, and so may be 0 or less. */
  boolean hasAnySign() {
    return options.family() == ResponseFamily.GAUSSIAN && options.variancePower().isEmpty();
  }

  boolean isOfPresence() {
    return options.family() == ResponseFamily.BINOMIAL;
  }

  /** What was tested and how, by label. */
  Map<String, String> facts() {
    String family = CompositionOptions.label(options.family());
    if (outcome.variancePower().isPresent()) {
      family += ", variance power " + Numbers.exact(outcome.variancePower().getAsDouble());
      family += options.variancePower().isEmpty() ? " (estimated)" : "";
    }
    Map<String, String> facts = new LinkedHashMap<>();
    facts.put("Data", matrix.source() + ": " + matrix.summary());
    facts.put("Columns", FitText.roles(columns()));
    facts.put(
        "Model", options.formula().text() + (options.siteEffects() ? ", with site effects" : ""));
    facts.put("Family", family);
    facts.put(
        "Method",
        Words.count(options.resamples(), "resample") + " for each term, seed " + options.seed());
    return facts;
  }

  List<List<String>> termRows() {
    List<List<String>> rows = new ArrayList<>();
    for (TermTest term : outcome.terms()) {
      rows.add(
          List.of(
              term.term(),
              Integer.toString(term.df()),
              Numbers.fixed(term.statistic(), 2),
              p(term.p())));
    }
    return rows;
  }

  /** From the greatest statistic down. */
  List<List<String>> speciesRows(TermTest term) {
    List<TermTest.Species> ranked = new ArrayList<>(term.species());
    ranked.sort(Comparator.comparingDouble(TermTest.Species::statistic).reversed());
    List<List<String>> rows = new ArrayList<>();
    for (TermTest.Species species : ranked) {
      rows.add(List.of(species.name(), Numbers.fixed(species.statistic(), 2), p(species.p())));
    }
    return rows;
  }

  /** With decimals enough for the least p-value that the resamples can give. */
  String p(double value) {
    return Numbers.fixed(value, Math.max(3, Integer.toString(options.resamples()).length()));
  }

  List<String> coefficientHeader() {
    List<String> header = new ArrayList<>(List.of("species"));
    header.addAll(outcome.model().coefficientNames());
    header.add("dispersion");
    return header;
  }

  List<List<String>> coefficientRows(DoubleFunction<String> format) {
    double[][] coefficients = outcome.model().coefficients();
    double[] dispersions = outcome.model().dispersions();
    List<List<String>> rows = new ArrayList<>();
    for (int species = 0; species < coefficients.length; species++) {
      List<String> row = new ArrayList<>(List.of(matrix.speciesNames().get(species)));
      for (double coefficient : coefficients[species]) {
        row.add(format.apply(coefficient));
      }
      row.add(format.apply(dispersions[species]));
      rows.add(row);
    }
    return rows;
  }
}
