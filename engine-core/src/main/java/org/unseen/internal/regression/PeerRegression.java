package org.unseen.internal.regression;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.unseen.InputException;
import org.unseen.internal.formula.Design;
import org.unseen.internal.peer.DumpData;
import org.unseen.internal.prior.Prior;

/**
 * A regression as one writes it for JAGS or Stan. Its coefficients are those that the prior speaks
 * of: as written where the user gave a prior, and otherwise the predictor's mean and the
 * coefficients of orthonormal columns. A matrix maps them back. Penalised coefficients stand apart,
 * as they are.
 */
public final class PeerRegression {
  private final Design design;
  private final List<StatedPrior.Statement> statements;
  private final int[] free;
  private final int[] penalised;
  private final double[][] toWritten;

  public PeerRegression(RegressionPart part) {
    design = part.design();
    statements = part.stated().statements();
    if (statements.isEmpty()) {
      throw new InputException(
          design.formula().text()
              + " has no coefficient, and a model for JAGS or Stan needs one in each formula.");
    }
    free = IntStream.range(0, part.size()).filter(j -> !design.penalised(j)).toArray();
    penalised = IntStream.range(0, part.size()).filter(design::penalised).toArray();
    int size = free.length;
    double[][] inverse = new double[size][];
    Arrays.setAll(
        inverse,
        s -> Arrays.stream(free).mapToDouble(j -> statements.get(s).weights()[j]).toArray());
    GaussJordan.invert(inverse);
    toWritten = new double[size + 1][size];
    for (int j = 0; j < size; j++) {
      for (int s = 0; s < size; s++) {
        toWritten[s][j] = inverse[j][s];
        toWritten[size][j] -= inverse[j][s] * statements.get(s).constant();
      }
    }
  }

  /** The design's columns that have no penalty, whose coefficients a program reports. */
  public int[] free() {
    return free;
  }

  /** The number of columns that have a penalty. */
  public int curves() {
    return penalised.length;
  }

  public boolean isPenalised() {
    return curves() > 0 || isGrouped();
  }

  public boolean hasOffset() {
    return design.hasOffset();
  }

  public boolean isGrouped() {
    return !design.groups().isEmpty();
  }

  /**
   * The columns at these rows, then any penalised ones, then the offset. A row of -1 is zeros.
   * Ahead of all is a column of levels, counted from 1, for each random intercept. It follows the
   * others through any change of order or sign, and is taken out before the data are written.
   */
  public double[][] columns(int[] rows) {
    Stream<double[]> levels =
        design.groups().stream()
            .map(
                group ->
                    Arrays.stream(rows)
                        .mapToDouble(row -> row < 0 ? 0 : Math.max(0, 1 + group.codes()[row]))
                        .toArray());
    return Stream.concat(levels, Arrays.stream(fixedColumns(rows))).toArray(double[][]::new);
  }

  private double[][] fixedColumns(int[] rows) {
    double[][] columns = new double[design.columns() + 1][rows.length];
    for (int i = 0; i < rows.length; i++) {
      if (rows[i] < 0) {
        continue;
      }
      for (int s = 0; s < free.length; s++) {
        columns[s][i] = product(toWritten[s], rows[i]);
      }
      for (int k = 0; k < penalised.length; k++) {
        columns[free.length + k][i] = design.column(penalised[k])[rows[i]];
      }
      columns[design.columns()][i] =
          design.offset()[rows[i]] + product(toWritten[free.length], rows[i]);
    }
    return columns;
  }

  /** Adds the sizes, priors and map back that the shared pieces of code expect. */
  public void describe(String name, DumpData data) {
    double[][] identity = new double[design.columns() + 1][design.columns() + 1];
    for (int j = 0; j < identity.length; j++) {
      identity[j][j] = 1;
    }
    data.put("identity_" + name, identity)
        .put("K_" + name, free.length)
        .put("C_" + name, design.columns() + 1)
        .put("prior_" + name, priors())
        .put("pooled_" + name, pooled())
        .put("zeros_" + name, new double[free.length])
        .put("written_" + name, toWritten());
  }

  /**
   * Adds the prior as a normal and a power of a sum of squares, which is the fewest operations for
   * Stan.
   */
  public void describeToStan(String name, DumpData data) {
    int[] pooled = pooled();
    int count = Arrays.stream(pooled).sum();
    double[] scales = new double[pooled.length];
    double[] weights = new double[pooled.length];
    for (int s = 0; s < pooled.length; s++) {
      double scale = priors().get(s).second();
      scales[s] = pooled[s] == 1 ? scale * RegressionPrior.REACH * Math.sqrt(count) : scale;
      weights[s] = pooled[s] / scale;
    }
    data.put("centre_" + name, priors().stream().mapToDouble(Prior::first).toArray())
        .put("scale_" + name, scales)
        .put("weight_" + name, weights)
        .put("power_" + name, count == 0 ? 0 : -(1 + count) / 2.0);
  }

  /** Each coefficient's centre and scale. */
  public List<Prior> priors() {
    return statements.stream().map(StatedPrior.Statement::prior).toList();
  }

  /**
   * 1 for each coefficient that shares in the multivariate Cauchy, and 0 for one that is normal.
   */
  public int[] pooled() {
    return statements.stream()
        .mapToInt(statement -> statement.kind() == StatedPrior.Kind.POOLED ? 1 : 0)
        .toArray();
  }

  /** The columns of the matrix that turns the coefficients, then a 1, into those as written. */
  public double[][] toWritten() {
    return toWritten;
  }

  /** The coefficients, from those as written that start at {@code at}. */
  public double[] start(double[] row, int at) {
    double[] start = new double[free.length];
    for (int s = 0; s < start.length; s++) {
      start[s] = statements.get(s).constant();
      for (int j : free) {
        start[s] += statements.get(s).weights()[j] * row[at + j];
      }
    }
    return start;
  }

  /** The linear predictor at one row of the design. */
  public double predictor(double[] row, int at, int designRow) {
    double sum = design.offset()[designRow];
    for (int j = 0; j < design.columns(); j++) {
      sum += row[at + j] * design.column(j)[designRow];
    }
    return sum;
  }

  private double product(double[] weights, int designRow) {
    double sum = 0;
    for (int j = 0; j < free.length; j++) {
      sum += weights[j] * design.column(free[j])[designRow];
    }
    return sum;
  }
}
