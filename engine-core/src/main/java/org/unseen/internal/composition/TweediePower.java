package org.unseen.internal.composition;

import java.util.List;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import org.unseen.internal.text.Numbers;
import org.unseen.internal.text.Words;

/**
 * Estimates the one Tweedie power of a community, by profile likelihood under the whole formula.
 */
final class TweediePower {
  /** Powers are whole thousandths, so that one that is printed can be given again. */
  private static final double UNIT = 1000;

  private static final int LOWEST = 1100;
  private static final int HIGHEST = 1900;
  private static final int GRID_STEP = 100;

  private TweediePower() {}

  static double estimate(
      Function<Response, Setting> settings, List<double[]> abundances, List<String> warnings) {
    int best =
        search(power -> logLikelihood(settings.apply(Response.tweedie(power / UNIT)), abundances));
    if (best == LOWEST || best == HIGHEST) {
      warnings.add(
          Words.format(
              "The variance power is estimated at {}, the edge of the range from 1.1 to 1.9. {}",
              Numbers.exact(best / UNIT),
              best == LOWEST
                  ? "Counts and rounded data do this: try --family negbin, or give"
                      + " --variance-power."
                  : "Try --family hurdle-gamma, or gamma if there are no zeros."));
    }
    return best / UNIT;
  }

  /** The best of a grid, as there may be several modes, and then of ever nearer neighbours. */
  private static int search(IntToDoubleFunction profile) {
    int best = LOWEST;
    double most = Double.NEGATIVE_INFINITY;
    int from = LOWEST;
    int to = HIGHEST;
    for (int step = GRID_STEP; ; step = (step + 1) / 2) {
      for (int power = from; power <= to; power += step) {
        boolean known = step < GRID_STEP && power == best;
        if (!known && power >= LOWEST && power <= HIGHEST) {
          double value = profile.applyAsDouble(power);
          if (value > most) {
            most = value;
            best = power;
          }
        }
      }
      if (step == 1) {
        return best;
      }
      from = best - (step + 1) / 2;
      to = best + (step + 1) / 2;
    }
  }

  private static double logLikelihood(Setting setting, List<double[]> abundances) {
    List<CommunityFit> fit = List.of(CommunityFit.of(setting, abundances));
    new Submodel(setting, setting.basis().rank()).fit(fit);
    double sum = 0;
    for (double value : fit.get(0).logLikelihoods()) {
      sum += value;
    }
    return sum;
  }
}
