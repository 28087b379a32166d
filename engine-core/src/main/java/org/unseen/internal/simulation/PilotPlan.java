package org.unseen.internal.simulation;

import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.unseen.Estimate;
import org.unseen.InputException;
import org.unseen.internal.data.Axis;
import org.unseen.internal.data.CaptureHistories;
import org.unseen.internal.data.Dataset;
import org.unseen.internal.data.SpeciesMatrix;
import org.unseen.internal.data.SurveyData;
import org.unseen.internal.data.Table;
import org.unseen.internal.formula.Design;
import org.unseen.internal.formula.Smooth;
import org.unseen.internal.formula.Variable;
import org.unseen.internal.model.FitOptions;
import org.unseen.internal.model.Model;
import org.unseen.internal.model.Option;
import org.unseen.internal.model.Parameter;
import org.unseen.internal.model.Part;
import org.unseen.internal.model.Surface;
import org.unseen.internal.model.UsedVisits;
import org.unseen.internal.prior.Priors;
import org.unseen.internal.text.Numbers;

/**
 * The design and the truth from which a study would simulate surveys like one that was fitted. It
 * starts with what every model shares, and {@link Simulator#retrace} adds a model's own.
 */
public final class PilotPlan {
  /**
   * One value of the design.
   *
   * @param varies whether a study should try others too
   */
  public record Size(double value, boolean varies) {}

  private static final int LEAST_SITES = 15;
  private static final int SITES_FOR_A_PARAMETER = 3;

  private final Dataset data;
  private final FitOptions options;
  private final Model model;
  private final Priors priors;
  private final Map<String, Size> design = new LinkedHashMap<>();
  private final Set<String> trueValues = new HashSet<>();
  private final Map<String, String> keptPriors = new LinkedHashMap<>();
  private final Map<String, String> simulatedNames = new HashMap<>();
  private @Nullable PilotCovariates covariates;
  private final Map<Part, String> trueFormulas = new EnumMap<>(Part.class);
  private @Nullable PilotAnimals animals;

  public PilotPlan(Dataset data, FitOptions options, Model model, Priors priors) {
    this.data = data;
    this.options = options;
    this.model = model;
    this.priors = priors;
    if (data instanceof SurveyData survey) {
      covariates = new PilotCovariates(survey, new UsedVisits(data, model), model.surfaces());
      vary("sites", covariates.sites());
      if (survey.seasons().count() > 1) {
        fix(survey.seasons().noun() + "s", survey.seasons().count());
      }
      fix("visits", survey.shape().visitsPerSeason());
      fix("missed", Double.parseDouble(Numbers.rounded(covariates.missed(), 2)));
    } else if (data instanceof CaptureHistories histories) {
      animals = PilotAnimals.of(histories, model.surfaces());
    } else if (data instanceof SpeciesMatrix matrix) {
      int visits = options.integer(Option.VISITS, 1);
      vary("sites", matrix.sites());
      fix("visits", visits);
      if (!options.variables().isEmpty()) {
        SurveyData sites =
            SurveyData.builder(matrix.source(), matrix.sites(), visits)
                .siteNames(matrix.siteNames())
                .siteCovariates(matrix.covariates())
                .build(new int[matrix.sites() * visits]);
        covariates = new PilotCovariates(sites, new UsedVisits(sites, model), model.surfaces());
      }
    }
    for (Parameter parameter : model.parameters()) {
      if (parameter.role() == Parameter.Role.MAIN) {
        trueValues.add(parameter.name());
      }
    }
    options.priors().forEach((name, prior) -> keptPriors.put(name, prior.toString()));
  }

  public Dataset data() {
    return data;
  }

  public FitOptions options() {
    return options;
  }

  public Model model() {
    return model;
  }

  public void fix(String key, double value) {
    design.put(key, new Size(value, false));
  }

  public void vary(String key, int value) {
    design.put(key, new Size(value, true));
  }

  /** Makes one parameter's estimate a true value, in place of another's. */
  public void substitute(String parameter, String dropped) {
    trueValues.add(parameter);
    trueValues.remove(dropped);
  }

  /** Passes a prior on to the study, even if it was the default. */
  public void keepPrior(String name) {
    keptPriors.put(name, Objects.requireNonNull(priors.used().get(name)));
  }

  /** Notes that the simulator has another name for a parameter. */
  public void rename(String fitted, String simulated) {
    simulatedNames.put(fitted, simulated);
  }

  /**
   * Turns each part's fitted smooths into a covariate, which the true formula takes as an offset.
   * Its other terms keep their coefficients.
   */
  public void freezeSmooths(double[] parameters) {
    for (Surface surface : model.surfaces()) {
      Design columns = surface.design();
      if (columns.smooths().isEmpty()) {
        continue;
      }
      double[] curve = new double[columns.rows()];
      for (Smooth smooth : columns.smooths()) {

        for (int column = smooth.linearColumn(); column < smooth.to(); column++) {
          double coefficient = parameters[surface.coefficients()[column]];
          double[] values = columns.column(column);
          Arrays.setAll(curve, row -> curve[row] + coefficient * values[row]);
        }
        trueValues.removeIf(name -> name.contains(surface.part().key() + "_" + smooth.label()));
      }
      String name =
          Objects.requireNonNull(covariates)
              .add(surface.part().key() + "_curve", surface.axis(), curve);
      trueFormulas.put(surface.part(), columns.formula().withOffsetForSmooths(name));
    }
  }

  /** The true formulas that differ from the fit's. */
  public Map<Part, String> trueFormulas() {
    return Collections.unmodifiableMap(trueFormulas);
  }

  /** The numbers of sites to try. Slopes of detection count only if there are no others. */
  public PilotSizes sizes(Map<String, Estimate> estimates) {
    Map<String, Estimate> effects = new LinkedHashMap<>();
    for (Parameter parameter : model.parameters()) {
      String name = parameter.name();
      boolean slope =
          !name.contains("_" + Design.INTERCEPT)
              && (name.startsWith("interaction")
                  || Stream.of(Part.values()).anyMatch(part -> name.startsWith(part.key() + "_")));
      if (slope && trueValues.contains(name)) {
        effects.put(
            simulatedNames.getOrDefault(name, name), Objects.requireNonNull(estimates.get(name)));
      }
    }
    Predicate<String> nuisance = name -> name.startsWith(Part.DETECTION.key());
    if (!effects.keySet().stream().allMatch(nuisance)) {
      effects.keySet().removeIf(nuisance);
    }
    int pilot = (int) Objects.requireNonNull(design.get("sites")).value();
    int least =
        Math.max(
            Math.max(LEAST_SITES, SITES_FOR_A_PARAMETER * trueValues.size()),
            covariates == null ? 0 : covariates.leastForLevels());
    return PilotSizes.of(pilot, Math.min(pilot, least), effects);
  }

  public Map<String, Size> design() {
    return Collections.unmodifiableMap(design);
  }

  /** The covariates that the formulas use. */
  public List<Variable> variables() {
    return animals != null
        ? animals.variables()
        : covariates == null ? List.of() : covariates.variables();
  }

  /** What a study calls the level of one of the {@link #variables}. */
  public String level(Variable variable) {
    if (animals != null) {
      return "animal";
    }
    return variable.axis() == Axis.SEASON && data instanceof SurveyData survey
        ? survey.seasons().noun()
        : variable.axis().word();
  }

  /** Their values at the pilot's sites, if there are any {@link #variables}. */
  public Table covariates() {
    return animals != null ? animals.table() : Objects.requireNonNull(covariates).table();
  }

  public Map<String, String> priors() {
    Map<String, String> renamed = new LinkedHashMap<>();
    keptPriors.forEach(
        (name, prior) -> renamed.put(simulatedNames.getOrDefault(name, name), prior));
    return renamed;
  }

  /** The true values, from the fit's estimates. A total is a whole number. */
  public Map<String, Double> truth(Map<String, Estimate> estimates) {
    Map<String, Double> truth = new LinkedHashMap<>();
    for (Parameter parameter : model.parameters()) {
      String name = parameter.name();
      if (trueValues.contains(name)) {
        double value = Objects.requireNonNull(estimates.get(name)).estimate();
        if (!Double.isFinite(value)) {
          throw new InputException(
              "No study was written, as the fit has no estimate of {}. A Bayesian fit would give one.",
              name);
        }
        truth.put(
            simulatedNames.getOrDefault(name, name),
            parameter.role() == Parameter.Role.TOTAL ? Math.rint(value) : value);
      }
    }
    return truth;
  }
}
