package org.unseen.internal.check;

import java.util.List;
import java.util.Locale;
import org.unseen.internal.fit.Execution;
import org.unseen.internal.fit.FitResult;
import org.unseen.internal.model.Optimum;

/** A way to rank fits of the same data. */
public enum Criterion {
  MARGINAL("log_marginal_likelihood", "log marginal likelihood"),
  BIC("bic", "BIC"),
  AIC("aic", "AIC"),
  LOO("loo", "LOO"),
  WAIC("waic", "WAIC");

  private final String field;
  private final String label;

  Criterion(String field, String label) {
    this.field = field;
    this.label = label;
  }

  /** Those that a Bayesian or a likelihood fit has, the usual one first. */
  public static List<Criterion> of(boolean bayesian) {
    return bayesian ? List.of(LOO, WAIC) : List.of(MARGINAL, BIC, AIC);
  }

  /** Its name on the command line. */
  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Its name in JSON. */
  public String field() {
    return field;
  }

  public String label() {
    return label;
  }

  /** Its value for a fit; NaN if the fit has none. */
  public double value(FitResult fit, Execution execution) {
    Optimum optimum = fit.optimum();
    if (optimum != null) {
      return switch (this) {
        case MARGINAL -> optimum.logMarginalLikelihood();
        case BIC -> optimum.bic();
        case AIC -> optimum.aic();
        case LOO, WAIC -> Double.NaN;
      };
    }
    Scores scores = of(true).contains(this) ? Checks.score(fit, execution) : null;
    return scores == null
        ? Double.NaN
        : (this == LOO ? scores.looScore() : scores.waicScore()).criterion();
  }

  /** A value on the scale of a deviance, where lower is better. */
  public double loss(double value) {
    return this == MARGINAL ? -2 * value : value;
  }
}
