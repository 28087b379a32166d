package org.unseen.cli.composition;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.unseen.TermTest;
import org.unseen.Version;
import org.unseen.cli.json.ResultJson;
import org.unseen.internal.composition.CompositionOptions;
import org.unseen.internal.composition.FittedModel;

/** The JSON form of a composition test. Its field names are part of the released interface. */
public final class CompositionJson {
  private CompositionJson() {}

  public static Map<String, @Nullable Object> of(CompositionRun run) {
    CompositionOptions options = run.options();
    Map<String, @Nullable Object> json = new LinkedHashMap<>();
    json.put("format", ResultJson.FORMAT);
    json.put("version", Version.current());
    json.put("model", "composition");
    json.put("method", "pit-trap");
    json.put("backend", run.backend());
    json.put("seed", options.seed());
    json.put("formula", options.formula().text());
    json.put("family", CompositionOptions.label(options.family()));
    json.put("variance_power", run.outcome().variancePower().orElse(Double.NaN));
    json.put("site_effects", options.siteEffects());
    json.put("blocks", options.blocks());
    json.put("clusters", options.clusters());
    json.put("resamples", options.resamples());
    Map<String, Object> terms = new LinkedHashMap<>();
    for (int t = 0; t < run.outcome().terms().size(); t++) {
      TermTest term = run.outcome().terms().get(t);
      terms.put(term.term(), term(term, run.outcome().resampling().get(t)));
    }
    json.put("terms", terms);
    addFit(run.matrix().speciesNames(), run.outcome().model(), json);
    Map<String, Object> data = new LinkedHashMap<>();
    data.put("source", run.matrix().source());
    data.put("site_data", run.matrix().covariates().source());
    data.putAll(run.matrix().description());
    data.put("columns", run.columns());
    data.put("notes", run.notes());
    json.put("data", data);
    json.put("warnings", run.warnings());
    json.put("timing", Map.of("total_seconds", run.seconds()));
    return json;
  }

  private static Map<String, @Nullable Object> term(TermTest term, String resampling) {
    Map<String, Object> bySpecies = new LinkedHashMap<>();
    for (TermTest.Species species : term.species()) {
      Map<String, Object> fields = new LinkedHashMap<>();
      fields.put("statistic", species.statistic());
      fields.put("p", species.p());
      bySpecies.put(species.name(), fields);
    }
    Map<String, @Nullable Object> json = new LinkedHashMap<>();
    json.put("df", term.df());
    json.put("statistic", term.statistic());
    json.put("p", term.p());
    json.put("resampling", resampling);
    json.put("failed_resamples", term.failedResamples());
    json.put("species", bySpecies.isEmpty() ? null : bySpecies);
    return json;
  }

  private static void addFit(
      List<String> species, FittedModel model, Map<String, @Nullable Object> json) {
    List<String> names = model.coefficientNames();
    double[][] values = model.coefficients();
    double[] dispersions = model.dispersions();
    Map<String, Object> coefficients = new LinkedHashMap<>();
    Map<String, Object> dispersion = new LinkedHashMap<>();
    for (int j = 0; j < species.size(); j++) {
      Map<String, Object> named = new LinkedHashMap<>();
      for (int i = 0; i < names.size(); i++) {
        named.put(names.get(i), values[j][i]);
      }
      coefficients.put(species.get(j), named);
      dispersion.put(species.get(j), dispersions[j]);
    }
    json.put("coefficients", coefficients);
    json.put("dispersion", dispersion);
  }
}
