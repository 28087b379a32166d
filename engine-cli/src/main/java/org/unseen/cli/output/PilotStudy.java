package org.unseen.cli.output;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import org.unseen.CaptureModel;
import org.unseen.Estimate;
import org.unseen.InputException;
import org.unseen.Mixture;
import org.unseen.cli.io.AtomicFiles;
import org.unseen.internal.check.PointEstimates;
import org.unseen.internal.check.SpeciesEstimates;
import org.unseen.internal.check.UsedVisits;
import org.unseen.internal.data.CaptureHistories;
import org.unseen.internal.data.SpeciesMatrix;
import org.unseen.internal.data.SurveyData;
import org.unseen.internal.fit.FitResult;
import org.unseen.internal.fit.Problem;
import org.unseen.internal.formula.Variable;
import org.unseen.internal.model.FitOptions;
import org.unseen.internal.model.FitSetting;
import org.unseen.internal.model.ModelKind;
import org.unseen.internal.model.Option;
import org.unseen.internal.model.Parameter;
import org.unseen.internal.model.Part;
import org.unseen.internal.simulation.Regressors;
import org.unseen.internal.text.Numbers;

/**
 * A study file whose truth is a fit's estimates, and whose designs are the pilot and larger ones.
 */
public final class PilotStudy {
  private static final int REPLICATES = 200;
  private static final int DIGITS = 8;

  private final Path file;
  private final Path covariateFile;
  private final Problem problem;

  /** Refuses, before the fit, a model that makes no study or a file that cannot be written. */
  public PilotStudy(Path file, Path data, Problem problem) {
    if (problem.options().hasSmooth()) {
      throw new InputException(
          "--study needs true coefficients, which a smooth lacks. Fit a polynomial instead, or"
              + " write the curve in a study as an expression.");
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

  /** Writes the study, and beside it the pilot's covariates if the formulas use any. */
  public void write(FitResult fit) {
    FitOptions options = problem.options();
    Map<String, String> truth = truth(fit);
    Map<String, String> design = new LinkedHashMap<>();
    Map<String, String> covariates = new LinkedHashMap<>();
    if (problem.data() instanceof SurveyData survey) {
      survey(survey, design, covariates);
    } else if (problem.data() instanceof SpeciesMatrix matrix) {
      design.put("sites", multiples(matrix.sites()));
      design.put("visits", Integer.toString(options.integer(Option.VISITS, 1)));
    } else if (problem.data() instanceof CaptureHistories histories) {
      // Mt has a true value for each occasion, so their number cannot vary.
      design.put(
          "occasions",
          options.captureModel() == CaptureModel.MT
              ? Integer.toString(histories.occasions())
              : multiples(histories.occasions()));
    }
    if (options.kind() == ModelKind.OCCUPANCY && species().size() > 1) {
      design.put("species", Integer.toString(species().size()));
    }
    Map<String, String> priors = new LinkedHashMap<>();
    options
        .priors()
        .forEach((name, prior) -> priors.put(asSimulated(name), Toml.quoted(prior.toString())));
    if (options.mixture() == Mixture.GAMMA) {
      // The sites' rates are drawn from this prior, so the study needs even its default.
      priors.put(
          "lambda", Toml.quoted(Objects.requireNonNull(problem.priors().used().get("lambda"))));
    }
    Map<String, String> top = new LinkedHashMap<>();
    top.put("format", "1");
    top.put("model", Toml.quoted(options.kind().word()));
    top.put("replicates", Integer.toString(REPLICATES));
    top.put("seed", "1");
    AtomicFiles.write(
        file,
        "# A power analysis from a pilot survey, whose estimates stand as the truth.\n"
            + "# Edit any value, or try several with { vary = [...] }.\n"
            + Toml.pairs(top)
            + Toml.table("[design]", design)
            + Toml.table("[covariates]", covariates)
            + Toml.table("[formulas]", given(setting -> setting instanceof Part))
            + Toml.table(
                "[options]",
                given(setting -> setting instanceof Option option && option.describesModel()))
            + Toml.table("[priors]", priors)
            + Toml.table("[truth]", truth)
            + Toml.table(
                "[[fit]]",
                Map.of("method", Toml.quoted(options.method().name().toLowerCase(Locale.ROOT)))));
  }

  private void survey(
      SurveyData survey, Map<String, String> design, Map<String, String> covariates) {
    PilotCovariates pilot =
        new PilotCovariates(survey, new UsedVisits(problem), problem.model().surfaces());
    design.put("sites", multiples(pilot.sites()));
    design.put("visits", Integer.toString(survey.visits()));
    design.put("missed", Numbers.rounded(pilot.missed(), 2));
    for (Variable variable : pilot.variables()) {
      covariates.put(
          variable.name(), "{ per = \"" + variable.axis().word() + "\", from = \"file\" }");
    }
    if (!covariates.isEmpty()) {
      design.put("file", Toml.quoted(covariateFile.getFileName().toString()));
      pilot.write(covariateFile);
    }
  }

  /** The top-level parameters, with N in place of the inclusion of a padded list. */
  private Map<String, String> truth(FitResult fit) {
    Map<String, Estimate> estimates = PointEstimates.of(fit);
    Map<String, String> truth = new LinkedHashMap<>();
    for (Parameter parameter : problem.model().parameters()) {
      String name = parameter.name();
      boolean main = parameter.role() == Parameter.Role.MAIN && !name.equals("inclusion");
      if (main || name.equals("N")) {
        double value = Objects.requireNonNull(estimates.get(name)).estimate();
        if (!Double.isFinite(value)) {
          throw new InputException(
              "No study was written, as the fit has no estimate of "
                  + name
                  + ". A Bayesian fit would give one.");
        }
        truth.put(
            asSimulated(name),
            name.equals("N") ? Numbers.fixed(value, 0) : Numbers.rounded(value, DIGITS));
      }
    }
    return truth;
  }

  /** A study calls interacting species A, B and so on, in their order. */
  private String asSimulated(String name) {
    List<String> species = problem.model().coupling() == null ? List.of() : species();
    for (int k = 0; k < species.size(); k++) {
      for (int l = k + 1; l < species.size(); l++) {
        if (name.equals("interaction[" + species.get(k) + ":" + species.get(l) + "]")) {
          return "interaction[" + (char) ('A' + k) + ":" + (char) ('A' + l) + "]";
        }
      }
      String own = "[" + species.get(k) + "]";
      if (name.endsWith(own)) {
        return name.substring(0, name.length() - own.length()) + "[" + (char) ('A' + k) + "]";
      }
    }
    return name;
  }

  private List<String> species() {
    return SpeciesEstimates.names(problem.data());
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
