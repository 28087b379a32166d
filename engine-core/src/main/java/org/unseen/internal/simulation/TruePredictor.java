package org.unseen.internal.simulation;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.unseen.InputException;
import org.unseen.internal.formula.Design;
import org.unseen.internal.formula.Expression;
import org.unseen.internal.formula.GroupTerm;
import org.unseen.internal.formula.Grouping;
import org.unseen.internal.model.Part;
import org.unseen.internal.model.Scale;
import org.unseen.internal.random.KeyedDraws;

/** The true linear predictor of one part of a model: a regression, or any expression. */
public final class TruePredictor {
  private final Part part;
  private final Scale scale;
  private final BiFunction<BlankSurvey, Truth, double[]> linear;

  TruePredictor(Blueprint blueprint, Part part, Scale scale) {
    this.scale = scale;
    this.part = part;
    linear =
        blueprint.truth().section().has(part.key())
            ? expression(blueprint, part)
            : regression(blueprint, part);
  }

  /**
   * The probabilities or means of a predictor. Equal rows often come in runs, which share the work.
   */
  private double[] natural(double[] values) {
    double[] natural = new double[values.length];
    for (int row = 0, end = 1; row < values.length; row = end++) {
      while (end < values.length && values[end] == values[row]) {
        end++;
      }
      Arrays.fill(natural, row, end, scale.natural(values[row]));
      if (!Double.isFinite(natural[row])) {
        throw new InputException(
            "The true "
                + part.key()
                + " is undefined or infinite for some values of the covariates.");
      }
    }
    return natural;
  }

  /** The probabilities over a survey's rows, after any noise. Do not change them. */
  public double[] chances(BlankSurvey survey, Truth truth, DetectionNoise noise) {
    double[] values = linear.apply(survey, truth);
    double[] natural = noted(values, survey, truth);
    if (noise.isNone()) {
      return natural;
    }
    noise.addTo(values, survey);
    return natural(values);
  }

  public double[] chances(BlankSurvey survey, Truth truth) {
    return chances(survey, truth, DetectionNoise.NONE);
  }

  /** The predictor over a survey's sites or visits. Its surface is noted in the truth. */
  public double[] evaluate(BlankSurvey survey, Truth truth) {
    double[] values = linear.apply(survey, truth);
    noted(values, survey, truth);
    return values;
  }

  private double[] noted(double[] values, BlankSurvey survey, Truth truth) {
    double[] natural = natural(values);
    // A fit has a row for each kind of animal that was caught, so its rows are not these.
    if (!survey.isOfAnimals()) {
      truth.putSurface(part, natural);
    }
    return natural;
  }

  private static BiFunction<BlankSurvey, Truth, double[]> regression(
      Blueprint blueprint, Part part) {
    Regressors regressors = blueprint.regressors(part, true);
    List<String> names =
        regressors.names().stream().map(column -> part.key() + "_" + column).toList();
    names.forEach(name -> blueprint.truth().declare(name, Support.REAL, part.key()));
    for (GroupTerm term : blueprint.options().formula(part).groups()) {
      blueprint
          .truth()
          .declare(Grouping.deviationName(part.key(), term), Support.NON_NEGATIVE, "sd");
    }
    return (survey, truth) -> {
      double[] coefficients = new double[names.size()];
      Arrays.setAll(coefficients, column -> truth.get(names.get(column)));
      Design design = regressors.of(survey);
      double[] linear = Regressors.linear(design, coefficients);
      design.groups().forEach(group -> addEffects(part, group, survey, truth, linear));
      return linear;
    };
  }

  /** A level takes the random number of its first row, which it keeps in a larger survey. */
  private static void addEffects(
      Part part, Grouping group, BlankSurvey survey, Truth truth, double[] linear) {
    String name = Grouping.deviationName(part.key(), group.term());
    KeyedDraws draws = survey.draws(name, part.axis());
    double[] effects = new double[group.levels().size()];
    Arrays.fill(effects, Double.NaN);
    for (int row = 0; row < linear.length; row++) {
      int level = group.codes()[row];
      if (Double.isNaN(effects[level])) {
        effects[level] = truth.get(name) * draws.normal(row);
        truth.put(group.effectName(part.key(), level), effects[level]);
      }
      linear[row] += effects[level];
    }
  }

  private static BiFunction<BlankSurvey, Truth, double[]> expression(
      Blueprint blueprint, Part part) {
    StudyTable given = blueprint.truth().section();
    String text = given.text(part.key(), "");
    Expression expression = given.at(part.key(), () -> Expression.parse(text));
    Function<BlankSurvey, double[]> values =
        survey -> expression.evaluate(survey.frame(part.axis()));
    BlankSurvey example = blueprint.survey().example();
    if (Arrays.stream(given.at(part.key(), () -> values.apply(example))).anyMatch(Double::isNaN)) {
      throw given.refuse(
          part.key(),
          part.key()
              + " is undefined for some values of the covariates. Look for the log or the root of a"
              + " negative number.");
    }
    blueprint.truth().noteCurve();
    return (survey, truth) -> values.apply(survey);
  }
}
