package org.unseen.internal.composition;

import java.util.ArrayList;
import java.util.List;
import org.unseen.InputException;
import org.unseen.ResponseFamily;
import org.unseen.internal.composition.glm.Basis;
import org.unseen.internal.formula.Design;
import org.unseen.internal.formula.Term;
import org.unseen.internal.text.Numbers;
import org.unseen.internal.text.Words;

/** Refuses designs that cannot be tested, and warns of those that may mislead. */
final class DesignChecks {
  /** On a log scale, an offset beyond this is effort that someone forgot to take the log of. */
  private static final double LARGEST_LOG_OFFSET = 50;

  /** With fewer, the resamples are so like the data that a small p is all but impossible. */
  private static final int FEWEST_CLUSTERS = 6;

  private DesignChecks() {}

  static void check(
      Design design,
      Basis basis,
      String source,
      CompositionOptions options,
      List<String> warnings) {
    String formula = design.formula().text();
    if (design.terms().isEmpty()) {
      throw new InputException(
          formula + " has no term to test. Name a column of " + source + ", as in ~ treatment.");
    }
    if (basis.rank() >= basis.sites()) {
      throw new InputException(
          "{}: {} has as many coefficients as the {} can take, which leaves no residual degrees"
              + " of freedom. Drop a term, such as the highest interaction, or add sites.",
          source,
          formula,
          Words.count(basis.sites(), "site"));
    }
    for (Term term : design.terms()) {
      checkTerm(design, basis, term, source, warnings);
    }
    if (design.hasOffset()) {
      checkOffset(design.offset(), source, options, warnings);
    }
  }

  private static void checkTerm(
      Design design, Basis basis, Term term, String source, List<String> warnings) {
    List<String> aliased = new ArrayList<>();
    for (int column = term.from(); column < term.to(); column++) {
      if (basis.rank(column + 1) == basis.rank(column)) {
        aliased.add(design.names().get(column));
      }
    }
    if (aliased.size() == term.to() - term.from()) {
      throw new InputException(
          "{}: {} is constant, or collinear with the terms before it, so it has nothing to test."
              + " Leave it out of the formula, or put it earlier.",
          source,
          term.label());
    }
    if (!aliased.isEmpty()) {
      warnings.add(
          Words.format(
              "{} has fewer degrees of freedom than columns, as earlier ones already account for"
                  + " {}.",
              term.label(),
              Words.list(aliased)));
    }
  }

  private static void checkOffset(
      double[] offset, String source, CompositionOptions options, List<String> warnings) {
    if (options.family() == ResponseFamily.GAUSSIAN && options.variancePower().isEmpty()) {
      warnings.add(
          "Plain gaussian has no log link, so the offset is added to the mean. For one that"
              + " multiplies it, give --variance-power.");
      return;
    }
    for (double value : offset) {
      if (Math.abs(value) > LARGEST_LOG_OFFSET) {
        throw new InputException(
            "{}: an offset of {} is too large for a log scale. Write effort as"
                + " offset(log(effort)).",
            source,
            Numbers.rounded(value, 4));
      }
    }
  }

  /** Warns of too few clusters, and of terms that resampling within blocks cannot test. */
  static void checkGroups(
      Design design, SiteDraws draws, CompositionOptions options, List<String> warnings) {
    if (options.clusters() != null && draws.groups() < FEWEST_CLUSTERS) {
      warnings.add(
          "There are only "
              + draws.groups()
              + " clusters, so a term given to whole clusters can hardly get a small p-value."
              + " A large one is no evidence against an effect.");
    }
    if (options.blocks() == null) {
      return;
    }
    for (Term term : design.terms()) {
      boolean constant = true;
      for (int column = term.from(); column < term.to(); column++) {
        constant &= draws.isConstantWithinGroups(design.column(column));
      }
      if (constant) {
        warnings.add(
            term.label()
                + " does not vary within blocks, so resampling within them cannot test it:"
                + " ignore its p-value. For a term given to whole blocks, use --clusters.");
      }
    }
  }
}
