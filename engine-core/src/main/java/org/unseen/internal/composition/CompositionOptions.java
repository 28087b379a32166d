package org.unseen.internal.composition;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.unseen.InputException;
import org.unseen.ResponseFamily;
import org.unseen.internal.data.Cells;
import org.unseen.internal.formula.Formula;
import org.unseen.internal.text.Numbers;
import org.unseen.internal.text.Words;

/**
 * What to test, and how. Options that contradict one another are refused.
 *
 * @param variancePower empty for plain gaussian, or to estimate Tweedie's
 * @param blocks the column within whose levels sites are permuted
 * @param clusters the column whose levels are permuted whole
 */
public record CompositionOptions(
    Formula formula,
    ResponseFamily family,
    OptionalDouble variancePower,
    boolean siteEffects,
    @Nullable String blocks,
    @Nullable String clusters,
    int resamples,
    long seed) {
  public static final int DEFAULT_RESAMPLES = 999;
  public static final long DEFAULT_SEED = 1;

  private static final int MOST_RESAMPLES = 100_000_000;
  private static final double MOST_GAUSSIAN_POWER = 4;

  /** Nearer than this to 1 or 2, a Tweedie likelihood is all spikes, or its means underflow. */
  private static final double TWEEDIE_MARGIN = 0.0099;

  public CompositionOptions {
    if (resamples < 1 || resamples > MOST_RESAMPLES) {
      throw new InputException(
          "--resamples must be from 1 to " + MOST_RESAMPLES + ", not " + resamples + ".");
    }
    if (blocks != null && clusters != null) {
      throw new InputException(
          "Give --blocks or --clusters, not both: --blocks if the tested terms vary within each"
              + " group of sites, and --clusters if they apply to whole groups.");
    }
    if (!formula.groups().isEmpty()) {
      throw new InputException(
          "A composition test takes no random intercepts. In place of {}, give the groups as --blocks.",
          formula.groups().get(0).text());
    }
    if (formula.hasSmooth()) {
      throw new InputException(
          "A composition test takes no smooths, as in "
              + formula.text()
              + ". For a curve, write poly(x, 2) or x + I(x^2).");
    }
    if (!formula.hasIntercept()) {
      throw new InputException(
          formula.text()
              + " has no intercept, which the first term is tested against. Take out the 0 or -1.");
    }
    if (variancePower.isPresent()) {
      checkPower(family, variancePower.getAsDouble());
    }
  }

  private static void checkPower(ResponseFamily family, double power) {
    String given = Double.isFinite(power) ? Numbers.exact(power) : "undefined";
    if (family == ResponseFamily.TWEEDIE) {
      boolean between = power >= 1 + TWEEDIE_MARGIN && power <= 2 - TWEEDIE_MARGIN;
      if (!(between || power == 0 || power == 1 || power == 2)) {
        throw new InputException(
            "--variance-power for tweedie must be 0, 1, 2 or from 1.01 to 1.99, not "
                + given
                + ". Leave it out to have it estimated.");
      }
    } else if (family != ResponseFamily.GAUSSIAN) {
      throw new InputException(
          "--variance-power is for --family tweedie or gaussian, not " + label(family) + ".");
    } else if (!(power >= 0 && power <= MOST_GAUSSIAN_POWER)) {
      throw new InputException(
          "--variance-power for gaussian must be from 0 to 4, not " + given + ".");
    }
  }

  /** A family's name on the command line and in results, such as hurdle-gamma. */
  public static String label(ResponseFamily family) {
    return family.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** The family with this label, whatever its case. */
  public static ResponseFamily family(String label) {
    List<String> labels = new ArrayList<>();
    for (ResponseFamily family : ResponseFamily.values()) {
      if (label(family).equalsIgnoreCase(label)) {
        return family;
      }
      labels.add(label(family));
    }
    throw new InputException(
        "There is no family " + Cells.quote(label) + ". " + Words.suggest(label, labels));
  }

  /** The columns of the site data that the test uses. */
  public List<String> columns() {
    List<String> columns = new ArrayList<>(formula.variables());
    Stream.of(blocks, clusters).filter(Objects::nonNull).forEach(columns::add);
    return columns;
  }

  /** The same test from another seed. */
  CompositionOptions withSeed(long other) {
    return new CompositionOptions(
        formula, family, variancePower, siteEffects, blocks, clusters, resamples, other);
  }

  /** The family that is fitted: Tweedie is another at the powers 0, 1 and 2. */
  ResponseFamily fittedFamily() {
    double power = variancePower.orElse(Double.NaN);
    if (family != ResponseFamily.TWEEDIE || !(power == Math.rint(power))) {
      return family;
    }
    return power == 0
        ? ResponseFamily.GAUSSIAN
        : power == 1 ? ResponseFamily.POISSON : ResponseFamily.GAMMA;
  }
}
