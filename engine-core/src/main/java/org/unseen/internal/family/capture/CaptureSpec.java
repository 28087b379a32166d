package org.unseen.internal.family.capture;

import java.util.List;
import org.unseen.internal.augment.Bound;
import org.unseen.internal.prior.Prior;
import org.unseen.internal.random.Rng;
import org.unseen.internal.random.Variates;

/**
 * Everything that defines the posterior of a capture model.
 *
 * @param data the animals caught
 * @param layout the model and its parameters
 * @param bound the length of the padded list
 * @param inclusion the prior of the inclusion probability
 * @param priors the priors of the layout's parameters, in its order
 */
record CaptureSpec(
    CaptureData data, CaptureLayout layout, Bound bound, Prior inclusion, List<Prior> priors) {
  /** Draws the inclusion probability given the number of animals never caught. */
  double drawInclusion(Rng rng, int unseen) {
    return Variates.beta(
        rng,
        inclusion.first() + (bound.seen() + unseen),
        inclusion.second() + (bound.padding() - unseen));
  }

  /** A dispersed number of animals never caught, from which a Gibbs chain can start. */
  int drawStart(Rng rng) {
    return rng.nextInt(Math.min(bound.padding(), bound.seen()) + 1);
  }

  /** The log prior density of Mh's mean and deviation, less a constant. */
  double logPrior(double mean, double sd) {
    if (!(sd > 1e-100 && sd < LogitNormalBinomial.LARGEST_SD)) {
      return Double.NEGATIVE_INFINITY;
    }
    return priors.get(0).logKernel(mean) + priors.get(1).logKernel(sd);
  }
}
