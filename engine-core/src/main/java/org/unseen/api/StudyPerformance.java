package org.unseen.api;

import java.util.Map;
import org.unseen.MonteCarlo;
import org.unseen.internal.study.measure.Performance;

/** How one fit did on one parameter in one scenario. What does not apply is NaN. */
public final class StudyPerformance {
  private final Map<String, String> scenario;
  private final String fit;
  private final String parameter;
  private final Performance performance;

  StudyPerformance(
      Map<String, String> scenario, String fit, String parameter, Performance performance) {
    this.scenario = scenario;
    this.fit = fit;
    this.parameter = parameter;
    this.performance = performance;
  }

  /** The scenario's value on each axis of the grid. */
  public Map<String, String> scenario() {
    return scenario;
  }

  /** The fit's name. */
  public String fit() {
    return fit;
  }

  /** The parameter's name. */
  public String parameter() {
    return parameter;
  }

  /** The number of data sets. */
  public int replicates() {
    return performance.replicates();
  }

  /** The fits with no finite estimate. They are left out of the bias and the RMSE. */
  public int failed() {
    return performance.failed();
  }

  /** The fits that are in the measures although they had not converged. */
  public int unconverged() {
    return performance.unconverged();
  }

  /** The fits, failed or not, with no interval. They are left out of the coverage and the width. */
  public int noInterval() {
    return performance.noInterval();
  }

  /** The fits whose interval has an open end. They are left out of the width. */
  public int openInterval() {
    return performance.openInterval();
  }

  /** The mean of the estimate less the truth. */
  public MonteCarlo bias() {
    return performance.bias();
  }

  /** The root of the mean squared error. */
  public MonteCarlo rmse() {
    return performance.rmse();
  }

  /** The share of intervals that hold the truth. */
  public MonteCarlo coverage() {
    return performance.coverage();
  }

  /** The mean width of the intervals. */
  public MonteCarlo width() {
    return performance.width();
  }

  /** The share of all replicates whose interval excludes 0, or whose test rejects. */
  public MonteCarlo power() {
    return performance.power();
  }

  /** The same share among the fits that gave an interval or a test. */
  public MonteCarlo powerUsable() {
    return performance.powerUsable();
  }

  /** Among significant results, the share with the wrong sign. */
  public MonteCarlo signError() {
    return performance.signError();
  }

  /** Among significant results, the mean size of the estimate over that of the truth. */
  public MonteCarlo exaggeration() {
    return performance.exaggeration();
  }
}
