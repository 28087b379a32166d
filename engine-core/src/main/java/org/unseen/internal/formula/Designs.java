package org.unseen.internal.formula;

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
    Design design = assemble(formula, frame, wanted);
    Collinearity.check(design, design.usedRows(), frame.source());
    return design;
  }

  /** The design for every row of a frame, for a caller that handles collinear columns itself. */
  public static Design withAliases(Formula formula, Frame frame) {
    return assemble(formula, frame, RowArithmetic.all(frame.rows()));
  }

  private static Design assemble(Formula formula, Frame frame, boolean[] wanted) {
    formula.requireUnambiguous();
    LearnedValues memory = new LearnedValues();
    Inputs inputs = Inputs.learn(formula.pieces(), frame, memory);
    boolean[] used = inputs.usable(wanted);
    if (RowArithmetic.count(used) == 0) {
      throw new InputException(
          "{}: no visit that was made has a value for everything in {}.",
          frame.source(),
          formula.text());
    }
    Assembly assembly = new Assembly(formula, inputs, memory, used);
    memory.close();
    return new Design(new Recipe(formula, inputs.describe(used), memory), inputs, used, assembly);
  }
}
