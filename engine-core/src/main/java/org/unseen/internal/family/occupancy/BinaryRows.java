package org.unseen.internal.family.occupancy;

import org.unseen.Link;
import org.unseen.internal.kernel.VectorKernels;
import org.unseen.internal.regression.RowPatterns;
import org.unseen.internal.sitewise.Coordinates;

/**
 * One part's chance of a yes at its distinct rows, and a tally of yeses and noes there. A
 * workspace.
 */
final class BinaryRows {
  /** The expected numbers at each row, which the caller fills in. */
  final double[] yeses;

  final double[] noes;

  final double[] logYes;
  final double[] logNo;

  /** The derivatives of those logs by the linear predictor. */
  final double[] yesSlope;

  final double[] noSlope;

  private final Link link;
  private final int first;
  private final int rows;
  private final double[][] columns;
  private final double[] offset;
  private final double[] linear;
  private final double[] scratch;

  BinaryRows(Coordinates.Linear part, RowPatterns patterns, Link link) {
    this.link = link;
    first = part.design().first();
    rows = patterns.count();
    columns = part.regression().columns(patterns.examples());
    offset = part.regression().offset(patterns.examples());
    yeses = new double[rows];
    noes = new double[rows];
    logYes = new double[rows];
    logNo = new double[rows];
    yesSlope = new double[rows];
    noSlope = new double[rows];
    linear = new double[rows];
    scratch = new double[rows];
  }

  void moveTo(VectorKernels vectors, double[] point) {
    vectors.linearPredictor(columns, point, first, offset, linear, rows);
    if (link == Link.LOGIT) {
      vectors.softplus(linear, logNo, noSlope, rows);
      for (int row = 0; row < rows; row++) {
        logYes[row] = linear[row] - logNo[row];
        logNo[row] = -logNo[row];
        yesSlope[row] = 1 - noSlope[row];
        noSlope[row] = -noSlope[row];
      }
      return;
    }
    vectors.logNormalCdf(linear, logYes, yesSlope, rows);
    vectors.affine(-1, linear, 0, scratch, rows);
    vectors.logNormalCdf(scratch, logNo, noSlope, rows);
    vectors.affine(-1, noSlope, 0, noSlope, rows);
  }

  /** Writes the gradient of the tally's log-likelihood. */
  void score(double[] gradient) {
    for (int j = 0; j < columns.length; j++) {
      double sum = 0;
      for (int row = 0; row < rows; row++) {
        sum += columns[j][row] * (yeses[row] * yesSlope[row] + noes[row] * noSlope[row]);
      }
      gradient[first + j] = sum;
    }
  }

  /** Writes minus its second derivatives into the lower triangle of a row-major matrix. */
  void curve(double[] information, int dimension) {
    for (int row = 0; row < rows; row++) {
      double up = yesSlope[row];
      double down = noSlope[row];
      scratch[row] =
          link == Link.LOGIT
              ? -(yeses[row] + noes[row]) * up * down
              : yeses[row] * up * (up + linear[row]) + noes[row] * down * (down + linear[row]);
    }
    for (int j = 0; j < columns.length; j++) {
      for (int k = 0; k <= j; k++) {
        double sum = 0;
        for (int row = 0; row < rows; row++) {
          sum += scratch[row] * columns[j][row] * columns[k][row];
        }
        information[(first + j) * dimension + first + k] = sum;
      }
    }
  }

  /** Adds a multiple of one row of the design, at the places of its coefficients. */
  void addRow(double multiple, int row, double[] sum) {
    for (int j = 0; j < columns.length; j++) {
      sum[first + j] += multiple * columns[j][row];
    }
  }
}
