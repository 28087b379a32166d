package org.unseen.internal.family.occupancy;

import java.util.Arrays;
import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.kernel.ScalarKernels;
import org.unseen.internal.kernel.VectorKernels;
import org.unseen.internal.model.Part;
import org.unseen.internal.optimise.LogDensity;
import org.unseen.internal.sitewise.Coordinates;

/** The occupancy likelihood of an {@link OccupancyTally}. A workspace for one thread. */
final class TallyLikelihood implements LogDensity {
  /** Shorter arrays would not repay the compiling of the vector kernels. */
  private static final int LEAST_FOR_VECTORS = 64;

  private final Kernels kernels;
  private final OccupancyTally tally;
  private final OccupancyTally.Blank[] blanks;
  private final BinaryRows sites;
  private final BinaryRows visits;
  private final double[] seen;

  /** For each blank term, the log odds that a site is occupied, their softplus, and the chance. */
  private final double[] logOdds;

  private final double[] gains;
  private final double[] present;

  /** Newton's method asks for a value, a gradient and a curvature at each point. */
  private final double[] last;

  private double value;

  TallyLikelihood(Kernels kernels, OccupancyTally tally) {
    int longest =
        Math.max(tally.blanks.size(), Math.max(tally.siteRows.count(), tally.visitRows.count()));
    this.kernels = longest < LEAST_FOR_VECTORS ? ScalarKernels.INSTANCE : kernels;
    this.tally = tally;
    blanks = tally.blanks.toArray(new OccupancyTally.Blank[0]);
    Coordinates coordinates = tally.prepared.coordinates();
    sites = new BinaryRows(coordinates.part(Part.OCCUPANCY), tally.siteRows, tally.link);
    visits = new BinaryRows(coordinates.part(Part.DETECTION), tally.visitRows, tally.link);
    seen = new double[tally.siteRows.count()];
    for (int[] season : tally.seen) {
      for (int row = 0; row < seen.length; row++) {
        seen[row] += season[row];
      }
    }
    logOdds = new double[blanks.length];
    gains = new double[blanks.length];
    present = new double[blanks.length];
    last = new double[coordinates.dimension()];
    Arrays.fill(last, Double.NaN);
    value = Double.NaN;
  }

  @Override
  public int dimension() {
    return last.length;
  }

  @Override
  public double value(double[] point) {
    if (!Arrays.equals(point, 0, last.length, last, 0, last.length)) {
      System.arraycopy(point, 0, last, 0, last.length);
      value = evaluate();
    }
    return value;
  }

  private double evaluate() {
    VectorKernels vectors = kernels.vectors();
    sites.moveTo(vectors, last);
    visits.moveTo(vectors, last);
    for (int term = 0; term < blanks.length; term++) {
      OccupancyTally.Blank blank = blanks[term];
      double sum = sites.logYes[blank.row] - sites.logNo[blank.row];
      for (int k = 0; k < blank.visits.length; k++) {
        sum += blank.visits[k] * visits.logNo[blank.visitRows[k]];
      }
      logOdds[term] = sum;
    }
    vectors.softplus(logOdds, gains, present, blanks.length);
    double total =
        vectors.dot(seen, sites.logYes, seen.length)
            + vectors.dot(tally.hits, visits.logYes, tally.hits.length)
            + vectors.dot(tally.misses, visits.logNo, tally.hits.length);
    for (int term = 0; term < blanks.length; term++) {
      total += blanks[term].copies * (sites.logNo[blanks[term].row] + gains[term]);
    }
    return total;
  }

  /** For each blank term, the chance that a site is occupied. The next point overwrites it. */
  double[] present(double[] point) {
    value(point);
    return present;
  }

  /** The E-step. */
  private void expectCounts(double[] point) {
    value(point);
    System.arraycopy(seen, 0, sites.yeses, 0, seen.length);
    Arrays.fill(sites.noes, 0);
    System.arraycopy(tally.hits, 0, visits.yeses, 0, tally.hits.length);
    System.arraycopy(tally.misses, 0, visits.noes, 0, tally.hits.length);
    for (int term = 0; term < blanks.length; term++) {
      OccupancyTally.Blank blank = blanks[term];
      double occupied = blank.copies * present[term];
      sites.yeses[blank.row] += occupied;
      sites.noes[blank.row] += blank.copies - occupied;
      for (int k = 0; k < blank.visits.length; k++) {
        visits.noes[blank.visitRows[k]] += blank.visits[k] * occupied;
      }
    }
  }

  @Override
  public double value(double[] point, double[] gradient) {
    expectCounts(point);
    sites.score(gradient);
    visits.score(gradient);
    return value;
  }

  /** That of known states, less the variance of their score (Louis 1982). */
  @Override
  public void information(double[] point, double[] information) {
    expectCounts(point);
    int size = last.length;
    Arrays.fill(information, 0, size * size, 0);
    sites.curve(information, size);
    visits.curve(information, size);
    double[] gap = new double[size];
    for (int term = 0; term < blanks.length; term++) {
      OccupancyTally.Blank blank = blanks[term];
      Arrays.fill(gap, 0);
      sites.addRow(sites.yesSlope[blank.row] - sites.noSlope[blank.row], blank.row, gap);
      for (int k = 0; k < blank.visits.length; k++) {
        visits.addRow(
            blank.visits[k] * visits.noSlope[blank.visitRows[k]], blank.visitRows[k], gap);
      }
      double variance = blank.copies * present[term] * (1 - present[term]);
      for (int j = 0; j < size; j++) {
        for (int k = 0; k <= j; k++) {
          information[j * size + k] -= variance * gap[j] * gap[k];
        }
      }
    }
    for (int j = 0; j < size; j++) {
      for (int k = 0; k < j; k++) {
        information[k * size + j] = information[j * size + k];
      }
    }
  }
}
