package org.unseen.internal.composition;

import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import org.unseen.ResponseFamily;
import org.unseen.internal.composition.distribution.CompoundPoisson;
import org.unseen.internal.composition.glm.GammaLikelihood;
import org.unseen.internal.composition.glm.Likelihood;
import org.unseen.internal.composition.glm.NegativeBinomialLikelihood;
import org.unseen.internal.composition.glm.NormalLikelihood;
import org.unseen.internal.composition.glm.PoissonLikelihood;
import org.unseen.internal.composition.glm.PowerNormalLikelihood;
import org.unseen.internal.composition.glm.PresenceLikelihood;
import org.unseen.internal.composition.glm.TweedieLikelihood;
import org.unseen.internal.math.Portable;

/**
 * A family, as the regressions that fit it and the distribution that they make up.
 *
 * @param parts one regression for each species, or two for a hurdle
 * @param margin the distribution of a fitted species
 */
record Response(List<Part> parts, Function<SpeciesFit, Margin> margin) {
  private static final int TABULATED_JUMPS = 1024;

  /**
   * One regression of a family.
   *
   * @param prefix what the names of its coefficients start with
   * @param transform from an abundance to its response
   */
  record Part(String prefix, Likelihood likelihood, DoubleUnaryOperator transform) {}

  /** Tweedie needs a power between 1 and 2, and gaussian takes one or none. */
  static Response of(ResponseFamily family, OptionalDouble power, boolean hasOffset) {
    PresenceLikelihood presence = new PresenceLikelihood(hasOffset);
    return switch (family) {
      case NEGBIN -> direct(new NegativeBinomialLikelihood(), CountMargin::new);
      case POISSON -> direct(new PoissonLikelihood(), CountMargin::new);
      case BINOMIAL ->
          new Response(List.of(presence("", presence)), fit -> new PresenceMargin(fit, presence));
      case GAUSSIAN -> power.isPresent() ? powerNormal(power.getAsDouble()) : normal();
      case LOGNORMAL -> positive(new NormalLikelihood(true), LogErrors.NORMAL);
      case GAMMA -> positive(new GammaLikelihood(), LogErrors.GAMMA);
      case HURDLE_LOGNORMAL -> hurdle(presence, new NormalLikelihood(true), LogErrors.NORMAL);
      case HURDLE_GAMMA -> hurdle(presence, new GammaLikelihood(), LogErrors.GAMMA);
      case TWEEDIE -> tweedie(power.orElseThrow());
    };
  }

  static Response tweedie(double power) {
    CompoundPoisson distribution = new CompoundPoisson(power, TABULATED_JUMPS);
    return direct(new TweedieLikelihood(distribution), fit -> new TweedieMargin(fit, distribution));
  }

  private static Response normal() {
    return direct(new NormalLikelihood(false), NormalMargin::constant);
  }

  private static Response powerNormal(double power) {
    PowerNormalLikelihood likelihood = new PowerNormalLikelihood(power);
    return direct(likelihood, fit -> NormalMargin.power(fit, likelihood));
  }

  private static Response direct(Likelihood likelihood, Function<SpeciesFit, Margin> margin) {
    return new Response(List.of(new Part("", likelihood, y -> y)), margin);
  }

  private static Response positive(Likelihood likelihood, LogErrors errors) {
    return new Response(
        List.of(new Part("", likelihood, Portable::log)), fit -> new PositiveMargin(fit, errors));
  }

  private static Response hurdle(PresenceLikelihood presence, Likelihood amount, LogErrors errors) {
    return new Response(
        List.of(
            presence("presence_", presence),
            new Part("positive_", amount, y -> y > 0 ? Portable.log(y) : Double.NaN)),
        fit -> new HurdleMargin(fit, presence, errors));
  }

  private static Part presence(String prefix, PresenceLikelihood likelihood) {
    return new Part(prefix, likelihood, y -> y > 0 ? 1 : 0);
  }
}
