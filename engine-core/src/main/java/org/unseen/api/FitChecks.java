package org.unseen.api;

import java.util.List;
import org.unseen.AspectOfFit;
import org.unseen.GoodnessOfFit;
import org.unseen.PredictiveScore;
import org.unseen.internal.check.Checks;
import org.unseen.internal.check.Discrepancies;
import org.unseen.internal.check.Scores;

/**
 * How well a fit describes its data, and how well it should predict more. WAIC and LOO need a
 * Bayesian fit: asking a likelihood fit for them throws {@link IllegalStateException}. Immutable.
 */
public final class FitChecks {
  private final Checks checks;

  FitChecks(Checks checks) {
    this.checks = checks;
  }

  /**
   * The posterior predictive check, or the parametric bootstrap of a likelihood fit. Its figures
   * are NaN if the survey's design allows no test, and {@link #warnings} then says why.
   */
  public GoodnessOfFit goodnessOfFit() {
    Discrepancies discrepancies = checks.discrepancies();
    return discrepancies == null
        ? new GoodnessOfFit(Double.NaN, Double.NaN, Double.NaN, 0, 0)
        : discrepancies.summary();
  }

  /**
   * The overdispersion ratio: Pearson's chi-squared of the data over its mean in the simulated data
   * sets. It is about 1 for a model that fits, and NaN if there was nothing to test.
   */
  public double cHat() {
    Discrepancies discrepancies = checks.discrepancies();
    return discrepancies == null ? Double.NaN : discrepancies.cHat();
  }

  /** The comparisons that make up the goodness of fit, which show where a poor fit lies. */
  public List<AspectOfFit> aspects() {
    Discrepancies discrepancies = checks.discrepancies();
    return discrepancies == null ? List.of() : discrepancies.aspects();
  }

  /** The widely applicable information criterion. */
  public PredictiveScore waic() {
    return scores().waicScore();
  }

  /** Leave-one-out cross-validation, by Pareto-smoothed importance sampling. */
  public PredictiveScore loo() {
    return scores().looScore();
  }

  /** The Pareto shape of each site or animal that has data. Above 0.7, LOO is unreliable there. */
  public double[] paretoK() {
    return scores().paretoK().clone();
  }

  /** What the checks found wrong, in plain words. */
  public List<String> warnings() {
    return List.copyOf(checks.warnings());
  }

  private Scores scores() {
    Scores scores = checks.scores();
    if (scores == null) {
      throw new IllegalStateException(
          "WAIC and LOO need a Bayesian fit with more than a few draws.");
    }
    return scores;
  }
}
