package org.unseen.internal.additive;

import java.util.ArrayList;
import java.util.List;
import org.unseen.internal.math.Cholesky;
import org.unseen.internal.optimise.LogDensity;
import org.unseen.internal.optimise.Newton;
import org.unseen.internal.regression.MaximumLikelihood;
import org.unseen.internal.sitewise.Curves;

/**
 * Laplace's approximation to the marginal likelihood at one set of smoothing parameters, and its
 * derivatives by their logs (Wood, Pya and Säfken 2016, JASA 111, 1548).
 */
final class Laplace {
  /** The step of a difference of the information, in standard errors. */
  private static final double STEP = 1e-3;

  private final List<Curves> smooths;
  private final Penalty penalty;
  private final Newton.Result peak;
  private final int size;
  private final double value;

  /** The inverse of H + S; empty if the peak is not a proper one. */
  private final double[] covariance;

  Laplace(List<Curves> smooths, Penalty penalty, Newton.Result peak) {
    this.smooths = smooths;
    this.penalty = penalty;
    this.peak = peak;
    size = peak.point().length;
    double[] factor = peak.information().clone();
    boolean proper = penalty.toScaled(peak).isSharp() && Cholesky.factor(factor, size);
    value = proper ? MaximumLikelihood.logIntegral(peak) + penalty.logConstant() : Double.NaN;
    covariance = proper ? Cholesky.inverse(factor, size) : new double[0];
  }

  Penalty penalty() {
    return penalty;
  }

  Newton.Result peak() {
    return peak;
  }

  /** The log marginal likelihood. If it is NaN, the peak is not proper and has no derivatives. */
  double value() {
    return value;
  }

  /** For each smooth, how the peak moves with the log of its smoothing parameter. */
  double[][] drifts() {
    double[][] drifts = new double[smooths.size()][size];
    for (int k = 0; k < drifts.length; k++) {
      Curves curves = smooths.get(k);
      for (int j = curves.from(); j < curves.to(); j++) {
        double pull = penalty.precision(j) * peak.point()[j];
        for (int i = 0; i < size; i++) {
          drifts[k][i] -= pull * covariance[j * size + i];
        }
      }
    }
    return drifts;
  }

  /** The peak, with its covariance widened for not knowing the smoothing parameters. */
  Newton.Result widenedPeak() {
    if (smooths.isEmpty()) {
      return peak;
    }
    double[] widened = covariance.clone();
    for (Curves curves : smooths) {
      new SmoothingDoubt(curves, penalty, peak.point(), covariance)
          .addTo(widened, covariance, size);
    }
    return Cholesky.factor(widened, size)
        ? new Newton.Result(
            peak.point(), peak.value(), Cholesky.inverse(widened, size), peak.converged())
        : peak;
  }

  /** The names of the smooths of whose curves the data give less information than this. */
  List<String> smoothsKnownBelow(double information) {
    List<String> names = new ArrayList<>();
    for (Curves curves : smooths) {
      if (new SmoothingDoubt(curves, penalty, peak.point(), covariance).information()
          < information) {
        names.add(curves.name());
      }
    }
    return names;
  }

  /** The first derivatives, with the change in H that comes of the peak's moving. */
  double[] gradient(LogDensity density) {
    double[][] drifts = drifts();
    double[] here = new double[size * size];
    density.information(peak.point(), here);
    double[] gradient = new double[smooths.size()];
    for (int k = 0; k < gradient.length; k++) {
      Curves curves = smooths.get(k);
      double sharpening = sharpening(density, curves, drifts[k], here);
      gradient[k] = (curves.size() - meanPenalty(curves) - sharpening) / 2;
    }
    return gradient;
  }

  /** The mean of one smooth's b'Sb under the normal approximation. */
  private double meanPenalty(Curves curves) {
    return penalty.precision(curves.from())
        * (curves.dot(peak.point(), peak.point()) + curves.trace(covariance, size));
  }

  /** The rate at which H alone changes log |H + S| along a drift. */
  private double sharpening(LogDensity density, Curves curves, double[] drift, double[] here) {
    double squaredLength = -penalty.precision(curves.from()) * curves.dot(peak.point(), drift);
    double step = STEP / Math.max(STEP, Math.sqrt(Math.max(0, squaredLength)));
    double[] moved = peak.point().clone();
    for (int i = 0; i < size; i++) {
      moved[i] += step * drift[i];
    }
    double[] there = new double[size * size];
    density.information(moved, there);
    double change = 0;
    for (int i = 0; i < there.length; i++) {
      change += covariance[i] * (there[i] - here[i]);
    }
    return change / step;
  }

  /** Minus the second derivatives, were H to stay as it is. They steer the search. */
  double[] information() {
    int count = smooths.size();
    double[][] drifts = drifts();
    double[] information = new double[count * count];
    for (int k = 0; k < count; k++) {
      Curves one = smooths.get(k);
      for (int m = 0; m <= k; m++) {
        Curves other = smooths.get(m);
        double squares = 0;
        for (int i = one.from(); i < one.to(); i++) {
          for (int j = other.from(); j < other.to(); j++) {
            squares += covariance[i * size + j] * covariance[i * size + j];
          }
        }
        double shared =
            one.dot(peak.point(), drifts[m]) - penalty.precision(other.from()) * squares / 2;
        information[k * count + m] = penalty.precision(one.from()) * shared;
        information[m * count + k] = information[k * count + m];
      }
      information[k * count + k] += meanPenalty(one) / 2;
    }
    return information;
  }
}
