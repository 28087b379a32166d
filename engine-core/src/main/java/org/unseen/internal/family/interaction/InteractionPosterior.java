package org.unseen.internal.family.interaction;

import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.optimise.Newton;
import org.unseen.internal.random.Rng;
import org.unseen.internal.regression.WeightIntegral;
import org.unseen.internal.sampler.CollapsedTarget;

/** The collapsed posterior, with all its constants. */
final class InteractionPosterior implements CollapsedTarget {
  private final InteractionData data;
  private final InteractionLikelihood likelihood;
  private final InteractionRow report;
  private final double[] unwanted;

  InteractionPosterior(InteractionData data, Kernels kernels) {
    this.data = data;
    likelihood = new InteractionLikelihood(data, data.detections().occupancy(), kernels);
    report = new InteractionRow(data);
    unwanted = new double[data.dimension()];
  }

  @Override
  public int dimension() {
    return data.dimension();
  }

  @Override
  public double value(double[] point) {
    return likelihood.value(point) + data.logPrior(point, unwanted);
  }

  @Override
  public double value(double[] point, double[] gradient) {
    return likelihood.value(point, gradient) + data.logPrior(point, gradient);
  }

  @Override
  public double laplaceCorrection(Newton.Result mode) {
    double total = 0;
    for (int k = 0; k < data.species(); k++) {
      total +=
          WeightIntegral.correction(data.occupancy().get(k).prior(), data.occupancyAt(k), mode);
      total +=
          WeightIntegral.correction(data.detection().get(k).prior(), data.detectionAt(k), mode);
    }
    for (int pair = 0; pair < data.interactions().size(); pair++) {
      total +=
          WeightIntegral.correction(
              data.interactions().get(pair).prior(), data.interactionAt(pair), mode);
    }
    return total;
  }

  @Override
  public void keep() {
    // Everything reported follows from the point alone.
  }

  @Override
  public void record(double[] point, Rng rng, double[] row) {
    report.write(point, row);
  }
}
