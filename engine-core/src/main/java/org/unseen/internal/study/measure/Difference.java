package org.unseen.internal.study.measure;

import java.util.List;
import org.unseen.MonteCarlo;
import org.unseen.internal.study.record.Result;

/**
 * One fit's measures less another's, on one parameter and the same data sets. Each but the power is
 * over the replicates in which both fits have it. What does not apply is NaN.
 */
public final class Difference {
  private final double level;
  private final int replicates;
  private final RunningMean estimate = new RunningMean();
  private final RunningMean square = new RunningMean();
  private final RunningMean otherSquare = new RunningMean();
  private final RunningMean squareGap = new RunningMean();
  private final RunningMean covered = new RunningMean();
  private final RunningMean width = new RunningMean();
  private int gained;
  private int lost;
  private boolean surface;

  Difference(int replicates, double level) {
    this.replicates = replicates;
    this.level = level;
  }

  /** Either may be {@link Result#NONE}. */
  void add(Result one, Result other) {
    surface |= one.isSurface() || other.isSurface();
    gained += one.finds(level) && !other.finds(level) ? 1 : 0;
    lost += other.finds(level) && !one.finds(level) ? 1 : 0;
    addFinite(estimate, one.estimate().estimate() - other.estimate().estimate());
    addFinite(width, one.width() - other.width());
    addFinite(covered, one.covered() - other.covered());
    if (Double.isFinite(one.squaredError() - other.squaredError())) {
      square.add(one.squaredError());
      otherSquare.add(other.squaredError());
      squareGap.add(one.squaredError() - other.squaredError());
    }
  }

  private static void addFinite(RunningMean mean, double value) {
    if (Double.isFinite(value)) {
      mean.add(value);
    }
  }

  public int replicates() {
    return replicates;
  }

  /** The replicates in which both fits gave an estimate. */
  public int pairs() {
    return (int) estimate.count();
  }

  /** That in the estimates, which needs no truth. */
  public MonteCarlo bias() {
    return estimate.mean();
  }

  /** Its error comes by the delta method, from the variances of two means and of their gap. */
  public MonteCarlo rmse() {
    MonteCarlo first = square.root();
    MonteCarlo second = otherSquare.root();
    double covariance = (variance(square) + variance(otherSquare) - variance(squareGap)) / 2;
    double variance =
        first.mcse() * first.mcse()
            + second.mcse() * second.mcse()
            - covariance / (2 * first.value() * second.value());
    return new MonteCarlo(first.value() - second.value(), Math.sqrt(Math.max(0, variance)));
  }

  private static double variance(RunningMean mean) {
    return mean.mean().mcse() * mean.mean().mcse();
  }

  public MonteCarlo coverage() {
    return covered.mean();
  }

  public MonteCarlo width() {
    return width.mean();
  }

  /** Over all replicates. Only those on which the fits disagree add to its error. */
  public MonteCarlo power() {
    double gap = surface ? Double.NaN : (double) (gained - lost) / replicates;
    return new MonteCarlo(
        gap, Math.sqrt(((double) (gained + lost) / replicates - gap * gap) / replicates));
  }

  /** Bias, RMSE, coverage and width, each with the number of replicates that it leaves out. */
  public List<Measure> accuracy() {
    return List.of(
        Measure.of(bias(), estimate.count(), replicates),
        Measure.of(rmse(), square.count(), replicates),
        Measure.of(coverage(), covered.count(), replicates),
        Measure.of(width(), width.count(), replicates));
  }
}
