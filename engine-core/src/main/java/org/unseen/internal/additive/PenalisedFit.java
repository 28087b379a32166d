package org.unseen.internal.additive;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.math.Cholesky;
import org.unseen.internal.model.Optimum;
import org.unseen.internal.optimise.LogDensity;
import org.unseen.internal.optimise.Newton;
import org.unseen.internal.regression.MaximumLikelihood;
import org.unseen.internal.regression.Reporting;
import org.unseen.internal.regression.WaldEstimates;
import org.unseen.internal.sitewise.PreparedSurvey;
import org.unseen.internal.sitewise.SurveyPosterior;

/** Chooses a model's smoothing parameters, and reports its penalised likelihood's maximum. */
final class PenalisedFit {
  private final PreparedSurvey prepared;
  private final List<Curves> smooths;
  private final LogDensity likelihood;
  private final LogDensity posterior;

  PenalisedFit(
      Kernels kernels, PreparedSurvey prepared, List<Curves> smooths, LogDensity likelihood) {
    this.prepared = prepared;
    this.smooths = smooths;
    this.likelihood = likelihood;
    posterior = new SurveyPosterior(kernels, prepared);
  }

  /** The fit by a climber of the likelihood, without the model's total. */
  Optimum by(Climber climber) {
    SmoothingSearch.Result flat =
        SmoothingSearch.run(likelihood, climber, smooths, prepared.starts());
    if (flat.converged()) {
      return report(flat.best().penalty(), flat.best().peak(), true);
    }
    // With a coefficient at or near infinity, flat priors leave no marginal likelihood to maximise.
    SmoothingSearch.Result proper =
        SmoothingSearch.run(posterior, Climber.newton(posterior), smooths, prepared.starts());
    Penalty penalty = proper.best().penalty();
    return report(
        penalty, climber.climb(penalty, proper.best().peak().point()), proper.converged());
  }

  private Optimum report(Penalty penalty, Newton.Result peak, boolean settled) {
    Reporting plain = prepared.coordinates().reporting();
    Reporting reporting =
        new Reporting(
            plain.parameters(),
            plain.scales(),
            (scaled, row) -> plain.linearValues().accept(penalty.fromScaled(scaled), row));
    Newton.Result scaled = penalty.toScaled(peak);
    WaldEstimates wald = WaldEstimates.of(scaled, reporting);
    List<String> warnings = new ArrayList<>(wald.warnings());
    if (!settled) {
      warnings.add(
          "The search for the smoothing parameters has not converged, so the curves may be too"
              + " wiggly or too stiff. Use fewer smooths or a smaller k, or --method collapsed.");
    }
    double[] lost = lostFreedom(penalty, scaled);
    Map<String, Double> freedoms = new LinkedHashMap<>();
    double total = likelihood.dimension();
    for (Curves curves : smooths) {
      double freedom = curves.size();
      for (int i = curves.from(); i < curves.to(); i++) {
        freedom -= lost[i];
      }
      // Where H is not positive definite, the trace can dip below that of the line alone.
      freedom = Math.max(0, freedom);
      freedoms.put(curves.name(), 1 + freedom);
      total -= curves.size() - freedom;
    }
    List<double[]> starts = wald.warnings().isEmpty() ? List.of(peak.point()) : prepared.starts();
    Newton.Result mode = Climber.newton(posterior).highest(penalty, starts);
    return new Optimum(
        wald.estimates(),
        wald.point(),
        wald.covariance(),
        likelihood.value(peak.point()),
        total,
        prepared.usableSites(),
        MaximumLikelihood.logIntegral(mode) + penalty.logConstant(),
        freedoms,
        warnings.isEmpty(),
        warnings);
  }

  /** The diagonal of the inverse of H + S times S: what the penalty takes from each coefficient. */
  private static double[] lostFreedom(Penalty penalty, Newton.Result scaled) {
    int size = scaled.point().length;
    double[] factor = Newton.dampedFactor(scaled.information(), size);
    double[] inverse = factor == null ? null : Cholesky.inverse(factor, size);
    double[] lost = new double[size];
    for (int i = 0; i < size; i++) {
      lost[i] = inverse == null ? Double.NaN : inverse[i * size + i] * penalty.precision(i);
    }
    return penalty.fromScaled(penalty.fromScaled(lost));
  }
}
