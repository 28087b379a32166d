package org.unseen.internal.composition;

import java.util.function.DoubleUnaryOperator;
import org.unseen.internal.composition.glm.PowerNormalLikelihood;
import org.unseen.internal.math.Portable;
import org.unseen.internal.math.Special;
import org.unseen.internal.random.Rng;

/** Normal values. A residual moves as a z-score, which keeps it exact far into the tails. */
final class NormalMargin extends Margin {
  private final double[] means;
  private final double[] deviations;
  private final double[] scores;

  private NormalMargin(SpeciesFit fit, DoubleUnaryOperator mean, DoubleUnaryOperator deviation) {
    super(fit);
    means = new double[fit.sites()];
    deviations = new double[fit.sites()];
    scores = new double[fit.sites()];
    for (int site = 0; site < fit.sites(); site++) {
      means[site] = mean.applyAsDouble(fit.predictor(0, site));
      deviations[site] = deviation.applyAsDouble(means[site]);
      scores[site] = (fit.response(0, site) - means[site]) / deviations[site];
      upTo[site] = Special.normalCdf(scores[site]);
      below[site] = upTo[site];
    }
  }

  static Margin constant(SpeciesFit fit) {
    return new NormalMargin(fit, predictor -> predictor, mean -> Math.sqrt(fit.dispersion()));
  }

  static Margin power(SpeciesFit fit, PowerNormalLikelihood likelihood) {
    return new NormalMargin(
        fit, Portable::exp, mean -> likelihood.deviation(fit.regressions().get(0), mean));
  }

  @Override
  void transfer(int from, int to, Rng rng, double[][] responses) {
    responses[0][to] = means[to] + deviations[to] * scores[from];
  }

  @Override
  double mean(int site) {
    return means[site];
  }

  @Override
  double variance(int site) {
    return deviations[site] * deviations[site];
  }
}
