package org.unseen.internal.family.capture;

import org.unseen.CaptureModel;
import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.math.Portable;
import org.unseen.internal.math.Special;
import org.unseen.internal.optimise.Newton;
import org.unseen.internal.prior.Prior;
import org.unseen.internal.regression.MaximumLikelihood;

/** The marginal likelihood: exact where animals are alike, and by Laplace's method in Mh. */
final class CaptureEvidence {
  private CaptureEvidence() {}

  static double logOf(CaptureSpec spec, Kernels kernels) {
    int seen = spec.bound().seen();
    Prior inclusion = spec.inclusion();
    // The samplers' weights are relative to that of N = K, whose prior and constants are here.
    double logValue =
        Special.logChoose(spec.bound().size(), seen)
            + Special.logBeta(inclusion.first() + seen, inclusion.second() + spec.bound().padding())
            - Special.logBeta(inclusion.first(), inclusion.second())
            + Special.logFactorial(seen)
            - spec.data().logRepeats();
    for (Prior prior : spec.priors()) {
      logValue += prior.logDensity(0.5) - prior.logKernel(0.5);
    }
    if (spec.layout().model() == CaptureModel.MH) {
      return logValue
          + MaximumLikelihood.logIntegral(
              Newton.maximise(
                  new HeterogeneityTarget(spec, kernels), HeterogeneityTarget.start(spec)));
    }
    double logSum = Double.NEGATIVE_INFINITY;
    for (double logWeight : new RatePosterior(spec).logWeights()) {
      logSum = Portable.logSumExp(logSum, logWeight);
    }
    return logValue + logSum;
  }
}
