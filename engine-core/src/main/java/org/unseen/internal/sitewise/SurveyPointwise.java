package org.unseen.internal.sitewise;

import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.model.Pointwise;

/** A model's fit to each site that has a usable visit, in the data's order. */
public abstract class SurveyPointwise implements Pointwise {
  private final PreparedSurvey prepared;
  private final SurveyLikelihood likelihood;
  private final double[] byRow;

  protected SurveyPointwise(Kernels kernels, PreparedSurvey prepared) {
    this.prepared = prepared;
    likelihood = new SurveyLikelihood(kernels, prepared.regression());
    byRow = new double[prepared.survey().sites()];
  }

  @Override
  public String unit() {
    return "site";
  }

  @Override
  public final int units() {
    return prepared.usableSites();
  }

  @Override
  public final void logLikelihood(double[] parameters, double[] byUnit) {
    likelihood.bySite(prepared.coordinates().toWorking(parameters), byRow);
    for (int site = 0, unit = 0; site < byRow.length; site++) {
      if (prepared.designs().usable(site)) {
        byUnit[unit++] = byRow[site];
      }
    }
  }
}
