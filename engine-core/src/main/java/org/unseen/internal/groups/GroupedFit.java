package org.unseen.internal.groups;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.unseen.Estimate;
import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.kernel.ScalarKernels;
import org.unseen.internal.math.Cholesky;
import org.unseen.internal.math.Portable;
import org.unseen.internal.math.Special;
import org.unseen.internal.model.EffectErrors;
import org.unseen.internal.model.Optimum;
import org.unseen.internal.model.Plateau;
import org.unseen.internal.optimise.Newton;
import org.unseen.internal.regression.RivalMaximum;
import org.unseen.internal.regression.WaldEstimates;
import org.unseen.internal.sitewise.BlockedGroups;
import org.unseen.internal.sitewise.Coordinates;
import org.unseen.internal.sitewise.Outcomes;
import org.unseen.internal.sitewise.PreparedSurvey;
import org.unseen.internal.sitewise.SurveyLikelihood;
import org.unseen.internal.sitewise.SurveyModel;
import org.unseen.internal.text.Words;

/** Reports the maximum of the marginal likelihood, with the groups' effects at their mode. */
final class GroupedFit {
  /** A standard deviation below this was on its way to 0. */
  private static final double NEARLY_ZERO = 2e-3;

  /**
   * With fewer, a 95% interval for a covariate of the groups covers about 90% of the time or less.
   */
  private static final int FEW_LEVELS = 20;

  private static final double LARGEST_DEVIATION = 32;
  private static final int BISECTIONS = 8;
  private static final double SCALAR_STEP = 1e-6;

  private final SurveyModel base;
  private final PreparedSurvey prepared;
  private final Coordinates coordinates;
  private final GroupSearch search;
  private final MarginalLikelihood likelihood;
  private final Newton.Result peak;

  private GroupedFit(Kernels kernels, SurveyModel base) {
    this.base = base;
    prepared = base.prepared();
    coordinates = prepared.coordinates();
    search = new GroupSearch(kernels, prepared, List.of());
    likelihood = search.likelihood();
    Newton.Result best = search.peaks().best();
    double[] point = best.point().clone();
    for (int i = coordinates.fixed(); i < point.length; i++) {
      point[i] = Math.abs(point[i]) < NEARLY_ZERO ? 0 : Math.abs(point[i]);
    }
    peak = new Newton.Result(point, best.value(), best.information(), best.converged());
  }

  static Optimum of(Kernels kernels, SurveyModel base) {
    return new GroupedFit(kernels, base).report(kernels);
  }

  private Optimum report(Kernels kernels) {
    Optimum bare = bare();
    likelihood.value(peak.point());
    double[][] slopes = likelihood.response().slopes();
    EffectErrors errors = likelihood.errors(written(slopes, bare.point()));
    Outcomes conditional =
        prepared
            .outcomeWorkspaces()
            .create(kernels, prepared, new SurveyLikelihood(kernels, prepared.regression()));
    ModalOutcomes outcomes = new ModalOutcomes(conditional, likelihood, slopes);
    Optimum fit = base.finish(bare, kernels, outcomes);
    List<Estimate> estimates = new ArrayList<>(fit.estimates());
    List<String> warnings = new ArrayList<>(fit.warnings());
    for (BlockedGroups group : prepared.regression().groups()) {
      int at = group.places().deviation();
      estimates.set(at, deviation(group, estimates.get(at), warnings));
    }
    UnaryOperator<double[]> withEffects =
        row -> {
          double[] joint = outcomes.joint(coordinates.toWorking(row));
          System.arraycopy(row, 0, joint, 0, row.length);
          return joint;
        };
    double[] point = withEffects.apply(fit.point());
    Plateau level = fit.plateau();
    for (int i = errors.first(); i < point.length; i++) {
      double error =
          Math.sqrt(errors.covariance(level == null ? fit.covariance() : level.covariance(), i, i));
      estimates.add(
          new Estimate(
              point[i], error, point[i] - Special.Z95 * error, point[i] + Special.Z95 * error));
    }
    return new Optimum(
        estimates,
        point,
        fit.covariance(),
        fit.logLikelihood(),
        fit.degreesOfFreedom(),
        fit.sampleSize(),
        Double.NaN,
        fit.smooths(),
        fit.converged(),
        warnings,
        level == null
            ? null
            : new Plateau(
                level.covariance(),
                level.drift(),
                level.ties().stream().map(withEffects).toList(),
                withEffects.apply(level.edge())),
        errors);
  }

  /** The fit without outcomes or effects. */
  private Optimum bare() {
    int size = likelihood.dimension();
    WaldEstimates wald = WaldEstimates.of(search.density(), peak, coordinates.reporting());
    Map<String, Double> freedoms = new LinkedHashMap<>();
    double freedom = size;
    double[] factor = Newton.dampedFactor(peak.information(), size);
    for (int k = 0; k < search.smooths().size(); k++) {
      double curves =
          factor == null ? Double.NaN : search.freedom(k, Cholesky.inverse(factor, size));
      freedoms.put(search.smooths().get(k).name(), 1 + curves);
      freedom -= search.smooths().get(k).size() - curves;
    }
    Optimum fit =
        new Optimum(
            wald.estimates(),
            wald.point(),
            wald.covariance(),
            likelihood.value(peak.point()),
            freedom,
            prepared.usableSites(),
            Double.NaN,
            freedoms,
            wald.warnings().isEmpty(),
            wald.warnings(),
            wald.plateau(),
            EffectErrors.none(wald.point().length));
    return fit.withWarnings(RivalMaximum.warnings(search.peaks(), fit, coordinates.reporting()));
  }

  /**
   * Each effect's slopes by the parameters as reported, through a map that is linear but for logs.
   */
  private double[][] written(double[][] slopes, double[] row) {
    double[][] written = new double[slopes[0].length][row.length];
    double[] origin = coordinates.toWorking(row);
    for (int j = 0; j < row.length; j++) {
      boolean scalar = j >= prepared.regression().coefficients() && j < coordinates.fixed();
      double step = scalar ? SCALAR_STEP * row[j] : 1;
      double[] moved = row.clone();
      moved[j] += step;
      double[] working = coordinates.toWorking(moved);
      for (int k = 0; k < row.length; k++) {
        double rate = (working[k] - origin[k]) / step;
        for (int e = 0; rate != 0 && e < written.length; e++) {
          written[e][j] += rate * slopes[k][e];
        }
      }
    }
    return written;
  }

  /**
   * The variance plus the sampling variance of one effect is nearly a multiple of chi-square, so
   * the interval is symmetric in the log of that sum, which the standard error reveals.
   */
  private Estimate deviation(BlockedGroups group, Estimate wald, List<String> warnings) {
    double value = peak.point()[group.places().deviation()];
    if (value == 0 && !Double.isNaN(wald.estimate())) {
      warnings.add(
          Words.format(
              "{} is 0 at the maximum: the groups differ no more than chance would make them. The other estimates are those without {}. --method collapsed allows for a spread that the data cannot rule out.",
              group.name(),
              group.grouping().term().text()));
      return new Estimate(0, Double.NaN, 0, upperLimit(group.places().deviation()));
    }
    if (Double.isNaN(wald.se())) {
      return wald;
    }
    if (group.levels() < FEW_LEVELS) {
      warnings.add(
          Words.format(
              "With only {} levels of {}, maximum likelihood understates {}, so the intervals of the intercept and of covariates that vary between them are somewhat narrow. --method collapsed allows for that.",
              group.levels(),
              group.grouping().term().label(),
              group.name()));
    }
    double relative = Math.sqrt(2.0 / (group.levels() - 1));
    double sum = 2 * value * wald.se() / relative;
    double reach = Special.Z95 * relative;
    return new Estimate(
        value,
        wald.se(),
        Math.sqrt(Math.max(0, value * value + sum * Portable.expm1(-reach))),
        Math.sqrt(value * value + sum * Portable.expm1(reach)));
  }

  /**
   * Where the likelihood has fallen to its 95% limit, with one Newton step for the coefficients.
   */
  private double upperLimit(int at) {
    double inside = 0;
    double outside = 1.0 / 16;
    while (isLikely(at, outside)) {
      if (outside >= LARGEST_DEVIATION) {
        return Double.NaN;
      }
      inside = outside;
      outside *= 2;
    }
    for (int i = 0; i < BISECTIONS; i++) {
      double middle = (inside + outside) / 2;
      if (isLikely(at, middle)) {
        inside = middle;
      } else {
        outside = middle;
      }
    }
    return (inside + outside) / 2;
  }

  private boolean isLikely(int at, double deviation) {
    double[] point = peak.point().clone();
    point[at] = deviation;
    double[] step = new double[point.length];
    double height = search.density().value(point, step);
    Arrays.fill(step, coordinates.fixed(), step.length, 0);
    double[] factor =
        Newton.dampedFactor(
            search.density().penalise(likelihood.response().information()), step.length);
    if (factor != null) {
      Cholesky.solveLower(factor, step.length, step);
      height += ScalarKernels.dot(step, step) / 2;
    }
    return height > peak.value() - Special.Z95 * Special.Z95 / 2;
  }
}
