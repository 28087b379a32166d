package org.unseen.internal.regression;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.unseen.Estimate;
import org.unseen.internal.math.Special;
import org.unseen.internal.model.Plateau;
import org.unseen.internal.model.Scale;
import org.unseen.internal.optimise.LogDensity;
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
 * @param plateau null unless the search settled with a flat direction
 */
public record WaldEstimates(
    List<Estimate> estimates,
    double[] point,
    double[] covariance,
    List<String> warnings,
    @Nullable Plateau plateau) {

  public static WaldEstimates of(LogDensity objective, Newton.Result maximum, Reporting reporting) {
    double[] working = maximum.point();
    Curvature curvature = Curvature.of(maximum);
    double[] linear = reporting.at(working);
    int count = linear.length;
    double[] held = outerProducts(curvature.errors(), working, reporting);
    double[] drift = outerProducts(curvature.flat(), working, reporting);
    PlateauSearch search =
        curvature.flat().isEmpty() ? null : new PlateauSearch(objective, maximum, curvature);
    List<double[]> ties = search != null && maximum.converged() ? search.ties() : List.of();
    List<Estimate> estimates = new ArrayList<>();
    List<String> lost = new ArrayList<>();
    double[] slopes = new double[count];
    double[] kept = new double[count];
    for (int i = 0; i < count; i++) {
      Scale scale = reporting.scales().get(i);
      double variance = held[i * count + i];
      boolean moves = search != null && Plateau.moves(drift[i * count + i], variance);
      slopes[i] = scale.slope(linear[i]);
      kept[i] = moves ? Double.NaN : slopes[i];
      estimates.add(
          moves
              ? limit(i, linear[i], ties, reporting)
              : interval(scale, linear[i], Math.sqrt(variance)));
      if (moves && Double.isNaN(estimates.get(i).estimate())) {
        lost.add(reporting.parameters().get(i).name());
      }
    }
    Plateau plateau = null;
    if (search != null && maximum.converged()) {
      plateau =
          new Plateau(
              scaled(held, slopes),
              scaled(drift, slopes),
              ties.stream().map(reporting::natural).toList(),
              reporting.natural(search.edge()));
    }
    return new WaldEstimates(
        estimates,
        reporting.natural(working),
        scaled(held, kept),
        warnings(maximum, search, lost),
        plateau);
  }

  private static Estimate interval(Scale scale, double value, double error) {
    return new Estimate(
        scale.natural(value),
        scale.slope(value) * error,
        scale.natural(value - Special.Z95 * error),
        scale.natural(value + Special.Z95 * error));
  }

  private static Estimate limit(int index, double value, List<double[]> ties, Reporting reporting) {
    double[] values = new double[ties.size() + 1];
    Arrays.setAll(values, k -> k == 0 ? value : reporting.at(ties.get(k - 1))[index]);
    return Plateau.limit(reporting.scales().get(index), values);
  }

  private static double[] scaled(double[] matrix, double[] slopes) {
    double[] scaled = new double[matrix.length];
    for (int i = 0; i < matrix.length; i++) {
      scaled[i] = matrix[i] * (slopes[i / slopes.length] * slopes[i % slopes.length]);
    }
    return scaled;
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

  private static List<String> warnings(
      Newton.Result maximum, @Nullable PlateauSearch search, List<String> lost) {
    List<String> warnings = new ArrayList<>();
    if (search != null) {
      String cause =
          search.escaped()
              ? "The likelihood is highest at a boundary, where a coefficient is infinite"
              : "The Hessian is singular, as the likelihood is level along a ridge or toward a"
                  + " boundary";
      warnings.add(
          Words.format(
              "{}{}. Simplify the model, or use priors with --method collapsed.",
              cause,
              lost.isEmpty() ? "" : ": there is no estimate of " + Words.list(lost)));
    } else if (!maximum.converged()) {
      warnings.add("The search for the maximum has not converged, so the estimates may be wrong.");
    }
    return warnings;
  }
}
