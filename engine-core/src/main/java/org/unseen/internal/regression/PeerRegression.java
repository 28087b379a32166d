package org.unseen.internal.regression;

import java.util.List;
import org.unseen.InputException;
import org.unseen.internal.formula.Design;
import org.unseen.internal.peer.DumpData;
import org.unseen.internal.prior.Prior;

/**
 * A regression as one writes it for JAGS or Stan: coefficients with independent normal priors. A
 * column with a default prior is standardised, and a matrix maps the coefficients back.
 */
public final class PeerRegression {
  private final RegressionPart part;
  private final Design design;
  private final double[] centres;
  private final double[] scales;

  public PeerRegression(RegressionPart part) {
    this.part = part;
    design = part.design();
    if (part.size() == 0) {
      throw new InputException(
          design.formula().text()
              + " has no coefficient, and a model for JAGS or Stan needs one in each formula.");
    }
    int[] rows = Whitening.rowsInUse(design);
    centres = new double[part.size() + 1];
    scales = new double[part.size() + 1];
    boolean centred = design.hasIntercept() && part.hasDefaultPrior(0);
    for (int j = 0; j < centres.length; j++) {
      boolean slope = j < part.size() && !(j == 0 && design.hasIntercept());
      centres[j] = centred && j > 0 ? Whitening.mean(source(j), rows) : 0;
      scales[j] = slope && part.hasDefaultPrior(j) ? part.spread(j) : 1;
    }
  }

  private double[] source(int column) {
    return column < part.size() ? design.column(column) : design.offset();
  }

  /** The columns at these rows, with the offset last. A row of -1 is all zeros. */
  public double[][] columns(int[] rows) {
    double[][] columns = new double[centres.length][rows.length];
    for (int j = 0; j < columns.length; j++) {
      for (int i = 0; i < rows.length; i++) {
        columns[j][i] = rows[i] < 0 ? 0 : (source(j)[rows[i]] - centres[j]) / scales[j];
      }
    }
    return columns;
  }

  /** Adds the size, priors and map back that the shared pieces of code expect. */
  public void describe(String name, DumpData data) {
    data.put("K_" + name, part.size())
        .put("prior_" + name, priors())
        .put("written_" + name, toWritten());
  }

  public List<Prior> priors() {
    return part.statedPriors();
  }

  /** The columns of the matrix that turns the coefficients, then a 1, into those as written. */
  public double[][] toWritten() {
    double[][] map = new double[centres.length][part.size()];
    for (int j = 0; j < centres.length; j++) {
      map[j][0] -= centres[j] / scales[j];
      if (j < part.size()) {
        map[j][j] += 1 / scales[j];
      }
    }
    return map;
  }

  /** The coefficients, from those as written that start at {@code at}. */
  public double[] start(double[] row, int at) {
    double[] start = new double[part.size()];
    for (int j = 0; j < start.length; j++) {
      start[j] += row[at + j] * scales[j];
      start[0] += row[at + j] * centres[j];
    }
    start[0] += centres[start.length];
    return start;
  }

  /** The linear predictor at one row of the design. */
  public double predictor(double[] row, int at, int designRow) {
    double sum = design.offset()[designRow];
    for (int j = 0; j < part.size(); j++) {
      sum += row[at + j] * design.column(j)[designRow];
    }
    return sum;
  }
}
