package org.unseen.internal.family.threelevel;

import java.util.function.DoubleUnaryOperator;
import org.unseen.internal.random.Rng;
import org.unseen.internal.sitewise.Outcomes;
import org.unseen.internal.sitewise.SurveyLikelihood;

/**
 * The number of occupied sites. Given the data and the parameters, each is a Bernoulli of its own.
 */
record OccupiedSites(SurveyLikelihood likelihood) implements Outcomes {
  @Override
  public void draw(double[] point, Rng rng, double[] row) {
    row[likelihood.dimension()] = likelihood.drawStates(rng);
  }

  @Override
  public double mean(int outcome, double[] point) {
    return sum(point, chance -> chance);
  }

  @Override
  public double variance(int outcome, double[] point) {
    return sum(point, chance -> chance * (1 - chance));
  }

  private double sum(double[] point, DoubleUnaryOperator term) {
    return likelihood.sum(
        point,
        (sites, block, at) -> {
          double[] presence = ((ThreeLevelLikelihood) sites).presence(block);
          double total = 0;
          for (int i = 0; i < block.size(); i++) {
            total += term.applyAsDouble(presence[i]);
          }
          return total;
        });
  }
}
