package org.unseen.internal.simulation;

import java.util.List;
import org.unseen.InputException;
import org.unseen.internal.kernel.Kernels;

/**
 * Analyses data sets in one way. It is immutable, and shared by all threads.
 *
 * @param <D> a data set
 */
@FunctionalInterface
public interface ReplicateAnalysis<D> {
  /**
   * Analyses one data set on the caller's thread. An {@link InputException} is a failed fit, which
   * is kept with its reason.
   */
  List<Finding> analyse(D data, long seed, Kernels kernels);
}
