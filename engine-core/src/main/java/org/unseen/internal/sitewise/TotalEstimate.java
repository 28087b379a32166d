package org.unseen.internal.sitewise;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.unseen.Estimate;
import org.unseen.internal.math.Portable;
import org.unseen.internal.math.Special;
import org.unseen.internal.model.Optimum;
import org.unseen.internal.model.Plateau;

/**
 * Predicts the model's total from a likelihood fit, as its mean given the data and the estimates.
 * Its variance is that of the states, plus that of the estimates by the delta method. The interval
 * is symmetric in the log of the animals missed, or in the log odds of the empty-looking sites that
 * are occupied, so it stays within what the data allow.
 */
final class TotalEstimate {
  /** The step of a difference, in standard errors. */
  private static final double STEP = 1e-3;

  private static final double WORKING_STEP = 1e-4;

  /** Added to the total's standard error, which is 0 at a boundary, when judging if it moves. */
  private static final double LEAST_ERROR = 0.5;

  /** The standard errors by which the total may differ between equally likely points. */
  private static final double TOLERABLE_GAP = 0.25;

  private final Optimum fit;
  private final SurveyLikelihood likelihood;
  private final PreparedSurvey prepared;
  private final Coordinates coordinates;
  private final int count;
  private final double[] best;
  private final double mean;

  private TotalEstimate(Optimum fit, SurveyLikelihood likelihood, PreparedSurvey prepared) {
    this.fit = fit;
    this.likelihood = likelihood;
    this.prepared = prepared;
    coordinates = prepared.coordinates();
    count = fit.point().length;
    best = coordinates.toWorking(fit.point());
    mean = likelihood.totalMean(best);
  }

  /** The same fit with the total after its parameters, unless it moves along a flat direction. */
  static Optimum append(Optimum fit, SurveyLikelihood likelihood, PreparedSurvey prepared) {
    TotalEstimate total = new TotalEstimate(fit, likelihood, prepared);
    Plateau plateau = fit.plateau();
    return plateau == null ? total.atPeak() : total.on(plateau);
  }

  private Optimum atPeak() {
    double[] covariance =
        bordered(fit.covariance(), slopes(fit.covariance()), likelihood.totalVariance(best));
    double error = Math.sqrt(covariance[covariance.length - 1]);
    return extended(interval(Double.isNaN(error) ? Double.NaN : mean, error), covariance, null);
  }

  private Optimum on(Plateau plateau) {
    double[] whole = new double[count * count];
    Arrays.setAll(whole, i -> plateau.covariance()[i] + plateau.drift()[i]);
    double[] slopes = slopes(whole);
    double states = likelihood.totalVariance(best);
    double[] held = bordered(plateau.covariance(), slopes, states);
    double[] drift = bordered(plateau.drift(), slopes, 0);
    int last = held.length - 1;
    double scale = Math.sqrt(Math.max(0, held[last])) + LEAST_ERROR;
    boolean exists = !Plateau.moves(drift[last], scale * scale);
    List<double[]> ties = plateau.ties().stream().map(this::withTotal).toList();
    for (double[] tie : ties) {
      exists &= Math.abs(tie[count] - mean) < TOLERABLE_GAP * scale;
    }
    double[] edge = withTotal(plateau.edge());
    double more = likelihood.totalVariance(coordinates.toWorking(edge)) - states;
    Estimate estimate =
        interval(exists ? mean : Double.NaN, exists ? scale - LEAST_ERROR : Double.NaN);
    if (exists && !isPoissonLimit()) {
      estimate = widened(estimate, edge[count] - mean, more);
    }
    double[] covariance = held.clone();
    for (int i = 0; i < covariance.length; i++) {
      if (!hasError(i / (count + 1), exists) || !hasError(i % (count + 1), exists)) {
        covariance[i] = Double.NaN;
      }
    }
    covariance[last] = estimate.se() * estimate.se();
    return extended(estimate, covariance, new Plateau(held, drift, ties, edge));
  }

  /** Whether only the size is missing, so that the fit is the Poisson model's. */
  private boolean isPoissonLimit() {
    return coordinates.hasInfiniteSize(fit)
        && fit.estimates().stream().filter(each -> Double.isNaN(each.se())).count() == 1;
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
        shift < 0 ? Math.max(prepared.leastTotal(), Math.rint(mean - reach)) : held.lower(),
        shift < 0 ? held.upper() : Math.min(most(), Math.rint(mean + reach)));
  }

  private double[] withTotal(double[] row) {
    double[] longer = Arrays.copyOf(row, count + 1);
    longer[count] = likelihood.totalMean(coordinates.toWorking(row));
    return longer;
  }

  private Optimum extended(Estimate total, double[] covariance, @Nullable Plateau plateau) {
    List<Estimate> estimates = new ArrayList<>(fit.estimates());
    estimates.add(total);
    double[] point = Arrays.copyOf(fit.point(), count + 1);
    point[count] = mean;
    return new Optimum(
        estimates,
        point,
        covariance,
        fit.logLikelihood(),
        fit.degreesOfFreedom(),
        fit.sampleSize(),
        fit.logMarginalLikelihood(),
        fit.smooths(),
        fit.converged(),
        fit.warnings(),
        plateau);
  }

  /** A covariance of the parameters, with a row and a column more for the total. */
  private double[] bordered(double[] matrix, double[] slopes, double ownVariance) {
    double variance = ownVariance;
    double[] bordered = new double[(count + 1) * (count + 1)];
    for (int j = 0; j < count; j++) {
      System.arraycopy(matrix, j * count, bordered, j * (count + 1), count);
      double shared = 0;
      for (int k = 0; k < count; k++) {
        shared += matrix[j * count + k] * slopes[k];
      }
      bordered[j * (count + 1) + count] = shared;
      bordered[count * (count + 1) + j] = shared;
      variance += shared * slopes[j];
    }
    bordered[bordered.length - 1] = variance;
    return bordered;
  }

  /**
   * The differences are taken in working coordinates. Written coefficients, such as those of a year
   * and its square, can be so correlated that a sliver of one's error moves the fit a long way.
   */
  private double[] workingSlopes() {
    double[] slopes = new double[count];
    for (int i = 0; i < count; i++) {
      double[] moved = best.clone();
      moved[i] = best[i] + WORKING_STEP;
      double above = likelihood.totalMean(moved);
      moved[i] = best[i] - WORKING_STEP;
      slopes[i] = (above - likelihood.totalMean(moved)) / (2 * WORKING_STEP);
    }
    return slopes;
  }

  /** The chain rule, through a map that is linear but for the log of a size. */
  private double[] slopes(double[] covariance) {
    double[] working = workingSlopes();
    double[] written = new double[count];
    for (int j = 0; j < count; j++) {
      double step = STEP * Math.sqrt(covariance[j * count + j]);
      double[] moved = fit.point().clone();
      moved[j] += step;
      double[] above = coordinates.toWorking(moved);
      moved[j] -= 2 * step;
      double[] below = coordinates.toWorking(moved);
      for (int i = 0; i < count; i++) {
        written[j] += working[i] * (above[i] - below[i]) / (2 * step);
      }
    }
    return written;
  }

  private double most() {
    return new SurveyProcess(prepared).hasAbundance()
        ? Double.POSITIVE_INFINITY
        : prepared.usableSites();
  }

  private Estimate interval(double mean, double error) {
    double least = prepared.leastTotal();
    double missed = mean - least;
    double room = most() - least;
    if (missed <= 0 || missed >= room) {
      return new Estimate(mean, error, mean, mean);
    }
    double share = missed / room;
    double relative = error / (missed * (1 - share));
    // The log-normal that has this relative error.
    double factor = Portable.exp(Special.Z95 * Math.sqrt(Portable.log1p(relative * relative)));
    double lower = missed / (share + (1 - share) * factor);
    double upper = missed / (share + (1 - share) / factor);
    // The total is a whole number, so a sliver above the least would always miss that.
    return new Estimate(mean, error, Math.floor(least + lower), Math.ceil(least + upper));
  }
}
