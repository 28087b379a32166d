package org.unseen.internal.study.measure;

import org.unseen.MonteCarlo;

/**
 * A figure over a scenario's replicates.
 *
 * @param leftOut how many of them are not in it; 0 if the figure does not apply
 */
public record Measure(MonteCarlo figure, int leftOut) {
  static Measure of(MonteCarlo figure, long counted, int replicates) {
    return new Measure(figure, counted == 0 ? 0 : (int) (replicates - counted));
  }
}
