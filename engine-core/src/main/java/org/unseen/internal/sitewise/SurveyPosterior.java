package org.unseen.internal.sitewise;

import org.jspecify.annotations.Nullable;
import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.optimise.LogDensity;
import org.unseen.internal.optimise.Newton;
import org.unseen.internal.random.Rng;
import org.unseen.internal.regression.WeightIntegral;
import org.unseen.internal.sampler.CollapsedTarget;

/** The likelihood times the prior, with all constants. A workspace for one chain. */
public final class SurveyPosterior implements CollapsedTarget {
  private final Kernels kernels;
  private final PreparedSurvey prepared;
  private final @Nullable Shortcut shortcut;
  private final LogDensity likelihood;
  private final double[] last;
  private final Coordinates coordinates;

  // Made when first needed, as a search for peaks and a batched chain draw nothing here.
  private @Nullable SurveyLikelihood sites;
  private @Nullable Outcomes outcomes;

  public SurveyPosterior(Kernels kernels, PreparedSurvey prepared) {
    this(kernels, prepared, null);
  }

  SurveyPosterior(Kernels kernels, PreparedSurvey prepared, @Nullable Shortcut shortcut) {
    this.kernels = kernels;
    this.prepared = prepared;
    this.shortcut = shortcut;
    likelihood = shortcut == null ? sites() : shortcut.likelihood(kernels);
    last = new double[shortcut == null ? 0 : likelihood.dimension()];
    coordinates = prepared.coordinates();
  }

  private SurveyLikelihood sites() {
    if (sites == null) {
      sites = new SurveyLikelihood(kernels, prepared.regression());
    }
    return sites;
  }

  private Outcomes outcomes() {
    if (outcomes == null && shortcut != null) {
      outcomes = shortcut.outcomes(kernels);
    }
    if (outcomes == null) {
      outcomes = prepared.outcomeWorkspaces().create(kernels, prepared, sites());
    }
    return outcomes;
  }

  @Override
  public int dimension() {
    return likelihood.dimension();
  }

  @Override
  public double value(double[] point) {
    System.arraycopy(point, 0, last, 0, last.length);
    return likelihood.value(point) + coordinates.logPrior(point);
  }

  @Override
  public double value(double[] point, double[] gradient) {
    return likelihood.value(point, gradient) + coordinates.logPrior(point, gradient);
  }

  @Override
  public double valueForNewton(double[] point, double[] gradient) {
    return likelihood.valueForNewton(point, gradient) + coordinates.logPrior(point, gradient);
  }

  @Override
  public void information(double[] point, double[] information) {
    likelihood.information(point, information);
    coordinates.addPriorInformation(point, information);
  }

  @Override
  public double laplaceCorrection(Newton.Result mode) {
    double total = 0;
    for (Coordinates.Linear part : coordinates.parts()) {
      total += WeightIntegral.correction(part.regression().prior(), part.design().first(), mode);
    }
    return total;
  }

  @Override
  public void keep() {
    outcomes();
    if (sites != null) {
      if (shortcut != null) {
        sites.value(last);
      }
      sites.keep();
    }
  }

  @Override
  public void record(double[] point, Rng rng, double[] row) {
    coordinates.toWritten(point, row);
    outcomes().draw(point, rng, row);
  }
}
