package org.unseen.internal.regression;

import java.util.ArrayList;
import java.util.List;
import org.unseen.Estimate;
import org.unseen.internal.math.Special;
import org.unseen.internal.model.Scale;
import org.unseen.internal.optimise.Newton;
import org.unseen.internal.text.Words;

/**
 * Estimates, standard errors and 95% intervals from the curvature at a maximum. A parameter that
 * moves along a flat direction has none, and a warning says why.
 *
 * @param estimates one for each parameter
 * @param point the parameters where the search stopped
 * @param covariance of the parameters, row-major
 * @param warnings empty if the search settled and every estimate exists
 */
public record WaldEstimates(
    List<Estimate> estimates, double[] point, double[] covariance, List<String> warnings) {
  /** The share of a parameter's gradient along flat directions above which it is not estimable. */
  private static final double FLAT_SHARE = 1e-3;

  /** A working coordinate this far from zero was on its way to infinity. */
  private static final double FAR = 6;

  public static WaldEstimates of(Newton.Result maximum, Reporting reporting) {
    double[] working = maximum.point();
    Curvature curvature = Curvature.of(maximum.information(), working.length);
    double[] linear = reporting.at(working);
    int count = linear.length;
    double[] covariance = outerProducts(curvature.errors(), working, reporting);
    boolean[] missing = missing(curvature, working, reporting);
    List<Estimate> estimates = new ArrayList<>();
    List<String> lost = new ArrayList<>();
    double[] point = new double[count];
    double[] slopes = new double[count];
    for (int i = 0; i < count; i++) {
      Scale scale = reporting.scales().get(i);
      point[i] = scale.natural(linear[i]);
      double value = missing[i] ? Double.NaN : linear[i];
      double error = missing[i] ? Double.NaN : Math.sqrt(covariance[i * count + i]);
      slopes[i] = missing[i] ? Double.NaN : scale.slope(value);
      estimates.add(
          new Estimate(
              scale.natural(value),
              slopes[i] * error,
              scale.natural(value - Special.Z95 * error),
              scale.natural(value + Special.Z95 * error)));
      if (missing[i]) {
        lost.add(reporting.parameters().get(i).name());
      }
    }
    for (int i = 0; i < covariance.length; i++) {
      covariance[i] *= slopes[i / count] * slopes[i % count];
    }
    return new WaldEstimates(estimates, point, covariance, warnings(maximum, curvature, lost));
  }

  /** Whether the search settled at a maximum that has no flat direction. */
  public static boolean exist(Newton.Result maximum) {
    return maximum.converged()
        && Curvature.of(maximum.information(), maximum.point().length).flat().isEmpty();
  }

  private static double[] outerProducts(
      List<double[]> directions, double[] working, Reporting reporting) {
    int count = reporting.parameters().size();
    double[] sum = new double[count * count];
    for (double[] direction : directions) {
      double[] slopes = reporting.slopes(working, direction);
      for (int i = 0; i < sum.length; i++) {
        sum[i] += slopes[i / count] * slopes[i % count];
      }
    }
    return sum;
  }

  private static boolean[] missing(Curvature curvature, double[] working, Reporting reporting) {
    int count = reporting.parameters().size();
    boolean[] missing = new boolean[count];
    if (curvature.flat().isEmpty()) {
      return missing;
    }
    List<double[]> axes = new ArrayList<>();
    for (int i = 0; i < working.length; i++) {
      axes.add(new double[working.length]);
      axes.get(i)[i] = 1;
    }
    double[] whole = outerProducts(axes, working, reporting);
    double[] flat = outerProducts(curvature.flat(), working, reporting);
    for (int i = 0; i < count; i++) {
      missing[i] = !(flat[i * count + i] <= FLAT_SHARE * FLAT_SHARE * whole[i * count + i]);
    }
    return missing;
  }

  private static List<String> warnings(
      Newton.Result maximum, Curvature curvature, List<String> lost) {
    List<String> warnings = new ArrayList<>();
    if (!lost.isEmpty()) {
      String cause =
          escaped(maximum.point(), curvature)
              ? "The likelihood is highest at a boundary, where a coefficient is infinite"
              : "The Hessian is singular, as the likelihood is level along a ridge or toward a"
                  + " boundary";
      warnings.add(
          Words.format(
              "{}: there is no estimate of {}. Simplify the model, or use priors with --method"
                  + " collapsed.",
              cause,
              Words.list(lost)));
    } else if (!maximum.converged()) {
      warnings.add("The search for the maximum has not converged, so the estimates may be wrong.");
    }
    return warnings;
  }

  private static boolean escaped(double[] working, Curvature curvature) {
    double squares = 0;
    for (double[] direction : curvature.flat()) {
      double along = 0;
      for (int i = 0; i < working.length; i++) {
        along += direction[i] * working[i];
      }
      squares += along * along;
    }
    return squares > FAR * FAR;
  }
}
