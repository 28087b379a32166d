package org.unseen.internal.simd;

import static org.unseen.internal.simd.Lanes.DOUBLES;
import static org.unseen.internal.simd.Lanes.WIDTH;

import jdk.incubator.vector.DoubleVector;
import org.unseen.internal.kernel.DetectionKernels;

/** The likelihood of repeated visits on vectors. */
final class SimdDetectionKernels implements DetectionKernels {
  static final DetectionKernels INSTANCE = new SimdDetectionKernels();

  private SimdDetectionKernels() {}

  @Override
  public boolean missChances(double[] odds, int visits, double[] missed, double[] caught, int n) {
    // Visits outside, sites inside: a few visits make too short a loop for C2 to compile well.
    double[] any = odds;
    for (int visit = 1; visit < visits; visit++, any = caught) {
      addVisit(any, odds, visit * n, caught, n);
    }
    DoubleVector one = DoubleVector.broadcast(DOUBLES, 1);
    boolean finite = true;
    for (int i = 0; i < n; i += WIDTH) {
      DoubleVector anyOdds = DoubleVector.fromArray(DOUBLES, any, i);
      DoubleVector none = one.div(anyOdds.add(one));
      none.intoArray(missed, i);
      anyOdds.mul(none).intoArray(caught, i);
      finite &= anyOdds.lt(Double.POSITIVE_INFINITY).allTrue();
    }
    return finite;
  }

  private static void addVisit(double[] any, double[] odds, int first, double[] out, int n) {
    for (int i = 0; i < n; i += WIDTH) {
      DoubleVector before = DoubleVector.fromArray(DOUBLES, any, i);
      DoubleVector visit = DoubleVector.fromArray(DOUBLES, odds, first + i);
      before.fma(visit, before.add(visit)).intoArray(out, i);
    }
  }

  @Override
  public void sumOutPresence(
      double[] odds,
      double[] ifPresent,
      double ifAbsent,
      double[] likelihood,
      double[] present,
      int n) {
    for (int i = 0; i < n; i += WIDTH) {
      DoubleVector prior = DoubleVector.fromArray(DOUBLES, odds, i);
      DoubleVector joint = prior.mul(DoubleVector.fromArray(DOUBLES, ifPresent, i));
      DoubleVector either = joint.add(ifAbsent);
      either.div(prior.add(1)).intoArray(likelihood, i);
      joint.div(either).intoArray(present, i);
    }
  }
}
