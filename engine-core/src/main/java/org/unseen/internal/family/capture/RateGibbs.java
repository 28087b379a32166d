package org.unseen.internal.family.capture;

import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.math.Portable;
import org.unseen.internal.random.Rng;
import org.unseen.internal.sampler.SweepChain;

/** The Gibbs sampler of M0, Mt and Mb, with a state for each animal that pads the list. */
final class RateGibbs implements SweepChain {
  private final CaptureSpec spec;
  private final Kernels kernels;
  private final Rng rng;
  private final RatePosterior posterior;
  private final double[] rates;
  private final double[] noneSeen;
  private final double[] exists;
  private double inclusion;
  private int unseen;

  RateGibbs(CaptureSpec spec, Kernels kernels, Rng rng) {
    this.spec = spec;
    this.kernels = kernels;
    this.rng = rng;
    posterior = new RatePosterior(spec);
    rates = new double[posterior.size()];
    noneSeen = new double[spec.bound().padding()];
    exists = new double[noneSeen.length];
    unseen = spec.drawStart(rng);
  }

  @Override
  public void sweep(boolean tuning) {
    double logMissed = 0;
    for (int rate = 0; rate < rates.length; rate++) {
      rates[rate] = posterior.draw(rng, rate, unseen);
      if (posterior.perUnseen(rate) > 0) {
        logMissed += posterior.perUnseen(rate) * Portable.log1p(-rates[rate]);
      }
    }
    inclusion = spec.drawInclusion(rng, unseen);
    double hidden = inclusion * Portable.exp(logMissed);
    unseen =
        kernels
            .latent()
            .draw(
                rng.nextLong(),
                hidden / (hidden + (1 - inclusion)),
                noneSeen,
                exists,
                0,
                exists.length);
  }

  @Override
  public void record(double[] row) {
    row[CaptureLayout.TOTAL] = spec.bound().seen() + unseen;
    row[CaptureLayout.INCLUSION] = inclusion;
    System.arraycopy(rates, 0, row, CaptureLayout.FIRST_IN_DRAW, rates.length);
  }
}
