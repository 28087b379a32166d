package org.unseen.internal.math;

import java.util.ArrayList;
import java.util.List;

/** Columns made orthogonal one at a time, by modified Gram-Schmidt. Each has a mean square of 1. */
public final class GramSchmidt {
  private final List<double[]> columns = new ArrayList<>();

  /** The first so many of these columns, to be continued in another way. */
  public GramSchmidt head(int count) {
    GramSchmidt head = new GramSchmidt();
    head.columns.addAll(columns.subList(0, count));
    return head;
  }

  public int size() {
    return columns.size();
  }

  /** Shared: do not write to it. */
  public double[] column(int index) {
    return columns.get(index);
  }

  /**
   * Takes from a column, in place, what the earlier ones explain.
   *
   * @param passes a second removes what rounding left behind in the first
   * @return its loading on each earlier column, and then the root mean square of what is left
   */
  public double[] reduce(double[] column, int passes) {
    double[] loadings = new double[size() + 1];
    for (int pass = 0; pass < passes; pass++) {
      for (int k = 0; k < size(); k++) {
        double share = meanProduct(column, columns.get(k));
        loadings[k] += share;
        subtract(column, share, columns.get(k));
      }
    }
    loadings[size()] = Math.sqrt(meanProduct(column, column));
    return loadings;
  }

  /** Takes over a column that {@link #reduce} left with this root mean square. */
  public void add(double[] reduced, double spread) {
    for (int i = 0; i < reduced.length; i++) {
      reduced[i] /= spread;
    }
    columns.add(reduced);
  }

  public static double meanProduct(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum / a.length;
  }

  public static void subtract(double[] column, double multiple, double[] other) {
    for (int i = 0; multiple != 0 && i < column.length; i++) {
      column[i] -= multiple * other[i];
    }
  }
}
