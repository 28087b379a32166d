package org.unseen.internal.study.plan;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.unseen.internal.fit.FitResult;
import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.model.FitOptions;
import org.unseen.internal.model.Optimum;
import org.unseen.internal.simulation.Truth;
import org.unseen.internal.study.record.FitRecord;
import org.unseen.internal.study.record.Result;

/**
 * One {@code [[fit]]} of a scenario: analyses a data set and sets the result beside its truth.
 *
 * @param <D> a data set
 */
interface Judge<D> {
  /**
   * A fit's results, before the replicate's fits are compared.
   *
   * @param doubt why it has not converged; empty if it has
   * @param fit null for a procedure
   */
  record Verdict(List<Result> results, String doubt, @Nullable FitResult fit) {
    /**
     * A search that settled on a boundary has converged, and its doubt explains what is missing.
     * Any other fit that converged keeps the warnings about its result.
     */
    FitRecord toRecord() {
      FitRecord record = FitRecord.of(results, doubt);
      Optimum optimum = fit == null ? null : fit.optimum();
      boolean settled =
          optimum != null
              && optimum.plateau() != null
              && record.status() == FitRecord.Status.UNCONVERGED;
      if (record.status() == FitRecord.Status.OK && fit != null) {
        List<String> cautions = optimum == null ? fit.warnings() : optimum.warnings();
        return new FitRecord(FitRecord.Status.OK, String.join(" ", cautions), results);
      }
      return settled ? new FitRecord(FitRecord.Status.OK, doubt, results) : record;
    }
  }

  Verdict judge(D data, Truth truth, long seed, Kernels kernels);

  /**
   * Checks the fit against a trial data set, and names what it will report.
   *
   * @return empty if these data say nothing about that
   */
  List<String> rehearse(D data, Truth truth);

  /** The options of {@code unseen fit} that repeat the analysis; null if it is of another kind. */
  @Nullable FitOptions options(D data, long seed);
}
