package org.unseen.internal.composition.glm;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.unseen.internal.math.GramSchmidt;

/**
 * A design made orthogonal in the order of its columns, so that each of the nested models is a
 * leading set of columns and the units of a covariate do not matter. Columns have a root mean
 * square of 1. One that earlier columns already span is left out.
 */
public final class Basis {
  private static final double ALIASED = 1e-10;

  /**
   * A smaller entry is a zero that rounding missed, as in a balanced design. Left in, it would call
   * for a vast coefficient in a hurdle's species whose amounts all lie at such sites.
   */
  private static final double NEGLIGIBLE = 1e-12;

  private final int sites;
  private final GramSchmidt columns;
  private final List<double[]> loadings = new ArrayList<>();
  private final int[] rankAfter;

  /** The first column of the design must be the intercept. */
  public Basis(double[][] design) {
    sites = design[0].length;
    columns = new GramSchmidt();
    rankAfter = new int[design.length];
    for (int j = 0; j < design.length; j++) {
      add(design[j].clone());
      rankAfter[j] = columns.size();
    }
  }

  private Basis(Basis other, int shared) {
    sites = other.sites;
    rankAfter = new int[0];
    columns = other.columns.head(shared);
  }

  /**
   * The first {@code to} columns, with those from {@code from} on taken from other sites. It serves
   * to fit, and knows nothing of the design's own columns.
   */
  public Basis permuted(int from, int to, int[] sources) {
    Basis moved = new Basis(this, from);
    for (int k = from; k < to; k++) {
      double[] column = column(k);
      moved.add(Arrays.stream(sources).mapToDouble(site -> column[site]).toArray());
    }
    return moved;
  }

  private void add(double[] column) {
    double before = Math.sqrt(GramSchmidt.meanProduct(column, column));
    double[] loading = columns.reduce(column, 2);
    double after = loading[columns.size()];
    if (after > ALIASED * before) {
      for (int i = 0; i < sites; i++) {
        column[i] = Math.abs(column[i]) < NEGLIGIBLE * after ? 0 : column[i];
      }
      columns.add(column, after);
      loadings.add(loading);
    }
  }

  public int sites() {
    return sites;
  }

  public int rank() {
    return columns.size();
  }

  /** The rank of the first {@code count} columns of the design. */
  public int rank(int count) {
    return count == 0 ? 0 : rankAfter[count - 1];
  }

  /** Shared: do not write to it. */
  public double[] column(int column) {
    return columns.column(column);
  }

  double value(int site, int column) {
    return columns.column(column)[site];
  }

  /** The columns times their coefficients, at each site. */
  public double[] predict(double[] coefficients) {
    double[] predictor = new double[sites];
    for (int k = 0; k < rank(); k++) {
      double[] column = columns.column(k);
      for (int i = 0; i < sites; i++) {
        predictor[i] += coefficients[k] * column[i];
      }
    }
    return predictor;
  }

  /** The least-squares coefficients of the design's own columns, with NaN for those left out. */
  public double[] regress(double[] values) {
    double[] remaining = new double[rank()];
    Arrays.setAll(remaining, k -> GramSchmidt.meanProduct(values, columns.column(k)));
    double[] written = new double[rankAfter.length];
    Arrays.fill(written, Double.NaN);
    for (int j = rankAfter.length - 1; j >= 0; j--) {
      if (rank(j + 1) > rank(j)) {
        int k = rank(j);
        double[] loading = loadings.get(k);
        written[j] = remaining[k] / loading[k];
        for (int earlier = 0; earlier < k; earlier++) {
          remaining[earlier] -= loading[earlier] * written[j];
        }
      }
    }
    return written;
  }
}
