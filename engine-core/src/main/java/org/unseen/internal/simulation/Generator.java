package org.unseen.internal.simulation;

import org.unseen.InputException;
import org.unseen.internal.random.Rng;

/**
 * Makes one scenario's data sets. It is immutable, and shared by all threads.
 *
 * @param <D> a data set
 */
@FunctionalInterface
public interface Generator<D> {
  /**
   * Makes one data set. An {@link InputException} fails every fit of this replicate. The stream is
   * the same in every scenario: draw from {@link BlankSurvey#draws}, or other keyed draws, to keep
   * scenarios in step.
   *
   * @param truth holds the declared values, and takes those that this data set realises, such as N
   */
  D generate(Truth truth, Rng rng);
}
