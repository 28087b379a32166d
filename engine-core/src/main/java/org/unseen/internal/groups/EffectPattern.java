package org.unseen.internal.groups;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.unseen.InputException;

/**
 * Where a symmetric matrix over the effects, and its Cholesky factor, are not 0. Effects that meet
 * the fewest others are eliminated first, so nested groups cause no fill and crossed ones a dense
 * corner. A matrix is an array: the diagonal by effect, and then the columns below it. Immutable.
 */
final class EffectPattern {
  /** Multiplications in one factorisation, of which a fit needs hundreds. */
  private static final double MOST_WORK = 1e9;

  /** The effect that is eliminated at each step. */
  final int[] order;

  /** Where each step's column begins in a matrix. */
  final int[] starts;

  /** For each entry of a matrix, the effect of its row. */
  final int[] rows;

  /** In increasing order, {@code i * size + j} for the effects j < i that meet at a site. */
  final long[] pairs;

  private final int[] steps;
  private final int[] rowSteps;

  EffectPattern(int size, long[] pairs) {
    this.pairs = pairs;
    order = EliminationOrder.of(size, pairs);
    steps = new int[size];
    for (int step = 0; step < size; step++) {
      steps[order[step]] = step;
    }
    int[][] columns = fill();
    starts = new int[size + 1];
    starts[0] = size;
    for (int step = 0; step < size; step++) {
      starts[step + 1] = starts[step] + columns[step].length;
    }
    rowSteps = Arrays.copyOf(steps, starts[size]);
    for (int step = 0; step < size; step++) {
      System.arraycopy(columns[step], 0, rowSteps, starts[step], columns[step].length);
    }
    rows = Arrays.stream(rowSteps).map(step -> order[step]).toArray();
  }

  /** Eliminating an effect joins all that it met, and the first of those inherits the rest. */
  private int[][] fill() {
    int size = order.length;
    List<IntStream.Builder> met = Stream.generate(IntStream::builder).limit(size).toList();
    for (long pair : pairs) {
      int one = steps[(int) (pair / size)];
      int other = steps[(int) (pair % size)];
      met.get(Math.min(one, other)).add(Math.max(one, other));
    }
    int[][] columns = new int[size][];
    double work = 0;
    for (int step = 0; step < size; step++) {
      int[] column = met.get(step).build().sorted().distinct().toArray();
      columns[step] = column;
      for (int i = 1; i < column.length; i++) {
        met.get(column[0]).add(column[i]);
      }
      work += (double) column.length * column.length / 2;
      if (work > MOST_WORK) {
        throw new InputException(
            "The random intercepts cross too widely. Any number of levels will do if they are nested, or if each meets a few others nearby, as observers do routes. But these tie over 1,500 levels of the coarser terms to one another. Merge levels, or leave a term out.");
      }
    }
    return columns;
  }

  int size() {
    return order.length;
  }

  /** The length of a matrix. */
  int entries() {
    return rows.length;
  }

  /** The place in a matrix of two effects that meet. */
  int place(int one, int other) {
    if (one == other) {
      return one;
    }
    int step = Math.min(steps[one], steps[other]);
    return Arrays.binarySearch(
        rowSteps, starts[step], starts[step + 1], Math.max(steps[one], steps[other]));
  }

  /** Where the column of an entry's row begins. */
  int startOfRow(int entry) {
    return starts[rowSteps[entry]];
  }

  /**
   * The place of the rows of two entries of one column, which is known to be at least {@code from}.
   */
  int meeting(int upper, int lower, int from) {
    return rowSteps[from] == rowSteps[lower]
        ? from
        : Arrays.binarySearch(rowSteps, from, starts[rowSteps[upper] + 1], rowSteps[lower]);
  }
}
