package org.unseen.internal.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.unseen.PosteriorSummary;
import org.unseen.internal.derived.Derived;
import org.unseen.internal.diagnostics.Convergence;
import org.unseen.internal.diagnostics.Summariser;
import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.model.Model;
import org.unseen.internal.model.Optimum;
import org.unseen.internal.model.Option;
import org.unseen.internal.model.Parameter;
import org.unseen.internal.random.Rng;
import org.unseen.internal.sampler.ChainRunner;
import org.unseen.internal.sampler.Draws;
import org.unseen.internal.sampler.EssGoal;
import org.unseen.internal.sampler.Sampler;
import org.unseen.internal.sampler.SamplerContext;
import org.unseen.internal.sampler.Schedule;
import org.unseen.internal.sampler.Scheduler;
import org.unseen.internal.text.Words;

/** Fits a prepared model by the method in its options. */
public final class Fitter {
  private Fitter() {}

  public static FitResult fit(Problem problem, Execution execution) {
    long start = System.nanoTime();
    Kernels kernels = execution.kernels();
    Model model = problem.model();
    List<String> warnings = problem.warnings();
    if (!problem.options().method().isBayesian()) {
      Optimum optimum = execution.scheduler().call(heartbeat -> model.maximise(kernels));
      warnings.addAll(optimum.warnings());
      for (Derived quantity : problem.derived()) {
        if (Double.isNaN(quantity.estimate(optimum, 0.95).estimate())) {
          warnings.add(
              quantity.name()
                  + " has no estimate: it is undefined at the maximum, or the data leave it open.");
        }
      }
      FitResult.Timing timing = new FitResult.Timing(Double.NaN, Double.NaN, secondsSince(start));
      return new FitResult(problem, kernels.name(), null, optimum, warnings, timing);
    }
    Map<String, PosteriorSummary> summaries = new LinkedHashMap<>();
    ChainRunner.Run run =
        sample(
            problem,
            execution,
            draws -> {
              summaries.putAll(summarise(model.parameters(), draws, execution.scheduler()));
              return summaries.values();
            });
    List<String> doubts = Convergence.warnings(judged(problem, summaries), run.draws().chains());
    warnings.addAll(doubts);
    warnings.addAll(run.report().warnings());
    warnings.addAll(run.review().warnings());
    warnings.addAll(model.review(run.draws()));
    for (Derived quantity : problem.derived()) {
      double[] values = quantity.draws(run.draws());

      summaries.put(quantity.name(), new Summariser().summarise(values, run.draws().chains()));
      long undefined = Arrays.stream(values).filter(value -> !Double.isFinite(value)).count();
      if (undefined > 0) {
        warnings.add(
            Words.format(
                "{} has no summary, as it is undefined or infinite in {}.",
                quantity.name(),
                Words.count(undefined, "draw")));
      }
    }
    Posterior posterior =
        new Posterior(
            run.draws(), run.report(), summaries, doubts.isEmpty() && run.review().sound());
    FitResult.Timing timing =
        new FitResult.Timing(run.warmupSeconds(), run.samplingSeconds(), secondsSince(start));
    return new FitResult(problem, kernels.name(), posterior, null, warnings, timing);
  }

  /** Draws from the posterior as scheduled, without summarising or heeding any {@code ess}. */
  public static ChainRunner.Run sample(Problem problem, Execution execution) {
    return sample(problem, execution, draws -> List.of());
  }

  /**
   * Draws from the posterior. If the independence sampler meets a region that its proposal all but
   * misses, the run is made again with NUTS, and the first counts as warm-up.
   *
   * @param summariser sums up the quantities that any {@code ess} is for; its last call is with the
   *     draws that are returned
   */
  public static ChainRunner.Run sample(
      Problem problem,
      Execution execution,
      Function<Draws, Collection<PosteriorSummary>> summariser) {
    Schedule schedule = problem.options().schedule();
    int ess = problem.options().integer(Option.ESS, 0);
    EssGauge gauge = new EssGauge(ess, summariser);
    EssGoal goal =
        new EssGoal(
            ess, DrawBudget.limit(schedule, problem.model().parameters().size(), ess), gauge);
    DrawBudget.check(
        schedule,
        problem.model().parameters().size(),
        execution.scheduler().threads(),
        Runtime.getRuntime().maxMemory());
    long start = System.nanoTime();
    ChainRunner.Run run = attempt(problem, schedule, goal, execution);
    if (run == null) {
      Schedule safer =
          new Schedule(
              schedule.chains(), schedule.warmup(), schedule.draws(), schedule.thin(), true);
      run = Objects.requireNonNull(attempt(problem, safer, goal, execution));
    }
    double warmup = Math.max(0, secondsSince(start) - gauge.seconds() - run.samplingSeconds());
    return new ChainRunner.Run(
        run.draws(), run.report(), gauge.review(run), warmup, run.samplingSeconds());
  }

  private static ChainRunner.@Nullable Run attempt(
      Problem problem, Schedule schedule, EssGoal goal, Execution execution) {
    Model model = problem.model();
    Rng root = Rng.seeded(problem.options().seed());
    Rng tuning = root.split();
    Scheduler scheduler = execution.scheduler();
    Sampler sampler =
        scheduler.call(
            heartbeat ->
                model.sampler(
                    new SamplerContext(execution.kernels(), schedule, tuning, heartbeat)));
    ChainRunner.Run run =
        ChainRunner.run(
            sampler,
            schedule,
            goal,
            model.parameters().size(),
            root,
            scheduler,
            execution.progress());
    return run.report().stalled() && !schedule.nutsOnly() ? null : run;
  }

  private static Map<String, PosteriorSummary> summarise(
      List<Parameter> parameters, Draws draws, Scheduler scheduler) {
    List<String> names = new ArrayList<>();
    List<double[]> columns = new ArrayList<>();
    for (int i = 0; i < parameters.size(); i++) {
      if (parameters.get(i).role() != Parameter.Role.BASIS) {
        names.add(parameters.get(i).name());
        columns.add(draws.of(i));
      }
    }
    return Summaries.of(names, columns, draws.chains(), scheduler);
  }

  private static double secondsSince(long start) {
    return (System.nanoTime() - start) / 1e9;
  }

  /** Among thousands of groups, some would miss the usual limits by chance. */
  private static Map<String, PosteriorSummary> judged(
      Problem problem, Map<String, PosteriorSummary> summaries) {
    Map<String, PosteriorSummary> judged = new LinkedHashMap<>(summaries);
    for (Parameter parameter :
        problem.options().hasGroups() ? problem.model().parameters() : List.<Parameter>of()) {
      if (parameter.role() == Parameter.Role.DETAIL) {
        judged.computeIfPresent(
            parameter.name(), (name, summary) -> Convergence.isPassable(summary) ? null : summary);
      }
    }
    return judged;
  }
}
