package org.unseen.internal.sampler;

import org.unseen.internal.math.Portable;

/** Tunes a step size by dual averaging (Hoffman and Gelman 2014, JMLR 15, 1593). */
final class StepSize {
  private static final double SHRINKAGE = 0.1;
  private static final double DELAY = 10;
  private static final double FORGETTING = 0.75;

  private final double target;
  private final double anchor;
  private double shortfall;
  private double logAverage;
  private int count;

  StepSize(double initial, double targetAcceptance) {
    target = targetAcceptance;
    anchor = Portable.log(initial);
    logAverage = anchor;
  }

  /** Learns from one transition, and returns the step to try next. */
  double next(double acceptance) {
    count++;
    shortfall += (target - acceptance - shortfall) / (count + DELAY);
    double logStep = anchor - shortfall * Math.sqrt(count) / SHRINKAGE;
    logAverage += Portable.pow(count, -FORGETTING) * (logStep - logAverage);
    return Portable.exp(logStep);
  }

  double settled() {
    return Portable.exp(logAverage);
  }
}
