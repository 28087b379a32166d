package org.unseen.internal.simulation;

import java.util.Arrays;
import java.util.List;
import org.unseen.InputException;
import org.unseen.internal.data.Axis;
import org.unseen.internal.data.Frame;
import org.unseen.internal.formula.Design;
import org.unseen.internal.formula.Designs;
import org.unseen.internal.formula.Formula;

/** The columns of a true model's formula, which are the same in every replicate. */
public final class Regressors {
  private final Formula formula;
  private final Axis axis;
  private final boolean grouped;
  private final List<String> names;

  /** Checks a formula against a plan's covariates. Its rows are those of the axis. */
  public Regressors(Formula formula, SurveyPlan plan, Axis axis) {
    this(formula, plan, axis, false);
  }

  /** The same, with random intercepts allowed if the caller adds their effects. */
  Regressors(Formula formula, SurveyPlan plan, Axis axis, boolean grouped) {
    this.grouped = grouped;
    if (formula.hasSmooth()) {
      throw new InputException(
          "a smooth has no true coefficients. Write this part in [truth] as an expression, or put"
              + " the smooth in a [[fit]].");
    }
    requireStableColumns(formula);
    this.formula = formula;
    this.axis = axis;
    names = build(plan.example()).names();
  }

  /** Refuses a formula in which the same coefficients would mean less in a larger survey. */
  public static void requireStableColumns(Formula formula) {
    if (formula.hasOrthogonalPolynomial()) {
      throw new InputException(
          "{} cannot be a study's truth: the columns of poly() shrink as a survey grows, so more"
              + " sites would seem to bring no power. Write scale(x) + I(scale(x)^2), or give"
              + " poly() raw = TRUE.",
          formula.text());
    }
  }

  /** The columns' names, such as Intercept and habitat[wet]. */
  public List<String> names() {
    return names;
  }

  /** The columns over one replicate's sites or visits. */
  public Design of(BlankSurvey survey) {
    Design design = build(survey);
    if (!design.names().equals(names)) {
      throw new InputException(
          "The sites that were drawn lack a level of a factor in " + formula.text() + ".");
    }
    return design;
  }

  /** The linear predictor in each row, offsets included. */
  public static double[] linear(Design design, double[] coefficients) {
    if (design.isConstant() && design.groups().isEmpty()) {
      double[] level = new double[design.rows()];
      Arrays.fill(level, coefficients[0] + 0.0);
      return level;
    }
    double[] linear = design.offset().clone();
    for (int column = 0; column < coefficients.length; column++) {
      double[] values = design.column(column);
      for (int row = 0; row < linear.length; row++) {
        linear[row] += coefficients[column] * values[row];
      }
    }
    return linear;
  }

  private Design build(BlankSurvey survey) {
    Frame frame = survey.frame(axis);
    if (!grouped || formula.groups().isEmpty()) {
      return Designs.build(formula, frame);
    }
    boolean[] all = new boolean[frame.rows()];
    Arrays.fill(all, true);
    return Designs.withGroups(formula, survey.labelled(axis), all, all);
  }
}
