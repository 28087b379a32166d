package org.unseen.internal.study.plan;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.model.FitOptions;
import org.unseen.internal.simulation.Truth;
import org.unseen.internal.study.record.FitRecord;

/**
 * One {@code [[fit]]} of a scenario: analyses a data set and sets the result beside its truth.
 *
 * @param <D> a data set
 */
interface Judge<D> {
  FitRecord judge(D data, Truth truth, long seed, Kernels kernels);

  /**
   * Checks the fit against a trial data set, and names what it will report.
   *
   * @return empty if these data say nothing about that
   */
  List<String> rehearse(D data, Truth truth);

  /** The options of {@code unseen fit} that repeat the analysis; null if it is of another kind. */
  @Nullable FitOptions options(long seed);
}
