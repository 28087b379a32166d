package org.unseen.internal.sitewise;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.unseen.Estimate;
import org.unseen.internal.math.Portable;
import org.unseen.internal.math.Special;
import org.unseen.internal.model.Optimum;
import org.unseen.internal.model.Parameter;
import org.unseen.internal.model.Plateau;
import org.unseen.internal.text.Words;

/**
 * Predicts one of a model's outcomes from a likelihood fit, as its mean given the data and the
 * estimates. Its variance is that of the states, plus that of the estimates by the delta method.
 * The interval is symmetric in the log of its excess over the least, or in the log odds of its
 * place in its range, so it stays within what the data allow.
 */
final class OutcomeEstimate {
  /** The step of a difference, in standard errors. */
  private static final double STEP = 1e-3;

  private static final double WORKING_STEP = 1e-4;

  /** Added to the total's standard error, which is 0 at a boundary, when judging if it moves. */
  private static final double LEAST_ERROR = 0.5;

  private static final double LEAST_ERROR_OF_A_MEAN = 0.005;

  /** The standard errors by which the total may differ between equally likely points. */
  private static final double TOLERABLE_GAP = 0.25;

  /** From this relative error on, intervals for the occupied sites covered 0.8 in simulations. */
  private static final double SHAKY_ERROR = 0.2;

  private final Optimum fit;
  private final Outcomes outcomes;
  private final int index;
  private final Outcomes.Outcome outcome;
  private final boolean whole;
  private final Coordinates coordinates;
  private final int count;
  private final double[] best;
  private final double mean;

  private OutcomeEstimate(Optimum fit, PreparedSurvey prepared, Outcomes outcomes, int index) {
    this.fit = fit;
    this.outcomes = outcomes;
    this.index = index;
    outcome = prepared.outcomes().get(index);
    whole = outcome.parameter().role() == Parameter.Role.TOTAL;
    coordinates = prepared.coordinates();
    count = fit.point().length;
    best = coordinates.toWorking(fit.point());
    mean = outcomes.mean(index, best);
  }

  /**
   * The same fit with the outcomes after its parameters. One that moves along a flat direction is
   * NaN.
   */
  static Optimum append(Optimum bare, PreparedSurvey prepared, Outcomes outcomes) {
    List<BorderedFit> each = new ArrayList<>();
    for (int index = 0; index < prepared.outcomes().size(); index++) {
      OutcomeEstimate estimate = new OutcomeEstimate(bare, prepared, outcomes, index);
      Plateau plateau = bare.plateau();
      each.add(plateau == null ? estimate.atPeak() : estimate.on(plateau));
    }
    Optimum fit = BorderedFit.joined(bare, each);
    return fit.withWarnings(doubts(fit, prepared));
  }

  /** Near either end of its range, the likelihood of a number of sites is far from normal. */
  private static List<String> doubts(Optimum fit, PreparedSurvey prepared) {
    if (prepared.outcomes().size() != 1 || prepared.designs().detection().columns() == 0) {
      return List.of();
    }
    Outcomes.Outcome only = prepared.outcomes().get(0);
    Estimate total = fit.estimates().get(fit.estimates().size() - 1);
    boolean shaky = fit.plateau() != null || total.se() > SHAKY_ERROR * total.estimate();
    return shaky
            && Double.isFinite(only.most())
            && only.most() > only.least()
            && !Double.isNaN(total.estimate())
        ? List.of(
            Words.format(
                "These data say too little for the likelihood's intervals, and that of {} may be much too narrow. --method collapsed does better.",
                only.parameter().name()))
        : List.of();
  }

  private BorderedFit atPeak() {
    double[] slopes = slopes(fit.covariance());
    double[] covariance = bordered(fit.covariance(), slopes, outcomes.variance(index, best));
    double error = Math.sqrt(covariance[covariance.length - 1]);
    return new BorderedFit(
        interval(Double.isNaN(error) ? Double.NaN : mean, error), mean, slopes, covariance, null);
  }

  private BorderedFit on(Plateau plateau) {
    double[] spread = new double[count * count];
    Arrays.setAll(spread, i -> plateau.covariance()[i] + plateau.drift()[i]);
    double[] slopes = slopes(spread);
    double states = outcomes.variance(index, best);
    double[] held = bordered(plateau.covariance(), slopes, states);
    double[] drift = bordered(plateau.drift(), slopes, 0);
    int last = held.length - 1;
    double floor = whole ? LEAST_ERROR : LEAST_ERROR_OF_A_MEAN;
    double scale = Math.sqrt(Math.max(0, held[last])) + floor;
    boolean exists = !Plateau.moves(drift[last], scale * scale);
    List<double[]> ties = plateau.ties().stream().map(this::withOutcome).toList();
    for (double[] tie : ties) {
      exists &= Math.abs(tie[count] - mean) < TOLERABLE_GAP * scale;
    }
    double[] edge = withOutcome(plateau.edge());
    double more = outcomes.variance(index, coordinates.toWorking(edge)) - states;
    Estimate estimate = interval(exists ? mean : Double.NaN, exists ? scale - floor : Double.NaN);
    if (exists && !isLimit()) {
      estimate = widened(estimate, edge[count] - mean, more);
    }
    double[] covariance = held.clone();
    for (int i = 0; i < covariance.length; i++) {
      if (!hasError(i / (count + 1), exists) || !hasError(i % (count + 1), exists)) {
        covariance[i] = Double.NaN;
      }
    }
    covariance[last] = estimate.se() * estimate.se();
    return new BorderedFit(
        estimate, mean, slopes, covariance, new Plateau(held, drift, ties, edge));
  }

  /**
   * Whether only infinite scalars are missing, so that the fit is that of the model without them.
   */
  private boolean isLimit() {
    int infinite = coordinates.infiniteScalars(fit);
    return infinite > 0
        && fit.estimates().stream().filter(each -> Double.isNaN(each.se())).count() == infinite;
  }

  private boolean hasError(int index, boolean totalExists) {
    return index == count ? totalExists : !Double.isNaN(fit.estimates().get(index).se());
  }

  /**
   * The curvature at a boundary shows no doubt about it, so the interval is stretched to hold the
   * total at the edge of the likelihood region, with the variance that its states gain there.
   */
  private Estimate widened(Estimate held, double shift, double gained) {
    double end = Math.abs((shift < 0 ? held.lower() : held.upper()) - mean);
    double reach = Math.sqrt(shift * shift + Special.Z95 * Special.Z95 * Math.max(0, gained));
    if (!(reach > end)) {
      return held;
    }
    return new Estimate(
        mean,
        held.se() + (reach - end) / Special.Z95,
        shift < 0 ? Math.max(outcome.least(), rounded(mean - reach)) : held.lower(),
        shift < 0 ? held.upper() : Math.min(outcome.most(), rounded(mean + reach)));
  }

  private double[] withOutcome(double[] row) {
    double[] longer = Arrays.copyOf(row, count + 1);
    longer[count] = outcomes.mean(index, coordinates.toWorking(row));
    return longer;
  }

  /** A covariance of the parameters, with a row and a column more for the total. */
  private double[] bordered(double[] matrix, double[] slopes, double ownVariance) {
    double variance = ownVariance;
    double[] bordered = new double[(count + 1) * (count + 1)];
    for (int j = 0; j < count; j++) {
      System.arraycopy(matrix, j * count, bordered, j * (count + 1), count);
      double shared = 0;
      for (int k = 0; k < best.length; k++) {
        shared += matrix[j * count + k] * slopes[k];
      }
      bordered[j * (count + 1) + count] = shared;
      bordered[count * (count + 1) + j] = shared;
      variance += j < best.length ? shared * slopes[j] : 0;
    }
    bordered[bordered.length - 1] = variance;
    return bordered;
  }

  /**
   * The differences are taken in working coordinates. Written coefficients, such as those of a year
   * and its square, can be so correlated that a sliver of one's error moves the fit a long way.
   */
  private double[] workingSlopes() {
    double[] slopes = new double[best.length];
    for (int i = 0; i < best.length; i++) {
      double[] moved = best.clone();
      moved[i] = best[i] + WORKING_STEP;
      double above = outcomes.mean(index, moved);
      moved[i] = best[i] - WORKING_STEP;
      slopes[i] = (above - outcomes.mean(index, moved)) / (2 * WORKING_STEP);
    }
    return slopes;
  }

  /** The chain rule, through a map that is linear but for the logs of scalars. */
  private double[] slopes(double[] covariance) {
    double[] working = workingSlopes();
    double[] written = new double[best.length];
    for (int j = 0; j < best.length; j++) {
      double step = STEP * Math.sqrt(covariance[j * count + j]);
      double[] moved = fit.point().clone();
      moved[j] += step;
      double[] above = coordinates.toWorking(moved);
      moved[j] -= 2 * step;
      double[] below = coordinates.toWorking(moved);
      for (int i = 0; i < best.length; i++) {
        written[j] += working[i] * (above[i] - below[i]) / (2 * step);
      }
    }
    return written;
  }

  private double rounded(double value) {
    return whole ? Math.rint(value) : value;
  }

  private Estimate interval(double mean, double error) {
    double least = outcome.least();
    double missed = mean - least;
    double room = outcome.most() - least;
    if (missed <= 0 || missed >= room) {
      return new Estimate(mean, error, mean, mean);
    }
    double share = missed / room;
    double relative = error / (missed * (1 - share));
    // The log-normal that has this relative error.
    double factor = Portable.exp(Special.Z95 * Math.sqrt(Portable.log1p(relative * relative)));
    double lower = missed / (share + (1 - share) * factor);
    double upper = missed / (share + (1 - share) / factor);
    if (!whole) {
      return new Estimate(mean, error, least + lower, least + upper);
    }
    // A total is a whole number, so a sliver above the least would always miss that.
    return new Estimate(mean, error, Math.floor(least + lower), Math.ceil(least + upper));
  }
}
