package org.unseen.internal.simulation;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.unseen.InputException;
import org.unseen.internal.formula.Expression;
import org.unseen.internal.model.Option;
import org.unseen.internal.model.Scale;

/** The true linear predictor of one part of a model: a regression, or any expression. */
public final class TruePredictor {
  private final String part;
  private final Scale scale;
  private final BiFunction<BlankSurvey, Truth, double[]> linear;

  TruePredictor(Blueprint blueprint, Option option, Scale scale) {
    this.scale = scale;
    part = option.key();
    linear =
        blueprint.truth().section().has(part)
            ? expression(blueprint, option)
            : regression(blueprint, option);
  }

  /** The predictor over a survey's sites or visits. Its surface is noted in the truth. */
  public double[] evaluate(BlankSurvey survey, Truth truth) {
    double[] values = linear.apply(survey, truth);
    double[] natural = new double[values.length];
    for (int row = 0; row < values.length; row++) {
      natural[row] = scale.natural(values[row]);
      if (!Double.isFinite(natural[row])) {
        throw new InputException(
            "The true " + part + " is undefined or infinite for some values of the covariates.");
      }
    }
    truth.putSurface(part, natural);
    return values;
  }

  private static BiFunction<BlankSurvey, Truth, double[]> regression(
      Blueprint blueprint, Option option) {
    Regressors regressors = blueprint.regressors(option);
    List<String> names =
        regressors.names().stream().map(column -> option.key() + "_" + column).toList();
    names.forEach(name -> blueprint.truth().declare(name, Support.REAL, option.key()));
    return (survey, truth) -> {
      double[] coefficients = new double[names.size()];
      Arrays.setAll(coefficients, column -> truth.get(names.get(column)));
      return Regressors.linear(regressors.of(survey), coefficients);
    };
  }

  private static BiFunction<BlankSurvey, Truth, double[]> expression(
      Blueprint blueprint, Option option) {
    StudyTable given = blueprint.truth().section();
    String text = given.text(option.key(), "");
    Expression expression = given.at(option.key(), () -> Expression.parse(text));
    Function<BlankSurvey, double[]> values =
        survey ->
            expression.evaluate(
                option == Option.DETECTION ? survey.visitFrame() : survey.siteFrame());
    BlankSurvey example = blueprint.survey().example();
    if (Arrays.stream(given.at(option.key(), () -> values.apply(example)))
        .anyMatch(Double::isNaN)) {
      throw given.refuse(
          option.key(),
          option.key()
              + " is undefined for some values of the covariates. Look for the log or the root of a"
              + " negative number.");
    }
    blueprint.truth().noteCurve();
    return (survey, truth) -> values.apply(survey);
  }
}
