package org.unseen.internal.sitewise;

import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.optimise.Newton;
import org.unseen.internal.random.Rng;
import org.unseen.internal.regression.WeightIntegral;
import org.unseen.internal.sampler.CollapsedTarget;

/** The likelihood times the prior, with all constants. A workspace for one chain. */
public final class SurveyPosterior implements CollapsedTarget {
  private final SurveyLikelihood likelihood;
  private final Coordinates coordinates;
  private final Outcomes outcomes;

  public SurveyPosterior(Kernels kernels, PreparedSurvey prepared) {
    likelihood = new SurveyLikelihood(kernels, prepared.regression());
    coordinates = prepared.coordinates();
    outcomes = prepared.outcomeWorkspaces().create(kernels, prepared, likelihood);
  }

  @Override
  public int dimension() {
    return likelihood.dimension();
  }

  @Override
  public double value(double[] point) {
    return likelihood.value(point) + coordinates.logPrior(point);
  }

  @Override
  public double value(double[] point, double[] gradient) {
    return likelihood.value(point, gradient) + coordinates.logPrior(point, gradient);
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
    likelihood.keep();
  }

  @Override
  public void record(double[] point, Rng rng, double[] row) {
    coordinates.toWritten(point, row);
    outcomes.draw(point, rng, row);
  }
}
