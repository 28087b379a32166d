package org.unseen.internal.composition.glm;

import static org.unseen.internal.composition.glm.Tolerances.ROUNDING;
import static org.unseen.internal.composition.glm.Tolerances.TOLERANCE;

import java.util.List;
import org.unseen.internal.composition.distribution.CompoundPoisson;
import org.unseen.internal.math.Portable;

/** Maximises a Tweedie likelihood over log φ, with the means held at their fit. */
final class TweedieDispersion {
  private static final int MOST_ITERATIONS = 100;

  /** With a jump shape above this, the density has a mode for each number of jumps. */
  private static final double LUMPY_SHAPE = 3;

  private static final int SCAN_POINTS = 16;

  private final CompoundPoisson distribution;
  private final CompoundPoisson.Series series;
  private final double[] logValues;
  private final double logFloor;
  private final double exponent;
  private final double halfDeviance;

  private double logDispersion;
  private double value;
  private double slope;
  private double curvature;

  TweedieDispersion(CompoundPoisson distribution, List<Regression> fits, double floor) {
    this.distribution = distribution;
    series = distribution.series();
    logFloor = Portable.log(floor);
    int count = 0;
    for (Regression fit : fits) {
      for (double y : fit.response) {
        count += y > 0 ? 1 : 0;
      }
    }
    logValues = new double[count];
    double power = distribution.power();
    double fitted = 0;
    double saturated = 0;
    for (Regression fit : fits) {
      fitted += fit.objective;
      for (double y : fit.response) {
        if (y > 0) {
          logValues[--count] = Portable.log(y);
          saturated += Portable.exp((2 - power) * logValues[count]) / ((1 - power) * (2 - power));
        }
      }
    }
    exponent = fitted;
    halfDeviance = Math.max(saturated - fitted, 0);
  }

  double dispersion() {
    return Portable.exp(logDispersion);
  }

  double logLikelihood() {
    return value;
  }

  /** Returns whether Newton's method converged. */
  boolean maximise() {
    if (logValues.length == 0) {
      logDispersion = logFloor;
      return true;
    }
    if (!Double.isFinite(exponent)) {
      return false;
    }
    moveTo(start());
    for (int i = 0; i < MOST_ITERATIONS; i++) {
      double step = slope / Math.max(-curvature, Math.abs(slope) + Double.MIN_NORMAL);
      step = Math.max(step, logFloor - logDispersion);
      if (step * slope < TOLERANCE) {
        return true;
      }
      double from = logDispersion;
      double least = value - TOLERANCE + ROUNDING * exponent / dispersion();
      moveTo(from + step);
      for (; value < least && i < MOST_ITERATIONS; i++) {
        step /= 2;
        moveTo(from + step);
      }
    }
    return false;
  }

  /**
   * The saddlepoint estimate, unless it is above the estimate that has one jump in each amount,
   * which no maximum can be. Where the likelihood may have several modes, the best of a scan.
   */
  private double start() {
    double shape = distribution.jumpShape();
    double highest = Math.max(logFloor, Portable.log(-exponent / ((1 + shape) * logValues.length)));
    double saddlepoint = Portable.log(2 * halfDeviance / logValues.length);
    double start = Math.max(logFloor, Math.min(saddlepoint, highest));
    if (shape <= LUMPY_SHAPE) {
      return start;
    }
    double lowest = Math.max(logFloor, start - 2);
    double best = Double.NEGATIVE_INFINITY;
    double top = Math.min(highest, start + 2);
    for (int i = 0; i <= SCAN_POINTS; i++) {
      moveTo(top - (top - lowest) * i / SCAN_POINTS);
      if (value > best) {
        best = value;
        start = logDispersion;
      }
    }
    return start;
  }

  private void moveTo(double logPhi) {
    logDispersion = logPhi;
    double scaled = exponent * Portable.exp(-logPhi);
    double order = 1 + distribution.jumpShape();
    value = scaled;
    slope = -scaled;
    curvature = scaled;
    for (double logValue : logValues) {
      series.sum(logValue, logPhi);
      value += series.logSum() - logValue;
      slope -= order * series.meanJumps();
      curvature += order * order * series.varianceOfJumps();
    }
  }
}
