package org.unseen.internal.sitewise;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.math.Lazy;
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
  private final int size;
  private final Lazy<Slice[]> slices;

  private record Slice(double[][] columns, double[] offset) {}

  private BlockedDesign(
      Part part, int first, int size, List<SiteBlock> blocks, Function<SiteBlock, Slice> cutter) {
    this.part = part;
    this.first = first;
    this.size = size;
    slices =
        new Lazy<>(
            () -> {
              Slice[] all = new Slice[blocks.size()];
              for (int b = 0; b < all.length; b++) {
                Slice own = cutter.apply(blocks.get(b));
                all[b] = b == 0 ? own : sharing(own, all[b - 1]);
              }
              return all;
            });
  }

  /** A regression whose coefficients begin at {@code first} among the model's. */
  static BlockedDesign of(Part part, int first, List<SiteBlock> blocks, RegressionPart regression) {
    return new BlockedDesign(
        part,
        first,
        regression.size(),
        blocks,
        block -> {
          int[] rows = block.rows(part.axis());
          for (int slot = 0; slot < rows.length; slot++) {
            if (rows[slot] >= 0 && !regression.design().used(rows[slot])) {
              rows[slot] = -1;
            }
          }
          return new Slice(regression.columns(rows), padded(part, rows, regression.offset(rows)));
        });
  }

  /** A part that has the same known value everywhere, and no coefficients. */
  static BlockedDesign known(Part part, int first, List<SiteBlock> blocks, double value) {
    return new BlockedDesign(
        part,
        first,
        0,
        blocks,
        block -> {
          double[] offset = new double[block.slots(part)];
          Arrays.fill(offset, value);
          return new Slice(new double[0][], padded(part, block.rows(part.axis()), offset));
        });
  }

  /** On large data, an intercept or a zero offset then stays in the cache from block to block. */
  private static Slice sharing(Slice own, Slice previous) {
    for (int j = 0; j < own.columns().length; j++) {
      if (Arrays.equals(own.columns()[j], previous.columns()[j])) {
        own.columns()[j] = previous.columns()[j];
      }
    }
    return Arrays.equals(own.offset(), previous.offset())
        ? new Slice(own.columns(), previous.offset())
        : own;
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
    return size;
  }

  /** A block's columns, which are 0 in empty slots. Do not change them. */
  public double[][] columns(SiteBlock block) {
    return slices.get()[block.index()].columns();
  }

  /** A block's offset. Do not change it. */
  public double[] offset(SiteBlock block) {
    return slices.get()[block.index()].offset();
  }

  /** Fills in a block's linear predictor at a point of the whole model. */
  public void predict(Kernels kernels, SiteBlock block, double[] point, double[] out) {
    kernels
        .vectors()
        .linearPredictor(columns(block), point, first, offset(block), out, block.slots(part));
  }
}
