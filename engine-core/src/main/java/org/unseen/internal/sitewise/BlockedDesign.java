package org.unseen.internal.sitewise;

import java.util.Arrays;
import java.util.List;
import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.model.Part;
import org.unseen.internal.regression.RegressionPart;

/** One part's working columns and offset, cut into blocks. Immutable. */
public final class BlockedDesign {
  /**
   * A linear predictor this far out gives a probability that rounds to 0 or 1 beside any other, yet
   * its exponential can be squared without overflow.
   */
  private static final double CERTAIN = 300;

  private final Part part;
  private final int first;
  private final double[][][] columns;
  private final double[][] offsets;

  private BlockedDesign(Part part, int first, int blocks) {
    this.part = part;
    this.first = first;
    columns = new double[blocks][0][];
    offsets = new double[blocks][];
  }

  /** A regression whose coefficients begin at {@code first} among the model's. */
  static BlockedDesign of(Part part, int first, List<SiteBlock> blocks, RegressionPart regression) {
    BlockedDesign design = new BlockedDesign(part, first, blocks.size());
    for (SiteBlock block : blocks) {
      int[] rows = block.rows(part.axis());
      for (int slot = 0; slot < rows.length; slot++) {
        if (rows[slot] >= 0 && !regression.design().used(rows[slot])) {
          rows[slot] = -1;
        }
      }
      design.columns[block.index()] = regression.columns(rows);
      design.offsets[block.index()] = padded(part, rows, regression.offset(rows));
      design.shareWithPrevious(block.index());
    }
    return design;
  }

  /** A part that has the same known value everywhere, and no coefficients. */
  static BlockedDesign known(Part part, int first, List<SiteBlock> blocks, double value) {
    BlockedDesign design = new BlockedDesign(part, first, blocks.size());
    for (SiteBlock block : blocks) {
      double[] offset = new double[block.slots(part)];
      Arrays.fill(offset, value);
      design.offsets[block.index()] = padded(part, block.rows(part.axis()), offset);
      design.shareWithPrevious(block.index());
    }
    return design;
  }

  /** On large data, an intercept or a zero offset then stays in the cache from block to block. */
  private void shareWithPrevious(int block) {
    if (block == 0) {
      return;
    }
    if (Arrays.equals(offsets[block], offsets[block - 1])) {
      offsets[block] = offsets[block - 1];
    }
    for (int j = 0; j < size(); j++) {
      if (Arrays.equals(columns[block][j], columns[block - 1][j])) {
        columns[block][j] = columns[block - 1][j];
      }
    }
  }

  /**
   * Gives a block's empty slots a value that makes their likelihood 1, so that no kernel needs a
   * mask: a visit that detects nothing, or an occupied site without animals.
   */
  private static double[] padded(Part part, int[] rows, double[] offset) {
    for (int slot = 0; slot < rows.length; slot++) {
      if (rows[slot] < 0) {
        offset[slot] = part == Part.OCCUPANCY ? CERTAIN : -CERTAIN;
      }
    }
    return offset;
  }

  public Part part() {
    return part;
  }

  /** Where its coefficients begin among the model's. */
  public int first() {
    return first;
  }

  /** The number of its coefficients. */
  public int size() {
    return columns[0].length;
  }

  /** A block's columns, which are 0 in empty slots. Do not change them. */
  public double[][] columns(SiteBlock block) {
    return columns[block.index()];
  }

  /** A block's offset. Do not change it. */
  public double[] offset(SiteBlock block) {
    return offsets[block.index()];
  }

  /** Fills in a block's linear predictor at a point of the whole model. */
  public void predict(Kernels kernels, SiteBlock block, double[] point, double[] out) {
    kernels
        .vectors()
        .linearPredictor(columns(block), point, first, offset(block), out, block.slots(part));
  }

  /** One working column's least-squares coefficient, for a predictor at each of some levels. */
  double[] coefficientsFor(double[] levels, int column) {
    double sum = 0;
    double offset = 0;
    double squares = 0;
    for (int block = 0; block < columns.length; block++) {
      double[] values = columns[block][column];
      for (int slot = 0; slot < values.length; slot++) {
        sum += values[slot];
        offset += values[slot] * offsets[block][slot];
        squares += values[slot] * values[slot];
      }
    }
    double[] coefficients = new double[levels.length];
    for (int i = 0; i < levels.length; i++) {
      coefficients[i] = (levels[i] * sum - offset) / squares;
    }
    return coefficients;
  }
}
