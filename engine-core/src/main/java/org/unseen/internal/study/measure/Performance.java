package org.unseen.internal.study.measure;

import java.util.List;
import org.unseen.MonteCarlo;
import org.unseen.internal.model.Parameter;
import org.unseen.internal.study.record.FitRecord;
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
  private final Troubles troubles;
  private int usable;
  private int unconverged;
  private int decided;
  private int open;
  private int latest;
  private boolean surface;

  Performance(int replicates, double level, Troubles troubles) {
    this.replicates = replicates;
    this.level = level;
    this.troubles = troubles;
  }

  void add(int replicate, Result result, FitRecord fit) {
    truth.add(result.truth());
    surface |= result.isSurface();
    if (result.isUsable()) {
      latest = replicate;
      usable++;
      if (fit.status() != FitRecord.Status.OK) {
        unconverged++;
        troubles.add(replicate, FitRecord.Status.UNCONVERGED, fit.reason());
      }
      error.add(result.estimate().estimate() - result.truth());
      squaredError.add(result.squaredError());
      relativeError.add(result.pointwise().relativeError());
    }
    if (result.hasInterval()) {
      addInterval(result);
    }
    if (result.hasInterval() || !Double.isNaN(result.p())) {
      decided++;
      addDecision(result);
    }
  }

  /** Ends a replicate, which has failed if it brought no estimate. */
  void close(int replicate, FitRecord fit) {
    if (latest != replicate) {
      troubles.add(replicate, FitRecord.Status.FAILED, fit.reason());
    }
  }

  private void addInterval(Result result) {
    if (Double.isFinite(result.width())) {
      width.add(result.width());
    } else {
      open++;
    }
    pointsCovered.add(result.pointwise().covered());
    if (!Double.isNaN(result.truth())) {
      covered.add(Result.holds(result.estimate(), result.truth()));
    }
  }

  private void addDecision(Result result) {
    if (result.isSurface()) {
      return;
    }
    boolean found = result.finds(level);
    double none = Parameter.noEffect(result.name());
    significant.add(found);
    double ratio = (result.estimate().estimate() - none) / (result.truth() - none);
    if (found && Double.isFinite(ratio)) {
      wrongSign.add(ratio < 0);
      exaggeration.add(Math.abs(ratio));
    }
  }

  /** The number of data sets, whether or not their fits gave a result. */
  public int replicates() {
    return replicates;
  }

  /** The fits that gave neither a finite estimate of this quantity nor a test of it. */
  public int failed() {
    return replicates - usable;
  }

  /** The fits whose result is in the measures although they had not converged. */
  public int unconverged() {
    return unconverged;
  }

  /** The fits, failed or not, that gave neither an interval nor a test. */
  public int noInterval() {
    return replicates - decided;
  }

  /** The fits whose interval has an open end. It can cover, and has no width. */
  public int openInterval() {
    return open;
  }

  /** The reasons behind {@link #failed} and {@link #unconverged}, which add up to those. */
  List<Troubles.Trouble> troubles() {
    return troubles.list();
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

  /** Over all replicates: a fit with no interval has found nothing. */
  public MonteCarlo power() {
    return surface ? significant.share() : RunningShare.of(significant.successes(), replicates);
  }

  /** Over the fits that gave an interval or a test. */
  public MonteCarlo powerUsable() {
    return significant.share();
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

  /** Bias, RMSE, coverage and width, each with the number of fits that it leaves out. */
  public List<Measure> accuracy() {
    return List.of(
        Measure.of(bias(), error.count(), replicates),
        Measure.of(rmse(), squaredError.count(), replicates),
        Measure.of(coverage(), surface ? pointsCovered.count() : covered.trials(), replicates),
        Measure.of(width(), width.count(), replicates));
  }
}
