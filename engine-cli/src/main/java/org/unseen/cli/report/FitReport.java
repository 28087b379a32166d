package org.unseen.cli.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.unseen.Version;
import org.unseen.cli.html.Page;
import org.unseen.cli.terminal.FitText;
import org.unseen.cli.terminal.SummaryTables;
import org.unseen.cli.terminal.TextTable;
import org.unseen.internal.check.Checks;
import org.unseen.internal.check.Forecaster;
import org.unseen.internal.check.LatentStates;
import org.unseen.internal.check.PointEstimates;
import org.unseen.internal.check.Scores;
import org.unseen.internal.check.SpeciesEstimates;
import org.unseen.internal.fit.Execution;
import org.unseen.internal.fit.FitResult;
import org.unseen.internal.fit.Posterior;
import org.unseen.internal.fit.Problem;
import org.unseen.internal.model.Optimum;
import org.unseen.internal.model.Parameter;
import org.unseen.internal.model.Part;
import org.unseen.internal.model.Scale;
import org.unseen.internal.model.Surface;
import org.unseen.internal.prior.Priors;
import org.unseen.internal.sampler.Schedule;
import org.unseen.internal.text.Numbers;
import org.unseen.internal.text.Words;

/**
 * report.html. It leaves out timings and the back end, so the same command gives the same bytes.
 *
 * @param command the command line that reproduces the fit
 */
public record FitReport(
    FitResult fit, Checks checks, SpeciesEstimates species, LatentStates latent, String command) {
  private static final int MOST_OTHER_ROWS = 2000;

  public String html(Execution execution) {
    Problem problem = fit.problem();
    Forecaster forecaster = Forecaster.of(fit);
    Effects effects = new Effects(forecaster, execution);
    Page page =
        new Page(
            problem.model().title(), problem.data().source() + ": " + problem.data().summary());
    page.lead(Answer.of(fit, species, effects)).warnings(warnings()).facts(facts(forecaster));
    SeasonCharts.addTo(page, fit);
    page.section("Estimates");
    DrawCharts.totals(page, fit);
    estimates(page);
    effects.addTo(page);
    UnitCharts.interactions(page, PointEstimates.interactions(fit), "");
    UnitCharts.interactions(page, effects.typicalInteractions(), " at a typical site");
    UnitCharts.species(page, species);
    UnitCharts.sites(page, latent, problem.data().siteNames());
    CheckSection.addTo(page, checks);
    DrawCharts.traces(page, fit);
    priors(page);
    return page.section("Reproduce")
        .code(command)
        .note(
            "With unseen "
                + Version.current()
                + " this gives the same numbers on any machine. Add --out and a folder to save them"
                + " with this page.")
        .html();
  }

  /** A doubt about LOO says nothing of the estimates, so it stands beside the scores instead. */
  private List<String> warnings() {
    Scores scores = checks.scores();
    List<String> warnings = new ArrayList<>(fit.warnings());
    warnings.removeAll(scores == null ? List.of() : scores.warnings());
    return warnings;
  }

  private Map<String, String> facts(Forecaster forecaster) {
    Map<String, String> facts = new LinkedHashMap<>();
    forecaster
        .partNames()
        .forEach(
            part ->
                facts.put(
                    ReportWords.of(part), forecaster.parts(part).get(0).recipe().formula().text()));
    FitText.facts(fit.problem().model())
        .forEach((name, value) -> facts.put(ReportWords.of(name), value));
    String method = fit.problem().options().method().name().toLowerCase(Locale.ROOT);
    Schedule schedule = fit.schedule();
    facts.put(
        "Method",
        fit.posterior() == null
            ? "Maximum likelihood (" + method + ")"
            : "Bayesian ("
                + method
                + "), "
                + Words.count(schedule.chains(), "chain")
                + " of "
                + Words.count(schedule.draws(), "draw"));
    if (!fit.problem().notes().isEmpty()) {
      facts.put("How the data were read", String.join(" ", fit.problem().notes()));
    }
    return facts;
  }

  private void estimates(Page page) {
    Posterior posterior = fit.posterior();
    TextTable table =
        posterior != null
            ? SummaryTables.ofSummaries(posterior.summaries())
            : SummaryTables.ofEstimates(fit.estimates());
    List<Parameter> shown =
        fit.problem().model().parameters().stream()
            .filter(parameter -> parameter.role() != Parameter.Role.BASIS)
            .toList();
    List<List<String>> headline = new ArrayList<>();
    List<List<String>> others = new ArrayList<>();
    for (int i = 0; i < shown.size(); i++) {
      (shown.get(i).isHeadline() ? headline : others).add(table.body().get(i));
    }
    page.table(table.header(), headline);
    Set<String> links = new LinkedHashSet<>();
    for (Surface surface : fit.problem().model().surfaces()) {
      String link = surface.scale().name().toLowerCase(Locale.ROOT);
      links.add(
          surface.part() == Part.INTERACTION
              ? "log odds ratios for interactions"
              : link
                  + " for "
                  + (surface.scale() == Scale.LOG ? surface.part().key() : "a probability"));
    }
    if (!links.isEmpty()) {
      page.note("Coefficients are on the link scale: " + String.join(", and ", links) + ".");
    }
    if (others.size() > MOST_OTHER_ROWS) {
      page.note(others.size() + " more values are in summary.csv.");
    } else if (!others.isEmpty()) {
      page.foldedTable(Words.count(others.size(), "more value"), table.header(), others);
    }
    Optimum optimum = fit.optimum();
    if (optimum != null) {
      Map<String, String> facts = new LinkedHashMap<>();
      facts.put("Log-likelihood", Numbers.fixed(optimum.logLikelihood(), 2));
      facts.put("AIC", Numbers.fixed(optimum.aic(), 2));
      facts.put("BIC", Numbers.fixed(optimum.bic(), 2));
      if (Double.isFinite(optimum.logMarginalLikelihood())) {
        facts.put("Log marginal likelihood", Numbers.fixed(optimum.logMarginalLikelihood(), 2));
      }
      optimum
          .smooths()
          .forEach(
              (smooth, edf) ->
                  facts.put(smooth, Numbers.fixed(edf, 2) + " effective degrees of freedom"));
      page.facts(facts);
    }
  }

  private void priors(Page page) {
    Priors priors = fit.problem().priors();
    Optimum optimum = fit.optimum();
    if (priors.used().isEmpty()
        || (optimum != null && !Double.isFinite(optimum.logMarginalLikelihood()))) {
      return;
    }
    List<String> standardised = priors.standardised();
    List<List<String>> rows = new ArrayList<>();
    priors
        .used()
        .forEach(
            (name, prior) ->
                rows.add(
                    List.of(
                        name,
                        prior + (standardised.contains(name) ? ", on standardised columns" : ""))));
    page.section("Priors").table(List.of("Parameter", "Prior"), rows);
    if (optimum != null) {
      page.note("These serve the marginal likelihood alone. The estimates do not depend on them.");
    }
  }
}
