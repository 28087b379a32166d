package org.unseen.internal.fit;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.unseen.Estimate;
import org.unseen.internal.derived.Derived;
import org.unseen.internal.model.Optimum;
import org.unseen.internal.model.Parameter;
import org.unseen.internal.sampler.Schedule;

/**
 * A finished fit. It has either a posterior or an optimum.
 *
 * @param problem what was fitted
 * @param backend the name of the kernels
 * @param posterior the result of a Bayesian method
 * @param optimum the result of a likelihood method
 * @param warnings everything the user should know, in plain words
 * @param timing where the time went
 */
public record FitResult(
    Problem problem,
    String backend,
    @Nullable Posterior posterior,
    @Nullable Optimum optimum,
    List<String> warnings,
    Timing timing) {

  /**
   * Wall-clock seconds.
   *
   * @param warmup in tuning, shared and in each chain; NaN for a likelihood method
   * @param sampling in drawing, without warm-up or summaries; NaN for a likelihood method
   * @param total in the whole fit, summaries included
   */
  public record Timing(double warmup, double sampling, double total) {}

  /**
   * A likelihood method's estimates by name, without spline coefficients, then derived ones; else
   * empty.
   */
  public Map<String, Estimate> estimates() {
    Map<String, Estimate> estimates = new LinkedHashMap<>();
    List<Parameter> parameters = problem.model().parameters();
    for (int i = 0; optimum != null && i < parameters.size(); i++) {
      if (parameters.get(i).role() != Parameter.Role.BASIS) {
        estimates.put(parameters.get(i).name(), optimum.estimates().get(i));
      }
    }
    if (optimum != null) {
      for (Derived quantity : problem.derived()) {
        estimates.put(quantity.name(), quantity.estimate(optimum, 0.95));
      }
    }
    return estimates;
  }

  /** The sampling that was done, which an {@code ess} may have made longer than was planned. */
  public Schedule schedule() {
    Schedule planned = problem.options().schedule();
    int draws = posterior == null ? planned.draws() : posterior.draws().perChain();
    return new Schedule(
        planned.chains(), planned.warmup(), draws, planned.thin(), planned.nutsOnly());
  }

  /** The same fit with more warnings, such as those of its checks. */
  public FitResult withWarnings(List<String> more) {
    List<String> all = new ArrayList<>(warnings);
    all.addAll(more);
    return new FitResult(problem, backend, posterior, optimum, all, timing);
  }

  public boolean converged() {
    return posterior != null ? posterior.converged() : Objects.requireNonNull(optimum).converged();
  }
}
