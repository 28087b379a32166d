package org.unseen.benchmarks;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.unseen.cli.io.TableFiles;
import org.unseen.internal.data.Dataset;
import org.unseen.internal.fit.Problem;
import org.unseen.internal.model.FitOptions;
import org.unseen.internal.model.Option;
import org.unseen.internal.study.plan.Specimen;
import org.unseen.internal.study.plan.Study;

/** One simulated data set, and the options that fit its own model with default priors. */
record SimulatedFit(Dataset data, FitOptions options) {
  private static final String STUDY =
      """
      model = "%s"
      design = { %s }
      options = { %s }
      fit = [{ name = "fit", chains = 4, draws = 1000 }]

      %s

      [formulas]
      %s

      [truth]
      %s
      """;

  /**
   * A linear predictor with one standard normal covariate, whose slope is 0.4.
   *
   * @param per the level of its covariate; empty for an animal's
   */
  record Predictor(String part, String per, double intercept) {
    static final Predictor OCCUPANCY = new Predictor("occupancy", "site", 0.2);
    static final Predictor ABUNDANCE = new Predictor("abundance", "site", 0.7);
    static final Predictor COLONISATION = new Predictor("colonisation", "site", -1.2);
    static final Predictor EXTINCTION = new Predictor("extinction", "site", -1);
    static final Predictor AVAILABILITY = new Predictor("availability", "sample", 0.5);
    static final Predictor DETECTION = new Predictor("detection", "visit", 0);
    static final Predictor SURVIVAL = new Predictor("survival", "", 0.6);
    static final Predictor CAPTURE = new Predictor("detection", "", -0.4);
  }

  /**
   * Simulates a model, of one species or of two that are alike.
   *
   * @param truth lines for the values that no predictor gives
   */
  static SimulatedFit of(
      String model, String design, String options, String truth, Predictor... predictors) {
    StringBuilder covariates = new StringBuilder(predictors.length == 0 ? "" : "[covariates]\n");
    List<String> species = design.contains("species") ? List.of("[A]", "[B]") : List.of("");
    StringBuilder formulas = new StringBuilder();
    StringBuilder values = new StringBuilder(truth + "\n");
    for (Predictor each : predictors) {
      String name = "x" + each.part();
      String per = each.per().isEmpty() ? "" : "per = '" + each.per() + "', ";
      covariates.append(name + " = { " + per + "from = 'normal(0,1)' }\n");
      formulas.append(each.part() + " = '~ " + name + "'\n");
      for (String suffix : species) {
        values.append("'%s_Intercept%s' = %s%n".formatted(each.part(), suffix, each.intercept()));
        values.append("'%s_%s%s' = 0.4%n".formatted(each.part(), name, suffix));
      }
    }
    String text = STUDY.formatted(model, design, options, covariates, formulas, values);
    Specimen specimen =
        new Study("the benchmark", text, file -> TableFiles.read(Path.of(file)), null)
            .scenarios()
            .get(0)
            .specimen(1);
    return new SimulatedFit(
        Objects.requireNonNull(specimen.data()),
        Objects.requireNonNull(specimen.fits().get("fit")));
  }

  Problem problem(String method) {
    return Problem.of(data, options.with(Option.METHOD, method));
  }
}
