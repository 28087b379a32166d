package org.unseen.internal.regression;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.unseen.internal.formula.Design;
import org.unseen.internal.kernel.ScalarKernels;
import org.unseen.internal.optimise.Starts;

/**
 * Finds the slopes of different parts that can stand in for each other: those of a column of one
 * part, and of its regression on the columns of another, if the two are well correlated.
 */
public final class SharedSlopes {
  private static final double LEAST_CORRELATION = 0.35;
  private static final int MOST_ROWS = 1000;

  /** Each pair costs three searches. */
  private static final int MOST_PAIRS = 8;

  /** A part whose working coefficients lie in a point from position {@code at} on. */
  public record Placed(RegressionPart regression, int at) {}

  private record Pair(Starts.Trade trade, double correlation) {}

  private SharedSlopes() {}

  /** The best correlated pairs among any parts of one survey, for points of this dimension. */
  public static List<Starts.Trade> among(List<Placed> parts, int dimension) {
    List<Pair> pairs = new ArrayList<>();
    for (int a = 0; a < parts.size(); a++) {
      for (int b = 0; b < a; b++) {
        Placed one = parts.get(b);
        Placed other = parts.get(a);
        boolean inOrder = design(one).rows() <= design(other).rows();
        addPairs(inOrder ? one : other, inOrder ? other : one, dimension, pairs);
      }
    }
    if (pairs.size() > MOST_PAIRS) {
      pairs.sort(Comparator.comparingDouble(pair -> -pair.correlation()));
    }
    List<Starts.Trade> trades = new ArrayList<>();
    for (Pair pair : pairs.subList(0, Math.min(MOST_PAIRS, pairs.size()))) {
      trades.add(pair.trade());
    }
    return trades;
  }

  /** Each row of the coarse part stands for an equal run of the fine part's rows. */
  private static void addPairs(Placed coarse, Placed fine, int dimension, List<Pair> pairs) {
    int[] ownSlopes = slopes(design(coarse));
    int[] otherSlopes = slopes(design(fine));
    if (ownSlopes.length == 0 || otherSlopes.length == 0) {
      return;
    }
    int run = design(fine).rows() / design(coarse).rows();
    int[] rows = sample(design(coarse), design(fine), run);
    double[][] others = fine.regression().columns(rows);
    for (int i = 0; i < rows.length; i++) {
      rows[i] /= run;
    }
    double[][] own = coarse.regression().columns(rows);
    for (int j : ownSlopes) {
      double[] one = new double[dimension];
      double[] other = new double[dimension];
      one[coarse.at() + j] = 1;
      for (int k : otherSlopes) {
        // Working columns are orthonormal, so these are the regression's coefficients.
        other[fine.at() + k] = ScalarKernels.dot(own[j], others[k]) / rows.length;
      }
      double correlation = Math.sqrt(ScalarKernels.dot(other, other));
      if (correlation > LEAST_CORRELATION) {
        for (int k : otherSlopes) {
          other[fine.at() + k] /= correlation;
        }
        pairs.add(new Pair(new Starts.Trade(one, other), correlation));
      }
    }
  }

  /** Rows of the fine design that both use, spread evenly if they are many. */
  private static int[] sample(Design coarse, Design fine, int run) {
    int[] rows = Whitening.rowsInUse(fine);
    int count = 0;
    for (int row : rows) {
      if (coarse.used(row / run)) {
        rows[count++] = row;
      }
    }
    int[] chosen = new int[Math.min(count, MOST_ROWS)];
    for (int i = 0; i < chosen.length; i++) {
      chosen[i] = rows[(int) ((long) i * count / chosen.length)];
    }
    return chosen;
  }

  private static int[] slopes(Design design) {
    int[] slopes = new int[design.columns()];
    int count = 0;
    for (int j = design.hasIntercept() ? 1 : 0; j < slopes.length; j++) {
      if (!design.penalised(j)) {
        slopes[count++] = j;
      }
    }
    return Arrays.copyOf(slopes, count);
  }

  private static Design design(Placed part) {
    return part.regression().design();
  }
}
