package org.unseen.api;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.unseen.Backend;
import org.unseen.Estimate;
import org.unseen.InputException;
import org.unseen.Method;
import org.unseen.PosteriorSummary;
import org.unseen.internal.check.Checks;
import org.unseen.internal.check.Forecaster;
import org.unseen.internal.check.Inference;
import org.unseen.internal.check.LatentStates;
import org.unseen.internal.check.Predictor;
import org.unseen.internal.check.Quantity;
import org.unseen.internal.fit.Execution;
import org.unseen.internal.fit.FitResult;
import org.unseen.internal.fit.Posterior;
import org.unseen.internal.model.Model;
import org.unseen.internal.model.Optimum;
import org.unseen.internal.sampler.Draws;
import org.unseen.internal.text.Words;

/**
 * A fitted model. A Bayesian fit has summaries and draws; a likelihood fit has estimates and a
 * log-likelihood. Asking for the other kind throws {@link IllegalStateException}.
 */
public final class Fit {
  private final FitResult result;
  private final Backend backend;
  private final int threads;

  Fit(FitResult result, Backend backend, int threads) {
    this.result = result;
    this.backend = backend;
    this.threads = threads;
  }

  /** The method that was used. */
  public Method method() {
    return result.problem().options().method();
  }

  /** The names of the parameters, such as {@code abundance_forest}, in the order of the summary. */
  public List<String> parameters() {
    Posterior posterior = result.posterior();
    return List.copyOf(
        posterior != null ? posterior.summaries().keySet() : result.estimates().keySet());
  }

  /** A parameter's posterior and its diagnostics. */
  public PosteriorSummary summary(String parameter) {
    return named(posterior().summaries(), parameter);
  }

  /** A copy of a parameter's draws, as {@code [chain][draw]}. */
  public double[][] draws(String parameter) {
    Map<String, Integer> positions = new LinkedHashMap<>();
    for (String name : result.problem().reportedNames()) {
      positions.put(name, positions.size());
    }
    Draws draws = result.problem().reported(posterior().draws());
    double[] all = draws.of(named(positions, parameter));
    double[][] byChain = new double[draws.chains()][];
    Arrays.setAll(
        byChain,
        chain -> Arrays.copyOfRange(all, chain * draws.perChain(), (chain + 1) * draws.perChain()));
    return byChain;
  }

  /** A parameter's maximum-likelihood estimate, with its standard error and 95% interval. */
  public Estimate estimate(String parameter) {
    optimum();
    return named(result.estimates(), parameter);
  }

  /** The log-likelihood at the estimates, with all its constants. */
  public double logLikelihood() {
    return optimum().logLikelihood();
  }

  /** Akaike's information criterion. */
  public double aic() {
    return optimum().aic();
  }

  /** The Bayesian information criterion, with the number of sites or animals as the sample size. */
  public double bic() {
    return optimum().bic();
  }

  /** The Laplace approximation of the log marginal likelihood; NaN if the model has none. */
  public double logMarginalLikelihood() {
    return optimum().logMarginalLikelihood();
  }

  /** The effective degrees of freedom of each smooth term. */
  public Map<String, Double> smooths() {
    return Collections.unmodifiableMap(optimum().smooths());
  }

  /** The prior that each parameter had. */
  public Map<String, String> priors() {
    return result.problem().priors().used();
  }

  /** Whether the diagnostics raised no doubt. If not, {@link #warnings()} says why. */
  public boolean converged() {
    return result.converged();
  }

  /** What one should know before trusting the result. */
  public List<String> warnings() {
    return List.copyOf(result.warnings());
  }

  /** The kernels that were at work by the end: {@link Backend#SIMD} or {@link Backend#SCALAR}. */
  public Backend backend() {
    return Backend.valueOf(result.backend().toUpperCase(Locale.ROOT));
  }

  /**
   * Predicts for new sites, with the fit's own scaling, factor levels and knots. Detection is left
   * out, with a warning, if its covariates are not given.
   */
  public Predictions predict(NewSites sites) {
    try (Execution execution = Executions.of(backend, threads)) {
      Forecaster.Predictions predicted =
          Forecaster.of(result).predict(sites.data(), List.of(), execution);
      return new Predictions(predicted.quantities(), predicted.warnings());
    }
  }

  /**
   * The estimates at the surveyed sites, with what was not seen there: {@code N}, {@code occupied}
   * or {@code richness}. Detection has a value for each visit, at {@code site * visits + visit}.
   */
  public Predictions fitted() {
    Model model = result.problem().model();
    try (Execution execution = Executions.of(backend, threads)) {
      List<Quantity> all =
          new ArrayList<>(
              new Predictor(Inference.of(result), execution)
                  .all(model.surfaces(), model.coupling()));
      all.addAll(LatentStates.of(result, execution).states());
      return new Predictions(all, List.of());
    }
  }

  /** Checks the fit, against as many simulated data sets as suit the size of the survey. */
  public FitChecks check() {
    return check(Checks.usualReplicates(result));
  }

  /**
   * Checks the fit against so many simulated data sets.
   *
   * @throws IllegalStateException for a likelihood fit that did not converge
   */
  public FitChecks check(int replicates) {
    if (!Inference.canSimulate(result)) {
      throw new IllegalStateException("A likelihood fit that did not converge cannot be checked.");
    }
    try (Execution execution = Executions.of(backend, threads)) {
      return new FitChecks(Checks.of(result, Checks.requireReplicates(replicates), execution));
    }
  }

  private Posterior posterior() {
    Posterior posterior = result.posterior();
    if (posterior == null) {
      throw new IllegalStateException("A likelihood fit has no posterior: use estimate(name).");
    }
    return posterior;
  }

  private Optimum optimum() {
    Optimum optimum = result.optimum();
    if (optimum == null) {
      throw new IllegalStateException("A Bayesian fit has no maximum: use summary(name).");
    }
    return optimum;
  }

  private static <T> T named(Map<String, T> values, String parameter) {
    T value = values.get(parameter);
    if (value == null) {
      throw new InputException(
          "The fit has no parameter '{}'. {}",
          parameter,
          Words.suggest(parameter, values.keySet()));
    }
    return value;
  }
}
