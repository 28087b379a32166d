package org.unseen.internal.check;

import java.util.ArrayList;
import java.util.List;
import org.unseen.internal.random.Rng;
import org.unseen.internal.sampler.Draws;

/** Summarises a function of the parameters by its posterior mean and quantiles. */
final class PosteriorInference extends Inference {
  private final Draws draws;

  PosteriorInference(Draws draws) {
    this.draws = draws;
  }

  @Override
  int parameters() {
    return draws.parameters();
  }

  @Override
  int available() {
    return draws.size();
  }

  @Override
  double[] row(int index, int count, double[] row) {
    return draws.row(spaced(index, count), row);
  }

  @Override
  List<Intervals> summarise(Quantities.Block block, int count) {
    int rows = block.rows();
    int quantities = block.scales().size();
    Tails tails = new Tails(quantities * rows, count);
    double[] parameters = new double[parameters()];
    for (int index = 0; index < count; index++) {
      int draw = spaced(index, count);
      for (int parameter : block.used()) {
        parameters[parameter] = draws.of(parameter)[draw];
      }
      double[][] values = block.natural(parameters, level -> score(level, draw));
      for (int k = 0; k < quantities; k++) {
        for (int row = 0; row < rows; row++) {
          tails.add(k * rows + row, values[k][row]);
        }
      }
    }
    List<Intervals> summaries = new ArrayList<>();
    for (int k = 0; k < quantities; k++) {
      summaries.add(tails.intervals(k * rows, rows));
    }
    return summaries;
  }

  /** A new level's effect in one draw, which is the same in whichever block its rows fall. */
  private static double score(Quantities.NewLevel level, int draw) {
    return Rng.keyed(level.deviation(), level.code(), draw).normal();
  }

  private int spaced(int index, int count) {
    return (int) ((long) index * draws.size() / count);
  }
}
