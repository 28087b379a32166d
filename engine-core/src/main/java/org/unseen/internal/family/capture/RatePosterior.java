package org.unseen.internal.family.capture;

import java.util.List;
import org.unseen.internal.augment.UnseenCount;
import org.unseen.internal.estimate.CaptureRate;
import org.unseen.internal.math.Special;
import org.unseen.internal.random.Rng;
import org.unseen.internal.random.Variates;

/** The beta posteriors of the probabilities of M0, Mt or Mb, given the number never caught. */
final class RatePosterior {
  private final CaptureSpec spec;
  private final double[] captures;
  private final double[] escapes;
  private final int[] perUnseen;

  RatePosterior(CaptureSpec spec) {
    this.spec = spec;
    List<CaptureRate> rates = spec.layout().rates(spec.data());
    captures = new double[rates.size()];
    escapes = new double[rates.size()];
    perUnseen = new int[rates.size()];
    for (int i = 0; i < captures.length; i++) {
      captures[i] = spec.priors().get(i).first() + rates.get(i).captures();
      escapes[i] = spec.priors().get(i).second() + rates.get(i).escapes();
      perUnseen[i] = rates.get(i).perUnseen();
    }
  }

  int size() {
    return captures.length;
  }

  /** How many chances of this kind an animal never caught has escaped. */
  int perUnseen(int rate) {
    return perUnseen[rate];
  }

  double draw(Rng rng, int rate, int unseen) {
    return Variates.beta(rng, captures[rate], escapes[rate] + (double) perUnseen[rate] * unseen);
  }

  /** The log posterior weight of each number never caught, with the probabilities summed out. */
  double[] logWeights() {
    UnseenCount prior = new UnseenCount(spec.bound(), spec.inclusion());
    double[] logWeights = new double[spec.bound().padding() + 1];
    for (int unseen = 0; unseen < logWeights.length; unseen++) {
      logWeights[unseen] = prior.logWeight(unseen);
      for (int rate = 0; rate < captures.length; rate++) {
        logWeights[unseen] +=
            Special.logBeta(captures[rate], escapes[rate] + (double) perUnseen[rate] * unseen);
      }
    }
    return logWeights;
  }
}
