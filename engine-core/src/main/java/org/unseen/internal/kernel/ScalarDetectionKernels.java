package org.unseen.internal.kernel;

/** The likelihood of repeated visits in plain loops. */
final class ScalarDetectionKernels implements DetectionKernels {
  static final DetectionKernels INSTANCE = new ScalarDetectionKernels();

  private ScalarDetectionKernels() {}

  @Override
  public boolean missChances(double[] odds, int visits, double[] missed, double[] caught, int n) {
    boolean finite = true;
    for (int i = 0; i < n; i++) {
      // The odds of at least one detection: the product of (1 + odds), less 1.
      double any = odds[i];
      for (int at = n + i; at < visits * n; at += n) {
        any = Math.fma(any, odds[at], any + odds[at]);
      }
      double none = 1 / (any + 1);
      missed[i] = none;
      caught[i] = any * none;
      finite &= any <= Double.MAX_VALUE;
    }
    return finite;
  }

  @Override
  public void sumOutPresence(
      double[] odds,
      double[] ifPresent,
      double ifAbsent,
      double[] likelihood,
      double[] present,
      int n) {
    for (int i = 0; i < n; i++) {
      double joint = odds[i] * ifPresent[i];
      double either = joint + ifAbsent;
      likelihood[i] = either / (odds[i] + 1);
      present[i] = joint / either;
    }
  }
}
