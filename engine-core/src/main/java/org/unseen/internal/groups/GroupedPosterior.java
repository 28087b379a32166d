package org.unseen.internal.groups;

import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.random.Rng;
import org.unseen.internal.sampler.CollapsedTarget;
import org.unseen.internal.sitewise.PreparedSurvey;
import org.unseen.internal.sitewise.SurveyPosterior;

/**
 * The joint posterior of the parameters and the effects in the coordinates of a {@link
 * StandardMap}, up to a constant. A workspace for one chain.
 */
final class GroupedPosterior implements CollapsedTarget {
  private final SurveyPosterior conditional;
  private final StandardMap map;
  private final double[] slopes;

  GroupedPosterior(Kernels kernels, PreparedSurvey prepared, Standardisation plan) {
    conditional = new SurveyPosterior(kernels, prepared);
    map = new StandardMap(kernels, plan);
    slopes = new double[plan.centre.length];
  }

  @Override
  public int dimension() {
    return map.dimension();
  }

  @Override
  public double value(double[] point) {
    return map.moveTo(point) + conditional.value(map.joint());
  }

  @Override
  public double value(double[] point, double[] gradient) {
    double value = map.moveTo(point) + conditional.value(map.joint(), slopes);
    map.pullBack(point, slopes, gradient);
    return value;
  }

  @Override
  public void keep() {
    conditional.keep();
  }

  @Override
  public void record(double[] point, Rng rng, double[] row) {
    map.moveTo(point);
    conditional.record(map.joint(), rng, row);
    map.recordSmooths(row);
  }
}
