package org.unseen.internal.study.measure;

import java.util.List;
import org.unseen.Estimate;
import org.unseen.MonteCarlo;
import org.unseen.internal.study.record.Result;

/**
 * How one fit did on one quantity over a scenario's replicates (Morris, White and Crowther 2019).
 * Sign and exaggeration errors are those of Gelman and Carlin (2014). What does not apply is NaN.
 */
public final class Performance {
  private final int replicates;
  private final double level;
  private final RunningMean truth = new RunningMean();
  private final RunningMean error = new RunningMean();
  private final RunningMean squaredError = new RunningMean();
  private final RunningMean width = new RunningMean();
  private final RunningMean exaggeration = new RunningMean();
  private final RunningMean relativeError = new RunningMean();
  private final RunningMean pointsCovered = new RunningMean();
  private final RunningShare covered = new RunningShare();
  private final RunningShare significant = new RunningShare();
  private final RunningShare wrongSign = new RunningShare();
  private int usable;
  private int unconverged;
  private boolean surface;

  Performance(int replicates, double level) {
    this.replicates = replicates;
    this.level = level;
  }

  void add(Result result, boolean converged) {
    truth.add(result.truth());
    if (!result.isUsable()) {
      return;
    }
    usable++;
    unconverged += converged ? 0 : 1;
    Estimate estimate = result.estimate();
    double miss = estimate.estimate() - result.truth();
    error.add(miss);
    width.add(estimate.upper() - estimate.lower());
    if (result.isSurface()) {
      surface = true;
      squaredError.add(result.pointwise().squaredError());
      pointsCovered.add(result.pointwise().covered());
      relativeError.add(result.pointwise().relativeError());
      return;
    }
    squaredError.add(miss * miss);
    if (!Double.isNaN(miss)) {
      covered.add(estimate.lower() <= result.truth() && result.truth() <= estimate.upper());
    }
    // A resampled p-value can equal the level, which 1 - level misses by rounding.
    boolean found =
        Double.isNaN(result.p())
            ? estimate.lower() > 0 || estimate.upper() < 0
            : result.p() <= 1 - level + 1e-12;
    significant.add(found);
    if (found && !Double.isNaN(miss) && result.truth() != 0) {
      wrongSign.add(estimate.estimate() * result.truth() < 0);
      exaggeration.add(Math.abs(estimate.estimate() / result.truth()));
    }
  }

  /** The number of data sets, whether or not their fits gave a result. */
  public int replicates() {
    return replicates;
  }

  /** The fits that gave no result for this quantity. They are in no measure. */
  public int failed() {
    return replicates - usable;
  }

  /** The fits whose result is in the measures although they had not converged. */
  public int unconverged() {
    return unconverged;
  }

  /** The mean true value. */
  public double truth() {
    return truth.mean().value();
  }

  public MonteCarlo bias() {
    return error.mean();
  }

  public MonteCarlo rmse() {
    return squaredError.root();
  }

  public MonteCarlo coverage() {
    return surface ? pointsCovered.mean() : covered.share();
  }

  public MonteCarlo width() {
    return width.mean();
  }

  public MonteCarlo power() {
    return significant.share();
  }

  /** The power with each failed fit counted as finding nothing. */
  public MonteCarlo powerOverAll() {
    return RunningShare.of(significant.successes(), replicates);
  }

  /** Among significant results, the share with the wrong sign. */
  public MonteCarlo signError() {
    return wrongSign.share();
  }

  /** Among significant results, the mean size of the estimate over that of the truth. */
  public MonteCarlo exaggeration() {
    return exaggeration.mean();
  }

  /** A surface's summed absolute error over its summed truth. */
  public MonteCarlo relativeError() {
    return relativeError.mean();
  }

  public boolean isSurface() {
    return surface;
  }

  /** Every measure, in the order of performance.csv. */
  public List<MonteCarlo> measures() {
    return List.of(
        bias(), rmse(), coverage(), width(), power(), signError(), exaggeration(), relativeError());
  }
}
