package org.unseen.internal.additive;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.math.Cholesky;
import org.unseen.internal.model.EffectErrors;
import org.unseen.internal.model.Optimum;
import org.unseen.internal.optimise.LogDensity;
import org.unseen.internal.optimise.Newton;
import org.unseen.internal.optimise.Peaks;
import org.unseen.internal.optimise.Starts;
import org.unseen.internal.prior.Prior;
import org.unseen.internal.regression.MaximumLikelihood;
import org.unseen.internal.regression.Reporting;
import org.unseen.internal.regression.RivalMaximum;
import org.unseen.internal.regression.WaldEstimates;
import org.unseen.internal.sitewise.Curves;
import org.unseen.internal.sitewise.PreparedSurvey;
import org.unseen.internal.sitewise.SurveyModel;
import org.unseen.internal.sitewise.SurveyPosterior;
import org.unseen.internal.text.Words;

/** Chooses a model's smoothing parameters, and reports its penalised likelihood's maximum. */
final class PenalisedFit {
  /** How the smoothing parameters were chosen. */
  private enum Choice {
    MARGINAL_LIKELIHOOD,
    POSTERIOR_MODE,
    UNSETTLED
  }

  private static final double HIGHER = 1e-2;

  /** With less information than this on a smooth's curves, bands cover a bumpy truth poorly. */
  private static final double LEAST_INFORMATION = 50;

  private final Kernels kernels;
  private final SurveyModel model;
  private final PreparedSurvey prepared;
  private final List<Curves> smooths;
  private final LogDensity likelihood;

  PenalisedFit(Kernels kernels, SurveyModel model, List<Curves> smooths, LogDensity likelihood) {
    this.kernels = kernels;
    this.model = model;
    prepared = model.prepared();
    this.smooths = smooths;
    this.likelihood = likelihood;
  }

  /** The fit by a climber of the likelihood, without the model's total. */
  Optimum by(Climber climber) {
    Starts starts = prepared.search();
    Laplace best = SmoothingSearch.run(likelihood, climber, smooths, starts);
    if (best != null) {
      Peaks peaks = peaksBeside(best, starts);
      if (peaks.best().value() > best.peak().value() + HIGHER) {
        // The chosen smoothness has raised another peak, whose own may do better still.
        Laplace other =
            SmoothingSearch.run(likelihood, climber, smooths, Starts.at(peaks.best().point()));
        if (other != null && other.value() > best.value()) {
          best = other;
          peaks = peaksBeside(best, starts);
        }
      }
      return report(
              best.penalty(), best.peak(), best.widenedPeak(), Choice.MARGINAL_LIKELIHOOD, peaks)
          .withWarnings(
              coarseness(
                  best, "--method collapsed does a little better, and more sites much better."));
    }
    List<Prior> priors = Collections.nCopies(smooths.size(), SmoothSampler.DEVIATION_PRIOR);
    SmoothSampler.Deviations mode = SmoothSampler.deviations(kernels, model, smooths, priors);
    Penalty penalty = Penalty.ofDeviations(likelihood.dimension(), smooths, mode.logs());
    Peaks peaks = climber.peaks(penalty, starts);
    Choice choice = mode.converged() ? Choice.POSTERIOR_MODE : Choice.UNSETTLED;
    return report(penalty, peaks.best(), peaks.best(), choice, peaks);
  }

  static List<String> coarseness(Laplace chosen, String remedy) {
    List<String> coarse = chosen.smoothsKnownBelow(LEAST_INFORMATION);
    if (coarse.isEmpty()) {
      return List.of();
    }
    return List.of(
        Words.format(
            "These data can show only broad bends in {}, so the bands may miss a narrow peak. {}",
            Words.list(coarse),
            remedy));
  }

  /** The peaks at the chosen smoothness, which are sought afresh only if slopes are shared. */
  private Peaks peaksBeside(Laplace chosen, Starts starts) {
    return starts.trades().isEmpty()
        ? new Peaks(List.of(chosen.peak()))
        : Climber.newton(likelihood).peaks(chosen.penalty(), starts);
  }

  /** The intervals come from the widened peak, and everything else from the peak itself. */
  private Optimum report(
      Penalty penalty, Newton.Result peak, Newton.Result widened, Choice choice, Peaks peaks) {
    Reporting plain = prepared.coordinates().reporting();
    Penalty units =
        choice == Choice.MARGINAL_LIKELIHOOD ? penalty.scaledByColumns(smooths) : penalty;
    Reporting reporting = plain.from(units::fromScaled);
    Newton.Result scaled = penalty.toScaled(peak);
    WaldEstimates wald =
        WaldEstimates.of(units.scaled(likelihood), units.toScaled(widened), reporting);
    List<String> warnings = new ArrayList<>(wald.warnings());
    if (choice == Choice.UNSETTLED) {
      warnings.add(
          "The search for the smoothing parameters has not converged, so the curves may be too"
              + " wiggly or too stiff. Use fewer smooths or a smaller k, or --method collapsed.");
    }
    boolean converged = warnings.isEmpty();
    if (converged && choice == Choice.POSTERIOR_MODE) {
      warnings.add(
          "The data are too sparse for the marginal likelihood to choose the smoothing parameters,"
              + " so they are the most probable ones under the priors. --method collapsed allows"
              + " for their uncertainty.");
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
    Starts starts = wald.warnings().isEmpty() ? peaks.asStarts() : prepared.search();
    SurveyPosterior posterior = model.density(kernels);
    Peaks modes = Climber.newton(posterior).peaks(penalty, starts);
    Optimum fit =
        new Optimum(
            wald.estimates(),
            wald.point(),
            wald.covariance(),
            likelihood.value(peak.point()),
            total,
            prepared.usableSites(),
            MaximumLikelihood.logIntegral(posterior, modes) + penalty.logConstant(),
            freedoms,
            converged,
            warnings,
            wald.plateau(),
            EffectErrors.none(wald.point().length));
    return fit.withWarnings(RivalMaximum.warnings(peaks, fit, plain));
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
