package org.unseen.internal.family.capture;

import org.unseen.internal.random.Rng;

/**
 * Draws from a fixed discrete distribution in constant time (Walker 1977; Vose 1991). Immutable.
 */
final class AliasTable {
  private final double[] keep;
  private final int[] alias;

  /** Takes weights that are not negative, and not all 0. */
  AliasTable(double[] weights) {
    int size = weights.length;
    double total = 0;
    for (double weight : weights) {
      total += weight;
    }
    keep = new double[size];
    alias = new int[size];
    // Cells below their share stack up from the front, and the others from the back.
    int[] stacks = new int[size];
    int small = 0;
    int large = size;
    for (int cell = 0; cell < size; cell++) {
      keep[cell] = weights[cell] * size / total;
      alias[cell] = cell;
      stacks[keep[cell] < 1 ? small++ : --large] = cell;
    }
    while (small > 0 && large < size) {
      int poor = stacks[--small];
      int rich = stacks[large];
      alias[poor] = rich;
      keep[rich] -= 1 - keep[poor];
      if (keep[rich] < 1) {
        large++;
        stacks[small++] = rich;
      }
    }
  }

  int draw(Rng rng) {
    double position = rng.uniform() * keep.length;
    int cell = (int) position;
    return position - cell < keep[cell] ? cell : alias[cell];
  }
}
