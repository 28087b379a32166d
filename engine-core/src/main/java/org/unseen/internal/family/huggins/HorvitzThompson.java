package org.unseen.internal.family.huggins;

import java.util.function.DoubleUnaryOperator;
import org.unseen.internal.random.Rng;
import org.unseen.internal.sitewise.Outcomes;
import org.unseen.internal.sitewise.SurveyLikelihood;

/** The size of the population: each animal caught, and the like ones missed for which it stands. */
record HorvitzThompson(SurveyLikelihood likelihood) implements Outcomes {
  @Override
  public void draw(double[] point, Rng rng, double[] row) {
    row[likelihood.dimension()] = likelihood.drawTotal(rng);
  }

  @Override
  public double mean(int outcome, double[] point) {
    return sum(point, found -> 1 / found);
  }

  @Override
  public double variance(int outcome, double[] point) {
    return sum(point, found -> (1 - found) / (found * found));
  }

  private double sum(double[] point, DoubleUnaryOperator term) {
    return likelihood.sum(
        point, (kinds, block, at) -> ((HugginsLikelihood) kinds).sumOverAnimals(block, term));
  }
}
