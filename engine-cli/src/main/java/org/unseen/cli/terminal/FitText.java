package org.unseen.cli.terminal;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.unseen.Method;
import org.unseen.PosteriorSummary;
import org.unseen.internal.fit.FitResult;
import org.unseen.internal.fit.Posterior;
import org.unseen.internal.fit.Problem;
import org.unseen.internal.model.FitOptions;
import org.unseen.internal.model.Model;
import org.unseen.internal.model.Optimum;
import org.unseen.internal.model.Parameter;
import org.unseen.internal.prior.Priors;
import org.unseen.internal.sampler.ChainReport;
import org.unseen.internal.sampler.Schedule;
import org.unseen.internal.text.Numbers;
import org.unseen.internal.text.Words;

/** A fit as people read it in a terminal. */
public final class FitText {
  /** Past this many species' values, the table shows the top-level parameters alone. */
  private static final int MOST_DETAILS = 30;

  private static final int MOST_COLUMNS = 6;

  /** Ends the name of a fact that says whether unseen chose the value of another. */
  private static final String CHOSEN = "_chosen";

  private FitText() {}

  /** The model and what was read. */
  public static String opening(Problem problem) {
    StringBuilder text = new StringBuilder(problem.model().title()).append('\n');
    text.append("Data:    ")
        .append(problem.data().source())
        .append(": ")
        .append(problem.data().summary())
        .append('\n');
    if (!problem.columns().isEmpty()) {
      text.append("         ").append(columns(problem.columns())).append('\n');
    }
    for (String note : problem.notes()) {
      text.append("         ").append(note).append('\n');
    }
    for (Map.Entry<String, String> fact : facts(problem.model()).entrySet()) {
      text.append("         ")
          .append(fact.getKey())
          .append(": ")
          .append(fact.getValue())
          .append('\n');
    }
    return text.toString();
  }

  /** "Columns: site = Pond; count = newt1, newt2; unused = notes". */
  public static String columns(Map<String, List<String>> byRole) {
    return "Columns: " + roles(byRole);
  }

  /** The same without its label. */
  public static String roles(Map<String, List<String>> byRole) {
    List<String> parts = new ArrayList<>();
    for (Map.Entry<String, List<String>> role : byRole.entrySet()) {
      List<String> names = role.getValue();
      if (!names.isEmpty()) {
        parts.add(
            role.getKey()
                + " = "
                + (names.size() > MOST_COLUMNS && !role.getKey().equals("unused")
                    ? Words.format(
                        "{}, ..., {} ({})", names.get(0), names.get(names.size() - 1), names.size())
                    : Words.list(names)));
      }
    }
    return String.join("; ", parts);
  }

  /** What the model adds to the description of the data, in words. */
  public static Map<String, String> facts(Model model) {
    Map<String, Object> facts = model.facts();
    Map<String, String> worded = new LinkedHashMap<>();
    for (Map.Entry<String, Object> fact : facts.entrySet()) {
      if (!fact.getKey().endsWith(CHOSEN)) {
        Object value = fact.getValue();
        worded.put(
            fact.getKey().replace('_', ' '),
            (value instanceof Double number ? Numbers.rounded(number, 4) : value.toString())
                + (Boolean.TRUE.equals(facts.get(fact.getKey() + CHOSEN))
                    ? " (chosen from the data)"
                    : ""));
      }
    }
    return worded;
  }

  /** The priors, the method and the table of results. */
  public static String results(FitResult fit) {
    StringBuilder text = new StringBuilder();
    Posterior posterior = fit.posterior();
    if (posterior != null) {
      text.append(priors(fit.problem().priors(), "Priors:  "))
          .append(sampling(fit, posterior.report()))
          .append('\n');
      Map<String, PosteriorSummary> shown = shown(fit.problem().model(), posterior.summaries());
      text.append(SummaryTables.ofSummaries(shown));
      int hidden = posterior.summaries().size() - shown.size();
      if (hidden > 0) {
        text.append('\n')
            .append(hidden)
            .append(
                " more values, such as each species' or group's own, are given by --json and --out.\n");
      }
    }
    Optimum optimum = fit.optimum();
    if (optimum != null) {
      boolean em = fit.problem().options().method() == Method.EM;
      if (fit.problem().options().isTally()) {
        return "\n" + SummaryTables.ofEstimates(shown(fit.problem().model(), fit.estimates()));
      }
      text.append("Method:  ")
          .append(optimum.smooths().isEmpty() ? "" : "penalised ")
          .append("maximum likelihood");
      text.append(em ? ", by EM" : "").append(ending(fit)).append('\n');
      text.append(SummaryTables.ofEstimates(shown(fit.problem().model(), fit.estimates())))
          .append(likelihood(optimum));
      if (Double.isFinite(optimum.logMarginalLikelihood())) {
        text.append("log marginal likelihood ")
            .append(Numbers.fixed(optimum.logMarginalLikelihood(), 2));
        text.append(", under these priors:\n").append(priors(fit.problem().priors(), "         "));
      }
    }
    return text.toString();
  }

  /** The table of results alone. */
  public static TextTable table(FitResult fit) {
    Posterior posterior = fit.posterior();
    return posterior == null
        ? SummaryTables.ofEstimates(shown(fit.problem().model(), fit.estimates()))
        : SummaryTables.ofSummaries(shown(fit.problem().model(), posterior.summaries()));
  }

  private static <T> Map<String, T> shown(Model model, Map<String, T> all) {
    Map<String, T> headline = new LinkedHashMap<>(all);
    for (Parameter parameter : model.parameters()) {
      if (!parameter.isHeadline()) {
        headline.remove(parameter.name());
      }
    }
    return all.size() - headline.size() > MOST_DETAILS ? headline : all;
  }

  private static String priors(Priors priors, String label) {
    Map<String, List<String>> byPrior = new LinkedHashMap<>();
    List<String> standardised = priors.standardised();
    for (Map.Entry<String, String> entry : priors.used().entrySet()) {
      String prior =
          entry.getValue()
              + (standardised.contains(entry.getKey()) ? " on standardised columns" : "");
      List<String> names = byPrior.getOrDefault(prior, new ArrayList<>());
      names.add(entry.getKey());
      byPrior.put(prior, names);
    }
    StringBuilder text = new StringBuilder();
    for (Map.Entry<String, List<String>> entry : byPrior.entrySet()) {
      text.append(text.length() == 0 ? label : " ".repeat(label.length()));
      text.append(Words.list(entry.getValue())).append(" ~ ").append(entry.getKey()).append('\n');
    }
    return text.toString();
  }

  private static String sampling(FitResult fit, ChainReport report) {
    FitOptions options = fit.problem().options();
    Schedule schedule = fit.schedule();
    String method = options.method().name().toLowerCase(Locale.ROOT);
    String algorithm =
        report.algorithm().equals(method) ? "" : " (" + report.algorithm() + " sampler)";
    String thinning = schedule.thin() > 1 ? " thinned by " + schedule.thin() : "";
    return "Method:  "
        + method
        + algorithm
        + ", "
        + Words.count(schedule.chains(), "chain")
        + " of "
        + Words.count(schedule.draws(), "draw")
        + thinning
        + ", seed "
        + options.seed()
        + ending(fit);
  }

  private static String ending(FitResult fit) {
    return ", " + fit.backend() + " back end, " + Numbers.rounded(fit.timing().total(), 2) + " s\n";
  }

  private static String likelihood(Optimum optimum) {
    TextTable smooths = new TextTable(1, List.of("smooth", "edf"));
    for (Map.Entry<String, Double> smooth : optimum.smooths().entrySet()) {
      smooths.add(smooth.getKey(), Numbers.fixed(smooth.getValue(), 2));
    }
    return (optimum.smooths().isEmpty() ? "" : "\n" + smooths)
        + "\nlog-likelihood "
        + Numbers.fixed(optimum.logLikelihood(), 2)
        + ", AIC "
        + Numbers.fixed(optimum.aic(), 2)
        + ", BIC "
        + Numbers.fixed(optimum.bic(), 2)
        + "\n";
  }
}
