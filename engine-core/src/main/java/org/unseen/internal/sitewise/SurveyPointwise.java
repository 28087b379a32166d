package org.unseen.internal.sitewise;

import java.util.stream.IntStream;
import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.model.Pointwise;
import org.unseen.internal.regression.SurveyDesigns;

/**
 * A model's fit to each site that has a usable visit, over all its seasons, in the data's order.
 */
public abstract class SurveyPointwise implements Pointwise {
  private final PreparedSurvey prepared;
  private final SurveyLikelihood likelihood;
  private final double[] byRow;
  private final int[] surveyed;

  protected SurveyPointwise(Kernels kernels, PreparedSurvey prepared) {
    this.prepared = prepared;
    likelihood = new SurveyLikelihood(kernels, prepared.regression());
    byRow = new double[prepared.survey().sites()];
    SurveyDesigns designs = prepared.designs();
    surveyed = IntStream.range(0, designs.whole().sites()).filter(designs::isSurveyed).toArray();
  }

  @Override
  public String unit() {
    return "site";
  }

  @Override
  public final int units() {
    return surveyed.length;
  }

  @Override
  public final void logLikelihood(double[] parameters, double[] byUnit) {
    likelihood.bySite(prepared.coordinates().toWorking(parameters), byRow);
    int stack = prepared.designs().stack();
    for (int unit = 0; unit < surveyed.length; unit++) {
      int first = surveyed[unit] * stack;
      byUnit[unit] = byRow[first];
      for (int site = first + 1; site < first + stack; site++) {
        byUnit[unit] += byRow[site];
      }
    }
  }
}
