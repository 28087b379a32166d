package org.unseen.internal.simulation;

import org.unseen.InputException;
import org.unseen.internal.data.Limits;
import org.unseen.internal.random.KeyedDraws;
import org.unseen.internal.random.Rng;
import org.unseen.internal.random.Variates;

/**
 * What happens to a site's animals between one visit and the next, or one season and the next.
 *
 * @param survival the chance of surviving
 * @param emigration the chance that a survivor leaves
 * @param births the mean number born for each animal present at the earlier visit
 * @param immigration the mean number that arrive
 */
public record OpenPopulation(
    double survival, double emigration, double births, double immigration) {
  public static OpenPopulation read(StudyTable violations) {
    return new OpenPopulation(
        violations.number("survival", Support.PROBABILITY, 1),
        violations.number("emigration", Support.PROBABILITY, 0),
        violations.number("births", Support.NON_NEGATIVE, 0),
        violations.number("immigration", Support.NON_NEGATIVE, 0));
  }

  public boolean isClosed() {
    return survival == 1 && emigration == 0 && births == 0 && immigration == 0;
  }

  /** The mean of {@link #next}, given that of the animals. */
  public double nextMean(double mean) {
    return mean * (survival * (1 - emigration) + births) + immigration;
  }

  public int next(int animals, KeyedDraws draws, int row) {
    if (isClosed()) {
      return animals;
    }
    Rng rng = draws.stream(row);
    int survivors = Variates.binomial(rng, animals, survival);
    int emigrants = Variates.binomial(rng, survivors, emigration);
    return checked(
        (long) survivors
            - emigrants
            + Variates.poisson(rng, births * animals)
            + Variates.poisson(rng, immigration));
  }

  /** Refuses a number of animals that has overflowed, or soon would. */
  public static int checked(long animals) {
    if (animals > Limits.ANIMALS) {
      throw new InputException(
          "A site would hold more than "
              + Limits.ANIMALS
              + " animals. Abundance is on the log scale.");
    }
    return (int) animals;
  }
}
