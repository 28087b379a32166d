package org.unseen.internal.groups;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.unseen.InputException;
import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.math.Cholesky;
import org.unseen.internal.optimise.LogDensity;
import org.unseen.internal.optimise.Newton;
import org.unseen.internal.optimise.Peaks;
import org.unseen.internal.optimise.Starts;
import org.unseen.internal.prior.Prior;
import org.unseen.internal.sitewise.Coordinates;
import org.unseen.internal.sitewise.Curves;
import org.unseen.internal.sitewise.PreparedSurvey;
import org.unseen.internal.sitewise.SurveyLikelihood;

/** Finds the peaks of the marginal likelihood or posterior, and the smoothness of any smooths. */
final class GroupSearch {
  private static final double FIRST_DEVIATION = 0.5;

  /** A peak without groups that is further than this below the best is not followed. */
  private static final double NOTABLE_FALL = 15;

  private static final double SETTLED_GAIN = 1e-12;
  private static final double ROUGH_GAIN = 1e-4;
  private static final int MOST_ROUNDS = 12;
  private static final int UPDATES_IN_A_ROUND = 30;
  private static final double SETTLED_FREEDOM = 0.01;
  private static final double STIFFEST = 1e-3;
  private static final double LOOSEST = 30;

  private final MarginalLikelihood likelihood;
  private final List<Curves> smooths;
  private final List<Prior> smoothPriors;
  private final double[] smoothDeviations;
  private final double[] precisions;
  private final PenalisedDensity density;
  private final int fixed;
  private final Peaks peaks;

  /**
   * Runs the search.
   *
   * @param priors of the groups' deviations and then the smooths'; empty for maximum likelihood
   */
  GroupSearch(Kernels kernels, PreparedSurvey prepared, List<Prior> priors) {
    Coordinates coordinates = prepared.coordinates();
    likelihood = new MarginalLikelihood(kernels, prepared.regression());
    smooths = Curves.of(coordinates);
    fixed = coordinates.fixed();
    int groups = Math.min(priors.size(), coordinates.dimension() - fixed);
    smoothPriors = priors.subList(groups, priors.size());
    smoothDeviations = new double[smooths.size()];
    precisions = new double[coordinates.dimension()];
    for (int k = 0; k < smooths.size(); k++) {
      loosen(k, 1);
    }
    density =
        new PenalisedDensity(
            likelihood,
            precisions,
            priors.isEmpty() ? null : coordinates,
            priors.subList(0, groups));
    LogDensity pooled = new SurveyLikelihood(kernels, prepared.regression().pooled());
    List<double[]> starts =
        starts(
            Peaks.find(
                new PenalisedDensity(pooled, precisions, coordinates, List.of()),
                prepared.search()));
    chooseSmoothness(starts.get(0));
    peaks = Peaks.climb(this::peakFrom, new Starts(starts, List.of()));
    if (!Double.isFinite(peaks.best().value())) {
      throw new InputException(
          "The likelihood cannot be computed with these random intercepts. Check that any offset is on the scale of the link, as in offset(log(area)).");
    }
  }

  /**
   * Climbs from one point, only as far as a check of fit needs. Returns the maximum with the
   * effects at their mode, or null if the climb did not settle.
   *
   * @param fixed where the deviations begin in the point, which is spoiled
   */
  static double @Nullable [] near(MarginalLikelihood likelihood, double[] point, int fixed) {
    for (int i = fixed; i < point.length; i++) {
      // The slope at 0 is 0, whatever the data.
      point[i] = Math.max(point[i], FIRST_DEVIATION / 2);
    }
    if (!Double.isFinite(likelihood.value(point))
        || !QuasiNewton.climb(likelihood, point, likelihood.response().information(), ROUGH_GAIN)) {
      return null;
    }
    return Double.isFinite(likelihood.value(point)) ? likelihood.joint() : null;
  }

  private List<double[]> starts(Peaks pooled) {
    List<double[]> starts = new ArrayList<>();
    for (Newton.Result peak : pooled.all()) {
      if (starts.isEmpty() || peak.value() > pooled.best().value() - NOTABLE_FALL) {
        double[] start = Arrays.copyOf(peak.point(), precisions.length);
        Arrays.fill(start, fixed, start.length, FIRST_DEVIATION);
        starts.add(start);
      }
    }
    return starts;
  }

  private void loosen(int smooth, double deviation) {
    smoothDeviations[smooth] = deviation;
    Curves curves = smooths.get(smooth);
    Arrays.fill(precisions, curves.from(), curves.to(), 1 / (deviation * deviation));
  }

  private double[] roughInformation(double[] point) {
    likelihood.value(point);
    return likelihood.response().information();
  }

  private Newton.Result peakFrom(double[] start) {
    double[] point = start.clone();
    boolean settled =
        QuasiNewton.climb(density, point, density.penalise(roughInformation(point)), SETTLED_GAIN);
    for (int i = fixed; i < point.length; i++) {
      point[i] = Math.abs(point[i]);
    }
    if (settled) {
      return Newton.maximise(density, point);
    }
    return new Newton.Result(
        point, density.value(point), density.penalise(roughInformation(point)), false);
  }

  /** Alternates between the peak and the updates of Fellner and Schall on its quadratic. */
  private void chooseSmoothness(double[] point) {
    double[] freedoms = new double[smooths.size()];
    double change = smooths.isEmpty() ? 0 : 1;
    for (int round = 0; round < MOST_ROUNDS && change > SETTLED_FREEDOM; round++) {
      QuasiNewton.climb(density, point, density.penalise(roughInformation(point)), ROUGH_GAIN);
      double[] information = QuasiNewton.definite(roughInformation(point), point.length);
      double[] penalised = density.penalise(information);
      double[] pull = new double[point.length];
      for (int i = 0; i < penalised.length; i++) {
        pull[i / point.length] += penalised[i] * point[i % point.length];
      }
      double[] before = freedoms.clone();
      for (int update = 0; update < UPDATES_IN_A_ROUND; update++) {
        updateSmoothness(density.penalise(information), pull, freedoms);
      }
      change = 0;
      for (int k = 0; k < freedoms.length; k++) {
        change = Math.max(change, Math.abs(freedoms[k] - before[k]));
      }
    }
  }

  private void updateSmoothness(double[] information, double[] pull, double[] freedoms) {
    int size = pull.length;
    if (!Cholesky.factor(information, size)) {
      return;
    }
    double[] peak = pull.clone();
    Cholesky.solve(information, size, peak);
    double[] covariance = Cholesky.inverse(information, size);
    for (int k = 0; k < freedoms.length; k++) {
      freedoms[k] = freedom(k, covariance);
      double deviation = smoothDeviations[k];
      double squares = smooths.get(k).dot(peak, peak);
      double count = freedoms[k];
      if (!smoothPriors.isEmpty()) {
        double slope = smoothPriors.get(k).slope(deviation) * deviation;
        squares += deviation * deviation * (1 + Math.max(0, slope));
        count += Math.max(0, -slope);
      }
      loosen(
          k,
          count > 0 ? Math.max(STIFFEST, Math.min(LOOSEST, Math.sqrt(squares / count))) : STIFFEST);
    }
  }

  /** The effective number of a smooth's curves, given the covariance of a point. */
  double freedom(int smooth, double[] covariance) {
    Curves curves = smooths.get(smooth);
    return Math.max(
        0, curves.size() - precisions[curves.from()] * curves.trace(covariance, precisions.length));
  }

  Peaks peaks() {
    return peaks;
  }

  PenalisedDensity density() {
    return density;
  }

  MarginalLikelihood likelihood() {
    return likelihood;
  }

  List<Curves> smooths() {
    return smooths;
  }

  double smoothDeviation(int smooth) {
    return smoothDeviations[smooth];
  }
}
