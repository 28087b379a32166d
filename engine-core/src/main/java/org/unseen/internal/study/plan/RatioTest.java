package org.unseen.internal.study.plan;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.unseen.InputException;
import org.unseen.internal.fit.FitResult;
import org.unseen.internal.fit.Problem;
import org.unseen.internal.math.Special;
import org.unseen.internal.model.FitOptions;
import org.unseen.internal.model.Optimum;
import org.unseen.internal.simulation.StudyTable;
import org.unseen.internal.text.Words;

/**
 * A {@code [[test]]}: the likelihood ratio of two of a replicate's fits.
 *
 * @param fit the position of the larger model among the fits
 * @param reduced that of the null
 */
record RatioTest(String name, int fit, int reduced, StudyTable table) {
  /** A statistic below this is the rounding of two searches that ended at one point. */
  private static final double NEGLIGIBLE = 1e-3;

  static RatioTest read(StudyTable table, List<String> fits, List<FitOptions> options) {
    table.require("name", "a name for its row in the results");
    table.require("fit", "the name of the larger model's fit");
    table.require("null", "the name of the smaller model's fit");
    table.refuseUnknown();
    table.refuseMissing();
    return new RatioTest(
        table.text("name", ""),
        position(table, "fit", fits, options),
        position(table, "null", fits, options),
        table);
  }

  private static int position(
      StudyTable table, String key, List<String> fits, List<FitOptions> options) {
    String name = table.text(key, "");
    int position = fits.indexOf(name);
    if (position < 0) {
      throw table.refuse(
          key, Words.format("{}: there is no fit '{}'. {}", key, name, Words.suggest(name, fits)));
    }
    FitOptions own = options.get(position);
    String fault =
        own.method().isBayesian()
            ? "is Bayesian. Give it method = \"mle\"."
            : own.hasSmooth()
                ? "has a smooth, whose likelihood is penalised. Compare it by select."
                : own.isTally() ? "only counts what was seen." : "";
    if (!fault.isEmpty()) {
      throw table.refuse(
          key,
          Words.format(
              "{}: a likelihood-ratio test needs fits by maximum likelihood, and '{}' {}",
              key,
              name,
              fault));
    }
    return position;
  }

  /** Refuses models that are not nested. */
  void rehearse(Problem larger, Problem smaller) {
    try {
      Nesting.boundaries(larger, smaller);
    } catch (InputException e) {
      throw table.refuse(
          "null",
          Words.format(
              "null: the fit '{}' is not nested in '{}': {}.",
              table.text("null", ""),
              table.text("fit", ""),
              e.getMessage()));
    }
  }

  /** NaN if a fit failed, or if on these data the two are not nested. */
  double p(@Nullable FitResult larger, @Nullable FitResult smaller) {
    if (larger == null || smaller == null) {
      return Double.NaN;
    }
    Optimum full = Objects.requireNonNull(larger.optimum());
    Optimum held = Objects.requireNonNull(smaller.optimum());
    try {
      return tail(
          2 * (full.logLikelihood() - held.logLikelihood()),
          (int) Math.rint(full.degreesOfFreedom() - held.degreesOfFreedom()),
          Nesting.boundaries(larger.problem(), smaller.problem()));
    } catch (InputException notNested) {
      return Double.NaN;
    }
  }

  /**
   * The chi-squared tail. A parameter on its boundary stays there half the time, which gives an
   * even mixture with one degree fewer (Self and Liang 1987). For several, that mixture is
   * conservative.
   */
  static double tail(double statistic, int degrees, int boundaries) {
    if (!(statistic > NEGLIGIBLE)) {
      return Double.isNaN(statistic) ? statistic : 1;
    }
    double tail = Special.chiSquaredTail(statistic, degrees);
    return boundaries == 0
        ? tail
        : (tail + (degrees > 1 ? Special.chiSquaredTail(statistic, degrees - 1) : 0)) / 2;
  }
}
