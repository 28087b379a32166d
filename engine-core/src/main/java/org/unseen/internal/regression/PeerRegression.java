package org.unseen.internal.regression;

import java.util.Arrays;
import java.util.List;
import org.unseen.InputException;
import org.unseen.internal.formula.Design;
import org.unseen.internal.peer.DumpData;
import org.unseen.internal.prior.Prior;

/**
 * A regression as one writes it for JAGS or Stan. Its coefficients are those that the prior speaks
 * of: as written where the user gave a prior, and otherwise the predictor's mean and the
 * coefficients of orthonormal columns. A matrix maps them back.
 */
public final class PeerRegression {
  private final RegressionPart part;
  private final Design design;
  private final List<StatedPrior.Statement> statements;
  private final double[][] toWritten;

  public PeerRegression(RegressionPart part) {
    this.part = part;
    design = part.design();
    if (part.size() == 0) {
      throw new InputException(
          design.formula().text()
              + " has no coefficient, and a model for JAGS or Stan needs one in each formula.");
    }
    statements = part.stated().statements();
    int size = part.size();
    double[][] inverse = new double[size][];
    Arrays.setAll(inverse, s -> statements.get(s).weights().clone());
    GaussJordan.invert(inverse);
    toWritten = new double[size + 1][size];
    for (int j = 0; j < size; j++) {
      for (int s = 0; s < size; s++) {
        toWritten[s][j] = inverse[j][s];
        toWritten[size][j] -= inverse[j][s] * statements.get(s).constant();
      }
    }
  }

  /** The columns at these rows, with the offset last. A row of -1 is all zeros. */
  public double[][] columns(int[] rows) {
    double[][] columns = new double[toWritten.length][rows.length];
    for (int s = 0; s < columns.length; s++) {
      for (int i = 0; i < rows.length; i++) {
        if (rows[i] >= 0) {
          double offset = s == part.size() ? design.offset()[rows[i]] : 0;
          columns[s][i] = offset + product(toWritten[s], 0, rows[i]);
        }
      }
    }
    return columns;
  }

  /** Adds the size, priors and map back that the shared pieces of code expect. */
  public void describe(String name, DumpData data) {
    data.put("K_" + name, part.size())
        .put("prior_" + name, priors())
        .put("pooled_" + name, pooled())
        .put("zeros_" + name, new double[part.size()])
        .put("written_" + name, toWritten());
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
    double[] start = new double[part.size()];
    for (int s = 0; s < start.length; s++) {
      start[s] = statements.get(s).constant();
      for (int j = 0; j < start.length; j++) {
        start[s] += statements.get(s).weights()[j] * row[at + j];
      }
    }
    return start;
  }

  /** The linear predictor at one row of the design. */
  public double predictor(double[] row, int at, int designRow) {
    return design.offset()[designRow] + product(row, at, designRow);
  }

  private double product(double[] row, int at, int designRow) {
    double sum = 0;
    for (int j = 0; j < part.size(); j++) {
      sum += row[at + j] * design.column(j)[designRow];
    }
    return sum;
  }
}
