package org.unseen.cli.json;

import java.util.LinkedHashMap;
import java.util.Map;
import org.unseen.AspectOfFit;
import org.unseen.GoodnessOfFit;
import org.unseen.PredictiveScore;
import org.unseen.internal.check.Checks;
import org.unseen.internal.check.Discrepancies;
import org.unseen.internal.check.Scores;

/** The "checks" object of a result. A check that was not made is null. */
public final class ChecksJson {
  private static final Object NULL = Double.NaN;

  private ChecksJson() {}

  public static Map<String, Object> of(Checks checks) {
    Discrepancies discrepancies = checks.discrepancies();
    Scores scores = checks.scores();
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("goodness_of_fit", discrepancies == null ? NULL : goodness(discrepancies));
    json.put("waic", scores == null ? NULL : score(scores, scores.waicScore()));
    json.put("loo", scores == null ? NULL : loo(scores));
    return json;
  }

  private static Map<String, Object> goodness(Discrepancies discrepancies) {
    GoodnessOfFit summary = discrepancies.summary();
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("method", discrepancies.bootstrap() ? "bootstrap" : "posterior_predictive");
    json.put("p", summary.p());
    json.put("observed", summary.observed());
    json.put("simulated", summary.simulated());
    json.put("ratio", summary.ratio());
    json.put("replicates", summary.replicates());
    json.put("failed", summary.failed());
    json.put("c_hat", discrepancies.cHat());
    Map<String, Object> aspects = new LinkedHashMap<>();
    for (AspectOfFit aspect : discrepancies.aspects()) {
      aspects.put(aspect.name(), Map.of("p", aspect.p()));
    }
    json.put("aspects", aspects);
    return json;
  }

  private static Map<String, Object> loo(Scores scores) {
    Map<String, Object> json = score(scores, scores.looScore());
    json.put("high_pareto_k", scores.unreliable());
    return json;
  }

  private static Map<String, Object> score(Scores scores, PredictiveScore score) {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("elpd", score.elpd());
    json.put("se", score.se());
    json.put("effective_parameters", score.effectiveParameters());
    json.put("criterion", score.criterion());
    json.put("unit", scores.unit());
    json.put("units", scores.units());
    json.put("draws", scores.draws());
    return json;
  }
}
