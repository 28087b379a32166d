package org.unseen.internal.study.plan;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.unseen.Estimate;
import org.unseen.GoodnessOfFit;
import org.unseen.InputException;
import org.unseen.PosteriorSummary;
import org.unseen.internal.check.Checks;
import org.unseen.internal.check.Inference;
import org.unseen.internal.data.Dataset;
import org.unseen.internal.derived.Derived;
import org.unseen.internal.diagnostics.Summariser;
import org.unseen.internal.fit.Execution;
import org.unseen.internal.fit.FitResult;
import org.unseen.internal.fit.Fitter;
import org.unseen.internal.fit.Posterior;
import org.unseen.internal.fit.Problem;
import org.unseen.internal.formula.Calculation;
import org.unseen.internal.formula.Design;
import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.model.FitOptions;
import org.unseen.internal.model.IntervalLevel;
import org.unseen.internal.model.Optimum;
import org.unseen.internal.model.Option;
import org.unseen.internal.model.Parameter;
import org.unseen.internal.model.Surface;
import org.unseen.internal.random.Rng;
import org.unseen.internal.sampler.ChainRunner;
import org.unseen.internal.sampler.Draws;
import org.unseen.internal.simulation.Blueprint;
import org.unseen.internal.simulation.StudyTable;
import org.unseen.internal.simulation.Truth;
import org.unseen.internal.study.record.Result;
import org.unseen.internal.text.Numbers;

/** Fits a model of {@code unseen fit}, and judges its headline parameters and its surfaces. */
final class ModelJudge implements Judge<Dataset> {
  // Looser than a single fit's warnings: a study averages over its fits' Monte Carlo error.
  private static final double LARGEST_RHAT = 1.05;
  private static final double LEAST_ESS = 100;
  private static final int USUAL_ESS = 400;

  private final FitOptions options;
  private final FitOptions trueModel;
  private final Map<String, Calculation> derived;
  private final boolean checked;
  private final double level;
  private final boolean calibrating;
  private final boolean curved;

  ModelJudge(
      FitOptions options,
      StudyTable fit,
      Blueprint blueprint,
      Map<String, Calculation> derived,
      double level) {
    this.options = withUsualEss(options);
    trueModel = blueprint.options();
    this.level = level;
    this.derived = derived;
    for (StudyTable table : List.of(fit, blueprint.section("options"))) {
      if (table.has("derive")) {
        throw table.refuse(
            "derive",
            "derive: a study lists these in [derived], as NAME = \"EXPRESSION\", for every fit.");
      }
    }
    boolean allChecked = blueprint.section("options").flag("check");
    checked = fit.has("check") ? fit.flag("check") : allChecked;
    calibrating = blueprint.truth().isCalibration() && options.method().isBayesian();
    curved = blueprint.truth().isCurved() || options.hasSmooth();
    if (calibrating
        && (long) options.schedule().chains() * options.schedule().draws()
            < Result.Sampled.THINNED) {
      throw fit.refuse(
          "draws",
          "calibration needs at least " + Result.Sampled.THINNED + " draws over all chains.");
    }
  }

  /** One chain does for a replicate, as each further one would need a warm-up of its own. */
  private static FitOptions withUsualEss(FitOptions options) {
    if (!options.method().isBayesian() || options.has(Option.CHAINS) || options.has(Option.DRAWS)) {
      return options;
    }
    return options.with(Option.CHAINS, 1).with(Option.ESS, options.integer(Option.ESS, USUAL_ESS));
  }

  @Override
  public FitOptions options(Dataset data, long seed) {
    FitOptions repeated = options.with(Option.SEED, seed);
    try {
      for (Derived quantity : derived(Problem.of(data, options))) {
        repeated = repeated.withDerived(quantity.name(), quantity.calculation().text());
      }
      return repeated;
    } catch (InputException refusedAgainWhenRepeated) {
      return repeated;
    }
  }

  @Override
  public List<String> rehearse(Dataset data, Truth truth) {
    try {
      data.requireDetections();
    } catch (InputException bare) {
      return List.of();
    }
    Problem problem = Problem.of(data, options);
    List<String> names = new ArrayList<>();
    problem.model().parameters().stream()
        .filter(this::isJudged)
        .forEach(one -> names.add(one.name()));
    derived(problem).forEach(quantity -> names.add(quantity.name()));
    if (checked) {
      names.add(Result.GOODNESS_OF_FIT);
    }
    return names;
  }

  @Override
  public Verdict judge(Dataset data, Truth truth, long seed, Kernels kernels) {
    Problem problem = Problem.of(data, options.with(Option.SEED, seed));
    requireTrueBaselines(problem, truth);
    Execution execution = Execution.serial(kernels);
    Verdict verdict =
        options.method().isBayesian()
            ? posterior(problem, truth, execution)
            : optimum(problem, truth, execution);
    if (checked) {
      GoodnessOfFit goodness =
          Checks.quickGoodness(Objects.requireNonNull(verdict.fit()), execution);
      verdict
          .results()
          .add(Result.tested(Result.GOODNESS_OF_FIT, goodness == null ? Double.NaN : goodness.p()));
    }
    return verdict;
  }

  /**
   * Without a factor's baseline, its next level takes over, and the same names mean other things.
   */
  private void requireTrueBaselines(Problem problem, Truth truth) {
    for (Surface surface : problem.model().surfaces()) {
      Design design = surface.design();
      for (Map.Entry<String, String> factor : design.recipe().baselines().entrySet()) {
        String column = factor.getKey() + "[" + factor.getValue() + "]";
        String contrast = surface.part().key() + "_" + column;
        if (trueModel.formula(surface.part()).hasIntercept()
            && !design.names().contains(column)
            && truth.values().keySet().stream().anyMatch(name -> name.startsWith(contrast))) {
          throw new InputException(
              "The truth has {}, but in this data set that level is the baseline of {}, so the coefficients mean something else. Either the true baseline is absent, or the formula needs relevel().",
              contrast,
              factor.getKey());
        }
      }
    }
  }

  /** The straight part of a smooth has no true value, and means little alone. */
  private boolean isJudged(Parameter parameter) {
    return parameter.isHeadline()
        && !(options.hasSmooth() && parameter.name().endsWith(").linear"));
  }

  private Verdict optimum(Problem problem, Truth truth, Execution execution) {
    FitResult fit = Fitter.fit(problem, execution);
    Optimum optimum = Objects.requireNonNull(fit.optimum());
    List<Parameter> parameters = problem.model().parameters();
    List<Result> results = new ArrayList<>();
    for (int i = 0; i < parameters.size(); i++) {
      if (isJudged(parameters.get(i))) {
        String name = parameters.get(i).name();
        results.add(
            Result.estimated(
                name,
                truth.find(name),
                IntervalLevel.change(optimum.estimates().get(i), level),
                Double.NaN));
      }
    }
    for (Derived quantity : derived(problem)) {
      results.add(
          Result.estimated(
              quantity.name(),
              truth.find(quantity.name()),
              quantity.estimate(optimum, level),
              Double.NaN));
    }
    if (curved) {
      results.addAll(
          SurfaceJudge.judge(problem.model(), Inference.of(fit), truth, level, execution));
    }
    String doubt =
        optimum.warnings().isEmpty()
            ? "The search did not settle."
            : String.join(" ", optimum.warnings());
    return new Verdict(results, optimum.converged() ? "" : doubt, fit);
  }

  private Verdict posterior(Problem problem, Truth truth, Execution execution) {
    Map<String, PosteriorSummary> summaries = new LinkedHashMap<>();
    Summariser summariser = Summariser.brief();
    ChainRunner.Run run =
        Fitter.sample(
            problem,
            execution,
            drawn -> {
              judged(problem, drawn)
                  .forEach(
                      (name, values) ->
                          summaries.put(name, summariser.summarise(values, drawn.chains(), level)));
              return summaries.values();
            });
    Draws draws = run.draws();
    Ranking ranking =
        calibrating ? new Ranking(draws, Rng.keyed(problem.options().seed(), 0)) : null;

    List<Result> results = new ArrayList<>();
    String doubt = run.review().sound() ? "" : String.join(" ", run.review().warnings());
    for (Map.Entry<String, double[]> quantity : judged(problem, draws).entrySet()) {
      String name = quantity.getKey();
      PosteriorSummary summary = Objects.requireNonNull(summaries.get(name));
      Estimate estimate =
          new Estimate(summary.mean(), summary.sd(), summary.lower(), summary.upper());
      double rank =
          ranking == null ? Double.NaN : ranking.of(quantity.getValue(), truth.find(name));
      Result.Sampled sampled = new Result.Sampled(rank, summary.rhat(), summary.essBulk());
      results.add(
          new Result(name, truth.find(name), estimate, Double.NaN, sampled, Result.Curve.NONE));
      doubt = doubt.isEmpty() ? doubt(name, summary) : doubt;
    }
    if (curved) {
      results.addAll(
          SurfaceJudge.judge(problem.model(), Inference.of(draws), truth, level, execution));
    }
    if (ranking != null) {
      results.add(ranking.ofLogLikelihood(problem.model(), truth, execution.kernels()));
    }
    Posterior posterior = new Posterior(draws, run.report(), Map.of(), doubt.isEmpty());
    FitResult.Timing untimed = new FitResult.Timing(Double.NaN, Double.NaN, Double.NaN);
    return new Verdict(
        results,
        doubt,
        new FitResult(
            problem,
            execution.kernels().name(),
            posterior,
            null,
            problem.model().review(draws),
            untimed));
  }

  /** The draws of each parameter that is judged, and of each derived quantity. */
  private Map<String, double[]> judged(Problem problem, Draws draws) {
    List<Parameter> parameters = problem.model().parameters();
    Map<String, double[]> judged = new LinkedHashMap<>();
    for (int i = 0; i < parameters.size(); i++) {
      if (isJudged(parameters.get(i))) {
        judged.put(parameters.get(i).name(), draws.of(i));
      }
    }
    for (Derived quantity : derived(problem)) {
      judged.put(quantity.name(), quantity.draws(draws));
    }
    return judged;
  }

  private List<Derived> derived(Problem problem) {
    return derived.isEmpty() ? List.of() : Derived.possible(derived, problem.names());
  }

  private static String doubt(String name, PosteriorSummary summary) {
    if (summary.rhat() > LARGEST_RHAT) {
      return "R-hat of " + name + " is " + Numbers.fixed(summary.rhat(), 3) + ".";
    }
    if (summary.essBulk() < LEAST_ESS) {
      return "Bulk ESS of " + name + " is " + Numbers.fixed(summary.essBulk(), 0) + ".";
    }
    return "";
  }
}
