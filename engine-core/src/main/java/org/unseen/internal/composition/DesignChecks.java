package org.unseen.internal.composition;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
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

  private static final int WIDE = 100;
  private static final long MOST_PRODUCTS = 50_000_000;
  private static final int SITES_PER_CELL = 8;

  /** Families whose statistics hardly depend on how well the null model is estimated. */
  private static final Set<ResponseFamily> WITHOUT_ZEROS =
      Set.of(ResponseFamily.GAUSSIAN, ResponseFamily.LOGNORMAL, ResponseFamily.GAMMA);

  private static final double USUAL_LEVEL = 0.05;

  private DesignChecks() {}

  /** Refuses a wide model whose products of columns would take gigabytes, and its test days. */
  static void checkSize(Design design, String source) {
    long columns = design.columns();
    if (columns > WIDE && columns * columns * design.rows() > MOST_PRODUCTS) {
      throw new InputException(
          "{}: {} has {} coefficients for each species, too many to refit at {} sites in every"
              + " resample. To allow for a factor of many levels, give it as --blocks and leave it"
              + " out of the formula.",
          source,
          design.formula().text(),
          columns,
          design.rows());
    }
  }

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

  /** Warns of an interaction with too few sites in its cells for either way of resampling. */
  static void checkCells(
      ResamplingPlan plan,
      Setting setting,
      Term term,
      ResponseFamily family,
      List<String> warnings) {
    Basis basis = setting.basis();
    int coefficients = basis.rank(term.to());
    if (WITHOUT_ZEROS.contains(family)
        || basis.sites() >= SITES_PER_CELL * coefficients
        || plan.draws().units() < basis.sites()
        || (plan.movesTerm() && coefficients == basis.rank(term.from()) + 1)
        || !ResamplingPlan.crossesCells(setting.design(), term)) {
      return;
    }
    warnings.add(
        Words.format(
            "With {} the model has {} coefficients for {} sites, and the test of an interaction"
                + " needs about {} sites for each. {}",
            term.label(),
            coefficients,
            basis.sites(),
            SITES_PER_CELL,
            plan.movesTerm()
                ? "It is very cautious here: a large p-value is no evidence against an effect."
                : "Its p-value may be several times too small, above all where zeros are many."));
  }

  /** Warns of a design with so few arrangements that no effect could be significant. */
  static void checkArrangements(
      ResamplingPlan plan, Basis basis, Term term, List<String> warnings) {
    double least = plan.leastP(basis, term);
    if (least > USUAL_LEVEL) {
      warnings.add(
          Words.format(
              "{} is tested by {}, which can be done in so few ways that its p-value cannot be much"
                  + " below {}. A large one is no evidence against an effect.",
              term.label(),
              plan.description(),
              Numbers.rounded(least, 1)));
    }
  }

  /** Warns where the formula itself shows that a term was given to whole groups of sites. */
  static void checkNesting(Design design, List<String> warnings) {
    List<Term> terms = design.terms();
    for (int later = 1; later < terms.size(); later++) {
      Term grouping = terms.get(later);
      if (grouping.variables().size() > 1 || !isFactor(design, grouping)) {
        continue;
      }
      SiteDraws cells =
          SiteDraws.anywhere(design.rows()).split(ResamplingPlan.values(design, grouping));
      for (Term term : terms.subList(0, later)) {
        if (cells.split(ResamplingPlan.values(design, term)).strata().size()
            == cells.strata().size()) {
          warnings.add(
              Words.format(
                  "{} does not vary within {}, yet its test takes every site as independent. If"
                      + " the sites of one {} are alike, its p-value is too small: give --clusters"
                      + " {}.",
                  term.label(),
                  grouping.label(),
                  grouping.variables().get(0),
                  grouping.variables().get(0)));
        }
      }
    }
  }

  private static boolean isFactor(Design design, Term term) {
    return design.names().get(term.from()).endsWith("]");
  }
}
