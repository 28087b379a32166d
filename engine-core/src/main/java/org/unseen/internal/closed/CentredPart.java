package org.unseen.internal.closed;

import static org.unseen.internal.kernel.BatchKernels.LANES;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.unseen.internal.kernel.BatchKernels;
import org.unseen.internal.kernel.BatchKernels.CentredRow;
import org.unseen.internal.math.Portable;
import org.unseen.internal.sitewise.BlockedDesign;
import org.unseen.internal.sitewise.SiteBlock;

/** One part's rows and coefficients, measured from an origin, for a batch of points. */
final class CentredPart {
  private static final float[] ZEROS = new float[LANES];

  private final BlockedDesign design;
  private final double[] origin;

  /** With a column of zeros to make their number even. */
  private final float[][] shifts;

  private final float[] odds = new float[LANES];
  private final float[] spare = new float[LANES];

  /** The largest sum of squares of a row. */
  private double longest;

  private CentredRow[] last = {};
  private CentredRow @Nullable [] evaluated;

  CentredPart(BlockedDesign design, double[] origin) {
    this.design = design;
    this.origin = origin;
    shifts = new float[design.size() + design.size() % 2][LANES];
  }

  /** A site's rows, which are the very array that the site before was given if they are equal. */
  CentredRow[] rows(SiteBlock block, int lane) {
    List<CentredRow> rows = new ArrayList<>();
    for (int slot = lane; slot < block.slots(design.part()); slot += block.length()) {
      if (block.rows()[slot] >= 0) {
        CentredRow row = row(block, slot);
        int end = rows.size() - 1;
        if (end >= 0 && alike(row, rows.get(end))) {
          rows.set(end, new CentredRow(row.weights(), row.centre(), rows.get(end).times() + 1));
        } else {
          rows.add(row);
        }
      }
    }
    boolean same = rows.size() == last.length;
    for (int i = 0; same && i < last.length; i++) {
      same = alike(rows.get(i), last[i]) && rows.get(i).times() == last[i].times();
    }
    last = same ? last : rows.toArray(new CentredRow[0]);
    return last;
  }

  private CentredRow row(SiteBlock block, int slot) {
    double[][] columns = design.columns(block);
    float[] weights = new float[shifts.length];
    double linear = design.offset(block)[slot];
    double squares = 0;
    for (int j = 0; j < columns.length; j++) {
      weights[j] = (float) (BatchKernels.WEIGHT * columns[j][slot]);
      linear += columns[j][slot] * origin[design.first() + j];
      squares += columns[j][slot] * columns[j][slot];
    }
    longest = Math.max(longest, squares);
    return new CentredRow(weights, (float) Portable.exp(linear), 1);
  }

  private static boolean alike(CentredRow one, CentredRow other) {
    return one.centre() == other.centre() && Arrays.equals(one.weights(), other.weights());
  }

  /** What {@link #odds} gives at the origin. */
  static double centralOdds(CentredRow[] rows) {
    double any = 0;
    for (CentredRow row : rows) {
      for (int time = 0; time < row.times(); time++) {
        any += (1 + any) * row.centre();
      }
    }
    return any;
  }

  /** Adds a multiple of one slot's columns to the slopes of the linear part of a likelihood. */
  void addSlopes(SiteBlock block, int slot, double multiple, double[] slopes) {
    double[][] columns = design.columns(block);
    for (int j = 0; j < columns.length; j++) {
      slopes[design.first() + j] += multiple * columns[j][slot];
    }
  }

  /**
   * Takes up a batch, and puts NaN in the score of any point at which a row may be out of reach.
   */
  void load(double[][] batch, double[] squares, double[] scores) {
    evaluated = null;
    Arrays.fill(squares, 0);
    for (int j = 0; j < design.size(); j++) {
      load(batch[design.first() + j], shifts[j], squares);
    }
    for (int i = 0; i < LANES; i++) {
      if (squares[i] * longest > BatchKernels.REACH * BatchKernels.REACH) {
        scores[i] = Double.NaN;
      }
    }
  }

  private static void load(double[] from, float[] to, double[] squares) {
    for (int i = 0; i < LANES; i++) {
      to[i] = (float) from[i];
      squares[i] += from[i] * from[i];
    }
  }

  /** The odds of at least one of the rows' events, or one row's mean. The array is reused. */
  float[] odds(BatchKernels kernels, CentredRow[] rows) {
    if (rows != evaluated) {
      for (int i = 0; i < rows.length; i++) {
        kernels.addOdds(shifts, rows[i], i == 0 ? ZEROS : odds, odds, spare);
      }
      evaluated = rows;
    }
    return odds;
  }
}
