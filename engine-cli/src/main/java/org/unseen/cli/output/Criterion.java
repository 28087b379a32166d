package org.unseen.cli.output;

import java.util.List;
import java.util.Locale;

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
  static List<Criterion> of(boolean bayesian) {
    return bayesian ? List.of(LOO, WAIC) : List.of(MARGINAL, BIC, AIC);
  }

  /** Its name on the command line. */
  String word() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Its name in JSON. */
  String field() {
    return field;
  }

  String label() {
    return label;
  }

  /** Its value for a fit, as it is printed; NaN if the fit has none. */
  double value(SavedFit fit) {
    if (!fit.isBayesian()) {
      return fit.json().number(field);
    }
    boolean checked = fit.json().has("checks") && fit.json().object("checks").has(field);
    return checked ? fit.json().object("checks").object(field).number("criterion") : Double.NaN;
  }

  /** Its value on the scale of a deviance, where lower is better. */
  double loss(SavedFit fit) {
    return this == MARGINAL ? -2 * value(fit) : value(fit);
  }
}
