package org.unseen.internal.study.record;

import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.unseen.Estimate;
import org.unseen.internal.check.Criterion;
import org.unseen.internal.model.Parameter;

/**
 * One quantity of one fit, beside its truth. What does not apply is NaN. For a surface, the truth
 * and the estimate with its interval are means over the sites or visits.
 *
 * @param p a test's p-value
 * @param posterior what only a Bayesian fit has
 * @param pointwise what only a surface has
 */
public record Result(
    String name, double truth, Estimate estimate, double p, Sampled posterior, Curve pointwise) {
  /** The name under which the rank of the log-likelihood is kept. */
  public static final String LOG_LIKELIHOOD = "log_likelihood";

  /** The name under which a check of fit is kept. */
  public static final String GOODNESS_OF_FIT = "goodness_of_fit";

  private static final Set<String> ASIDES =
      Stream.concat(Stream.of(LOG_LIKELIHOOD), Stream.of(Criterion.values()).map(Criterion::field))
          .collect(Collectors.toUnmodifiableSet());

  /** Stands for the results of a fit that has none. */
  public static final Result NONE =
      estimated(
          "NA",
          Double.NaN,
          new Estimate(Double.NaN, Double.NaN, Double.NaN, Double.NaN),
          Double.NaN);

  /**
   * A posterior's diagnostics.
   *
   * @param rank how many of {@link #THINNED} draws lie below a truth drawn from the prior
   */
  public record Sampled(double rank, double rhat, double essBulk) {
    public static final int THINNED = 99;
    public static final Sampled NONE = new Sampled(Double.NaN, Double.NaN, Double.NaN);
  }

  /**
   * A surface against its truth, point by point.
   *
   * @param squaredError the mean squared error
   * @param covered the share of points whose interval holds the truth
   * @param relativeError the summed absolute error over the summed truth
   */
  public record Curve(double squaredError, double covered, double relativeError) {
    public static final Curve NONE = new Curve(Double.NaN, Double.NaN, Double.NaN);
  }

  public static Result estimated(String name, double truth, Estimate estimate, double p) {
    return new Result(name, truth, estimate, p, Sampled.NONE, Curve.NONE);
  }

  public static Result tested(String name, double p) {
    return estimated(name, Double.NaN, NONE.estimate(), p);
  }

  /** Whether a name is of something kept beside a fit's results, which has no measures. */
  public static boolean isAside(String name) {
    return ASIDES.contains(name);
  }

  /** Whether its test rejects, or else its interval of this probability excludes 0. */
  public boolean finds(double level) {
    // A resampled p-value can equal the level, which 1 - level misses by rounding.
    return Double.isNaN(p) ? !holds(estimate, Parameter.noEffect(name)) : p <= 1 - level + 1e-12;
  }

  /** Whether it has a p-value or a finite estimate, with or without an interval. */
  public boolean isUsable() {
    return !Double.isNaN(p) || Double.isFinite(estimate.estimate());
  }

  /** Whether it has an interval, of which one end may be open. */
  public boolean hasInterval() {
    return !Double.isNaN(estimate.lower()) || !Double.isNaN(estimate.upper());
  }

  /** Whether an interval holds a value. An end that is NaN is open, and rules out nothing. */
  public static boolean holds(Estimate interval, double value) {
    return !(value < interval.lower() || value > interval.upper());
  }

  /** NaN without an estimate or a truth. */
  public double squaredError() {
    double miss = estimate.estimate() - truth;
    return isSurface() ? pointwise.squaredError() : miss * miss;
  }

  /** 1 or 0, or a surface's share of points; NaN without an interval or a truth. */
  public double covered() {
    if (!hasInterval() || Double.isNaN(truth)) {
      return Double.NaN;
    }
    return isSurface() ? pointwise.covered() : holds(estimate, truth) ? 1 : 0;
  }

  /** Not finite if an end is open. */
  public double width() {
    return estimate.upper() - estimate.lower();
  }

  public boolean isSurface() {
    return !Double.isNaN(pointwise.covered());
  }

  /** The numbers, in the order of the stored record and of replicates.csv. */
  public double[] numbers() {
    return new double[] {
      truth,
      estimate.estimate(),
      estimate.se(),
      estimate.lower(),
      estimate.upper(),
      p,
      posterior.rank(),
      posterior.rhat(),
      posterior.essBulk(),
      pointwise.squaredError(),
      pointwise.covered(),
      pointwise.relativeError()
    };
  }

  /** The reverse of {@link #numbers}. */
  static Result of(String name, double[] numbers) {
    return new Result(
        name,
        numbers[0],
        new Estimate(numbers[1], numbers[2], numbers[3], numbers[4]),
        numbers[5],
        new Sampled(numbers[6], numbers[7], numbers[8]),
        new Curve(numbers[9], numbers[10], numbers[11]));
  }
}
