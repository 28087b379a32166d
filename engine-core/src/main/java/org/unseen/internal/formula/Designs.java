package org.unseen.internal.formula;

import java.util.ArrayList;
import java.util.List;
import org.unseen.InputException;
import org.unseen.internal.data.Frame;

/** Makes the design matrix of a formula from the data that are to be fitted. */
public final class Designs {
  private Designs() {}

  /** The design for a fit to every row of a frame. */
  public static Design build(Formula formula, Frame frame) {
    return build(formula, frame, RowArithmetic.all(frame.rows()));
  }

  /**
   * The design for a fit to the wanted rows of a frame. A wanted row that lacks a site covariate is
   * refused. One that lacks a visit covariate is not {@linkplain Design#used used}, and the caller
   * should say so. Levels, knots and the check for collinearity come from the rows in use, while
   * scale() and poly() learn from all the values that the frame has.
   */
  public static Design build(Formula formula, Frame frame, boolean[] wanted) {
    requireNoGroups(formula);
    return withGroups(formula, frame, wanted, wanted);
  }

  /**
   * The same, for a caller that honours {@link Design#groups}.
   *
   * @param counted further rows whose levels get effects, though the fit has no data there
   */
  public static Design withGroups(
      Formula formula, Frame frame, boolean[] wanted, boolean[] counted) {
    Design design = assemble(formula, frame, wanted, counted);
    Collinearity.check(design, design.usedRows(), frame.source());
    return design;
  }

  /** The design for every row of a frame, for a caller that handles collinear columns itself. */
  public static Design withAliases(Formula formula, Frame frame) {
    requireNoGroups(formula);
    boolean[] all = RowArithmetic.all(frame.rows());
    return assemble(formula, frame, all, all);
  }

  /** Refuses random intercepts, for a model that has none. */
  public static void requireNoGroups(Formula formula) {
    if (!formula.groups().isEmpty()) {
      throw new InputException(
          "Random intercepts such as {} are for the occupancy or abundance of one species. Choose one with --species, or use the factor as a fixed effect.",
          formula.groups().get(0).text());
    }
  }

  private static Design assemble(
      Formula formula, Frame frame, boolean[] wanted, boolean[] counted) {
    formula.requireUnambiguous();
    LearnedValues memory = new LearnedValues();
    Inputs inputs = Inputs.learn(formula.names(), frame, memory);
    inputs.addGroups(formula.groupColumns());
    boolean[] used = inputs.usable(wanted);
    if (!RowArithmetic.any(used)) {
      throw new InputException(
          "{}: no visit that was made has a value for everything in {}.",
          frame.source(),
          formula.text());
    }
    Assembly assembly = new Assembly(formula, inputs, memory, used);
    List<Grouping> groups = new ArrayList<>();
    for (GroupTerm term : formula.groups()) {
      Grouping group = Grouping.learn(term, frame, memory, used, counted);
      groups.add(group);
      for (int row = 0; row < used.length; row++) {
        // A row without a level is as incomplete as one without a covariate.
        assembly.offset[row] += group.codes()[row] == Grouping.UNNAMED ? Double.NaN : 0;
      }
    }
    memory.close();
    Recipe recipe =
        new Recipe(formula, () -> inputs.describe(used), inputs.describeGroups(), memory);
    return new Design(recipe, inputs, used, assembly, groups);
  }
}
