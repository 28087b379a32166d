package org.unseen.cli.json;

import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import org.unseen.Estimate;
import org.unseen.PosteriorSummary;
import org.unseen.Version;
import org.unseen.internal.estimate.Estimates;
import org.unseen.internal.fit.FitResult;
import org.unseen.internal.fit.Posterior;
import org.unseen.internal.fit.Problem;
import org.unseen.internal.formula.Calculation;
import org.unseen.internal.model.FitOptions;
import org.unseen.internal.model.Optimum;
import org.unseen.internal.model.Option;
import org.unseen.internal.sampler.ChainReport;
import org.unseen.internal.sampler.Schedule;

/** The JSON form of results. Its field names are part of the released interface. */
public final class ResultJson {
  /** The version of the format. */
  public static final int FORMAT = 1;

  private ResultJson() {}

  public static Map<String, Object> of(FitResult fit) {
    Problem problem = fit.problem();
    FitOptions options = problem.options();
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("format", FORMAT);
    json.put("version", Version.current());
    json.put("model", options.kind().word());
    json.put("title", problem.model().title());
    json.put("method", options.method().name().toLowerCase(Locale.ROOT));
    json.put("backend", fit.backend());
    json.put("vectorised", fit.backend().equals("simd"));
    json.put("seed", options.seed());
    json.put("converged", fit.converged());
    json.put("naive", options.has(Option.NAIVE));
    Map<String, Object> derived = new LinkedHashMap<>();
    for (Map.Entry<String, Calculation> entry : options.derived().entrySet()) {
      derived.put(entry.getKey(), entry.getValue().text());
    }
    json.put("derived", derived);
    Posterior posterior = fit.posterior();
    if (posterior != null) {
      json.put("sampler", sampler(posterior.report(), fit.schedule()));
      json.put("parameters", summaries(posterior.summaries()));
    }
    Optimum optimum = fit.optimum();
    if (optimum != null) {
      json.put("parameters", estimates(fit.estimates()));
      addLikelihood(optimum, json);
    }
    Map<String, Object> data = problem.description();
    data.put("notes", problem.notes());
    json.put("data", data);
    json.put("priors", problem.priors().used());
    json.put("standardised_priors", problem.priors().standardised());
    json.put("warnings", fit.warnings());
    Map<String, Object> timing = new LinkedHashMap<>();
    timing.put("warmup_seconds", fit.timing().warmup());
    timing.put("sampling_seconds", fit.timing().sampling());
    timing.put("total_seconds", fit.timing().total());
    json.put("timing", timing);
    return json;
  }

  /** The result of {@code unseen estimate}, which has no method, seed or priors. */
  public static Map<String, Object> of(String estimator, Estimates estimates) {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("format", FORMAT);
    json.put("version", Version.current());
    json.put("model", estimator);
    json.put("parameters", estimates(estimates.parameters()));
    json.put("data", estimates.data());
    json.put("warnings", estimates.warnings());
    return json;
  }

  /** The "parameters" object of a Bayesian result. */
  public static Map<String, Object> summaries(Map<String, PosteriorSummary> summaries) {
    Map<String, Object> parameters = new LinkedHashMap<>();
    for (Map.Entry<String, PosteriorSummary> entry : summaries.entrySet()) {
      PosteriorSummary summary = entry.getValue();
      Map<String, Object> fields = new LinkedHashMap<>();
      fields.put("mean", summary.mean());
      fields.put("sd", summary.sd());
      fields.put("q2.5", summary.lower());
      fields.put("q50", summary.median());
      fields.put("q97.5", summary.upper());
      fields.put("mcse", summary.mcse());
      fields.put("rhat", summary.rhat());
      fields.put("ess_bulk", summary.essBulk());
      fields.put("ess_tail", summary.essTail());
      parameters.put(entry.getKey(), fields);
    }
    return parameters;
  }

  /** The "parameters" object of point estimates. */
  public static Map<String, Object> estimates(Map<String, Estimate> estimates) {
    Map<String, Object> parameters = new LinkedHashMap<>();
    for (Map.Entry<String, Estimate> entry : estimates.entrySet()) {
      Estimate estimate = entry.getValue();
      Map<String, Object> fields = new LinkedHashMap<>();
      fields.put("estimate", estimate.estimate());
      fields.put("se", estimate.se());
      fields.put("lower", estimate.lower());
      fields.put("upper", estimate.upper());
      parameters.put(entry.getKey(), fields);
    }
    return parameters;
  }

  private static Map<String, Object> sampler(ChainReport report, Schedule schedule) {
    Map<String, Object> sampler = new LinkedHashMap<>();
    sampler.put("algorithm", report.algorithm());
    sampler.put("chains", schedule.chains());
    sampler.put("warmup", schedule.warmup());
    sampler.put("draws", schedule.draws());
    sampler.put("thin", schedule.thin());
    sampler.put("acceptance", report.acceptance());
    sampler.put("divergences", report.divergences());
    return sampler;
  }

  private static void addLikelihood(Optimum optimum, Map<String, Object> json) {
    json.put("log_likelihood", optimum.logLikelihood());
    json.put("df", optimum.degreesOfFreedom());
    json.put("aic", optimum.aic());
    json.put("bic", optimum.bic());
    json.put("log_marginal_likelihood", optimum.logMarginalLikelihood());
    Map<String, Object> smooths = new LinkedHashMap<>();
    for (Map.Entry<String, Double> smooth : optimum.smooths().entrySet()) {
      smooths.put(smooth.getKey(), Map.of("edf", smooth.getValue()));
    }
    json.put("smooths", smooths);
  }
}
