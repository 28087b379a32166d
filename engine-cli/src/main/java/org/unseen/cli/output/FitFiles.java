package org.unseen.cli.output;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.unseen.cli.caller.Caller;
import org.unseen.cli.io.AtomicFiles;
import org.unseen.cli.json.Json;
import org.unseen.cli.report.FitReport;
import org.unseen.internal.check.Checks;
import org.unseen.internal.check.Inference;
import org.unseen.internal.check.LatentStates;
import org.unseen.internal.check.Predictor;
import org.unseen.internal.check.Quantity;
import org.unseen.internal.check.Scores;
import org.unseen.internal.check.SpeciesEstimates;
import org.unseen.internal.data.Dataset;
import org.unseen.internal.data.Fields;
import org.unseen.internal.fit.Execution;
import org.unseen.internal.fit.FitResult;
import org.unseen.internal.fit.Posterior;
import org.unseen.internal.fit.Problem;
import org.unseen.internal.model.Model;
import org.unseen.internal.model.UsedVisits;

/**
 * Every file of a saved fit.
 *
 * @param json the result as {@code --json} prints it
 * @param command the command line that reproduces the fit
 */
public record FitFiles(FitResult fit, Checks checks, Map<String, Object> json, String command) {
  static final String POINTWISE = "pointwise.csv";

  /** Writes the files into an empty folder. */
  public void write(Path folder, Execution execution) {
    Problem problem = fit.problem();
    Model model = problem.model();
    UsedVisits usage = new UsedVisits(problem.data(), model);
    writeSummary(folder.resolve("summary.csv"));
    Posterior posterior = fit.posterior();
    if (posterior != null) {
      DrawsFiles.write(
          folder,
          problem.reported(posterior.draws()),
          FitManifest.columns(problem),
          problem.options(),
          execution.scheduler());
    }
    Scores scores = checks.scores();
    if (scores != null) {
      writeScores(folder.resolve(POINTWISE), scores, usage);
    }
    LatentStates latent = LatentStates.of(fit, execution);
    List<Quantity> surfaces =
        new Predictor(Inference.of(fit), execution).all(model.surfaces(), model.coupling());
    SiteFiles.write(folder, problem.data(), usage, surfaces, latent);
    AnimalFile.write(folder, fit, execution);
    SpeciesEstimates species = SpeciesEstimates.of(fit);
    writeSpecies(folder.resolve("species.csv"), species);
    if (Caller.current().wantsReport()) {
      AtomicFiles.write(
          folder.resolve("report.html"),
          new FitReport(fit, checks, species, latent, command).html(execution));
    }
    AtomicFiles.write(folder.resolve(FitFolder.MANIFEST), Json.write(FitManifest.of(this, usage)));
  }

  /** The table has the fields of the JSON result, so that the two cannot drift apart. */
  private void writeSummary(Path file) {
    Fields parameters = new Fields("the result", json).object("parameters");
    List<String> names = parameters.keys();
    EstimateTable table = new EstimateTable(names.size()).text("parameter", names::get);
    for (String field : parameters.object(names.get(0)).keys()) {
      table.numbers(field, row -> parameters.object(names.get(row)).number(field));
    }
    table.write(file);
  }

  private void writeScores(Path file, Scores scores, UsedVisits usage) {
    List<String> names = unitNames(scores, usage);
    new EstimateTable(scores.units())
        .text(
            scores.unit(),
            row -> names.size() == scores.units() ? names.get(row) : Integer.toString(row + 1))
        .numbers("lpd", row -> scores.fitted()[row])
        .numbers("elpd_waic", row -> scores.waic()[row])
        .numbers("elpd_loo", row -> scores.loo()[row])
        .numbers("pareto_k", row -> scores.paretoK()[row])
        .write(file);
  }

  private List<String> unitNames(Scores scores, UsedVisits usage) {
    Dataset data = fit.problem().data();
    if (!scores.unit().equals("site")) {
      return List.of();
    }
    return scores.units() == data.siteNames().size()
        ? data.siteNames()
        : Arrays.stream(usage.sitesInUse()).mapToObj(data.siteNames()::get).toList();
  }

  private static void writeSpecies(Path file, SpeciesEstimates species) {
    if (!species.columns().isEmpty()) {
      EstimateTable table =
          new EstimateTable(species.species().size()).text("species", species.species()::get);
      table.numbers("sites_detected", row -> species.detectedAt()[row]);
      species.columns().forEach((name, values) -> table.intervals(name, row -> values, row -> row));
      table.write(file);
    }
  }
}
