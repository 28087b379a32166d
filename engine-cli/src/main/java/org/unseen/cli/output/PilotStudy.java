package org.unseen.cli.output;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.unseen.Estimate;
import org.unseen.GoodnessOfFit;
import org.unseen.InputException;
import org.unseen.cli.io.AtomicFiles;
import org.unseen.cli.io.CsvFiles;
import org.unseen.internal.check.Checks;
import org.unseen.internal.check.PointEstimates;
import org.unseen.internal.data.CaptureHistories;
import org.unseen.internal.fit.Execution;
import org.unseen.internal.fit.FitResult;
import org.unseen.internal.fit.Problem;
import org.unseen.internal.formula.Variable;
import org.unseen.internal.model.FitOptions;
import org.unseen.internal.model.FitSetting;
import org.unseen.internal.model.Option;
import org.unseen.internal.model.Part;
import org.unseen.internal.simulation.PilotPlan;
import org.unseen.internal.simulation.PilotSizes;
import org.unseen.internal.simulation.Regressors;
import org.unseen.internal.text.Numbers;
import org.unseen.internal.text.Words;

/**
 * A study file whose truth is a fit's estimates, and whose designs span those that matter for its
 * effects.
 */
public final class PilotStudy {
  private static final int REPLICATES = 200;
  private static final int DIGITS = 8;
  private static final String GROUPS_NOTE =
      """
    # More sites fill the pilot's own groups. For more groups, of 8 sites each, give the group's
    # covariate as { per = "site", each = 8 }.
    """;
  private static final double POOR_FIT = 0.05;

  private final Path file;
  private final Path covariateFile;
  private final Problem problem;

  /** Refuses, before the fit, a model that makes no study or a file that cannot be written. */
  public PilotStudy(Path file, Path data, Problem problem) {
    if (problem.options().has(Option.NAIVE)) {
      throw new InputException(
          "--study needs a true detection, which --naive ignores. Leave that out, and add a [[fit]] with naive = true to the study.");
    }
    if (problem.options().hasSmooth() && problem.data() instanceof CaptureHistories) {
      throw new InputException(
          "--study cannot make a truth from a smooth of marked animals. Fit a polynomial instead, or write the curve in a study as an expression.");
    }
    for (Part part : problem.options().kind().parts()) {
      if (problem.options().has(part)) {
        Regressors.requireStableColumns(problem.options().formula(part));
      }
    }
    AtomicFiles.prepare(file, data);
    if (Files.exists(file)) {
      throw new InputException(
          "--study writes a new study, but "
              + file
              + " exists and may hold your edits. Delete it, or choose another name.");
    }
    this.file = file;
    this.problem = problem;
    covariateFile =
        file.resolveSibling(
            file.getFileName().toString().replaceFirst("\\.toml$", "") + ".pilot.csv");
    AtomicFiles.prepare(covariateFile, data);
  }

  /**
   * Writes the study, and beside it the pilot's covariates if the formulas use any.
   *
   * @param checks those of the fit, if it had any; its goodness of fit is otherwise tested here
   * @return the cautions that the study carries
   */
  public List<String> write(FitResult fit, @Nullable Checks checks, Execution execution) {
    FitOptions options = problem.options();
    PilotPlan plan = new PilotPlan(problem.data(), options, problem.model(), problem.priors());
    problem.family().simulator().retrace(plan);
    Map<String, Estimate> estimates = PointEstimates.of(fit);
    plan.freezeSmooths(PointEstimates.row(fit));
    Map<String, String> truth = new LinkedHashMap<>();
    plan.truth(estimates).forEach((name, value) -> truth.put(name, Numbers.rounded(value, DIGITS)));
    Map<String, String> design = new LinkedHashMap<>();
    plan.design()
        .forEach(
            (key, size) ->
                design.put(
                    key,
                    size.varies() ? multiples((int) size.value()) : Numbers.exact(size.value())));
    PilotPlan.Size sites = plan.design().get("sites");
    if (sites != null && sites.varies()) {
      PilotSizes sizes = plan.sizes(estimates);
      design.put("sites", "{ vary = " + sizes.sites() + " }");
      truth.computeIfPresent(
          sizes.weakened(),
          (name, value) ->
              "{ vary = ["
                  + Numbers.rounded(sizes.share() * Double.parseDouble(value), 2)
                  + ", "
                  + value
                  + "] }");
    }
    Map<String, String> formulas = given(setting -> setting instanceof Part);
    Map<String, String> fitted = new LinkedHashMap<>();
    fitted.put("method", Toml.quoted(options.method().name().toLowerCase(Locale.ROOT)));
    plan.trueFormulas()
        .forEach(
            (part, formula) ->
                fitted.put(
                    part.key(),
                    Objects.requireNonNull(formulas.put(part.key(), Toml.quoted(formula)))));
    Map<String, String> covariates = new LinkedHashMap<>();
    for (Variable variable : plan.variables()) {
      covariates.put(
          variable.name(), "{ per = \"" + plan.level(variable) + "\", from = \"file\" }");
    }
    if (!covariates.isEmpty()) {
      design.put("file", Toml.quoted(covariateFile.getFileName().toString()));
      CsvFiles.write(covariateFile, plan.covariates());
    }
    Map<String, String> priors = new LinkedHashMap<>();
    plan.priors().forEach((name, prior) -> priors.put(name, Toml.quoted(prior)));
    Map<String, String> top = new LinkedHashMap<>();
    top.put("format", "1");
    top.put("model", Toml.quoted(options.kind().word()));
    top.put("replicates", Integer.toString(REPLICATES));
    top.put("seed", "1");
    List<String> cautions = cautions(fit, checks, execution);
    cautions.forEach(caution -> top.put("caution", Toml.quoted(caution)));
    AtomicFiles.write(
        file,
        "# A power analysis from a pilot survey, whose estimates stand as the truth.\n"
            + "# Edit any value, or try several with { vary = [...] }.\n"
            + (options.hasGroups() ? GROUPS_NOTE : "")
            + Toml.pairs(top)
            + Toml.table("[design]", design)
            + Toml.table("[covariates]", covariates)
            + Toml.table("[formulas]", formulas)
            + Toml.table(
                "[options]",
                given(setting -> setting instanceof Option option && option.describesModel()))
            + Toml.table("[priors]", priors)
            + Toml.table("[truth]", truth)
            + Toml.table("[[fit]]", fitted));
    return cautions;
  }

  private static List<String> cautions(
      FitResult fit, @Nullable Checks checks, Execution execution) {
    GoodnessOfFit goodness =
        checks != null && checks.discrepancies() != null
            ? checks.discrepancies().summary()
            : Checks.quickGoodness(fit, execution);
    if (goodness == null || !(goodness.p() <= POOR_FIT)) {
      return List.of();
    }
    return List.of(
        Words.format(
            "The model fits the pilot survey poorly (p {}). This study simulates from that model, so it probably overstates power. Mend the model, or add [violations].",
            goodness.p() < 0.001 ? "< 0.001" : "= " + Numbers.fixed(goodness.p(), 3)));
  }

  private Map<String, String> given(Predicate<FitSetting> wanted) {
    Map<String, String> values = new LinkedHashMap<>();
    problem
        .options()
        .given()
        .forEach(
            (option, text) -> {
              if (wanted.test(option)) {
                values.put(
                    option.key(),
                    text.matches("true|\\d+") && option instanceof Option
                        ? text
                        : Toml.quoted(text));
              }
            });
    return values;
  }

  private static String multiples(int size) {
    return "{ vary = [" + size + ", " + 2 * size + ", " + 4 * size + "] }";
  }
}
