package org.unseen.internal.sampler;

import org.unseen.internal.math.Portable;

/** A run of consecutive leapfrog steps, reduced to what the no-U-turn rule needs. */
final class Subtree {
  /** The point drawn from among the steps. */
  final PhasePoint sample;

  double logWeight;

  private final double[] totalMomentum;
  private PhasePoint first;
  private PhasePoint last;

  Subtree(int size) {
    sample = new PhasePoint(size);
    first = new PhasePoint(size);
    last = new PhasePoint(size);
    totalMomentum = new double[size];
  }

  void startAt(PhasePoint phase, double logWeight) {
    this.logWeight = logWeight;
    sample.copyPosition(phase);
    first.copyMotion(phase);
    last.copyMotion(phase);
    System.arraycopy(phase.momentum, 0, totalMomentum, 0, totalMomentum.length);
  }

  /** Swaps the ends, so that the stretch can grow the other way. */
  void reverse() {
    PhasePoint end = first;
    first = last;
    last = end;
  }

  /**
   * Joins the steps that follow, and says whether the whole still moves apart. Each half plus one
   * step of the other is tested too, which catches a turn that falls on the seam.
   */
  boolean append(Subtree next) {
    boolean apart =
        spreads(first, next.last, totalMomentum, next.totalMomentum)
            && spreads(first, next.first, totalMomentum, next.first.momentum)
            && spreads(last, next.last, last.momentum, next.totalMomentum);
    for (int i = 0; i < totalMomentum.length; i++) {
      totalMomentum[i] += next.totalMomentum[i];
    }
    last.copyMotion(next.last);
    logWeight = Portable.logSumExp(logWeight, next.logWeight);
    return apart;
  }

  private static boolean spreads(PhasePoint from, PhasePoint to, double[] some, double[] rest) {
    double atFrom = 0;
    double atTo = 0;
    for (int i = 0; i < some.length; i++) {
      double total = some[i] + rest[i];
      atFrom += from.velocity[i] * total;
      atTo += to.velocity[i] * total;
    }
    return atFrom > 0 && atTo > 0;
  }
}
