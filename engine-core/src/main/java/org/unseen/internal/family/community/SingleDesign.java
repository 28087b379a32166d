package org.unseen.internal.family.community;

import java.util.Arrays;
import java.util.Objects;
import org.unseen.internal.kernel.SingleOddsKernels;
import org.unseen.internal.math.Coefficients;
import org.unseen.internal.multispecies.KernelDesign;

/**
 * One part's rows in single precision, for each of its slots. Immutable.
 *
 * <p>The offset, if there is one, is a last column whose coefficient is 1. Rows are padded to whole
 * vectors with copies of the first.
 */
final class SingleDesign {
  private final int coefficients;
  private final float[][][] columns;
  private final int[] lengths;
  private final double[] lowest;
  private final double[] highest;

  SingleDesign(KernelDesign... slots) {
    coefficients = slots[0].columns().length;
    int size = coefficients + (slots[0].offset() == null ? 0 : 1);
    columns = new float[slots.length][size][];
    lengths = new int[slots.length];
    lowest = new double[size];
    highest = new double[size];
    Arrays.fill(lowest, Double.POSITIVE_INFINITY);
    Arrays.fill(highest, Double.NEGATIVE_INFINITY);
    for (int slot = 0; slot < slots.length; slot++) {
      KernelDesign rows = slots[slot];
      lengths[slot] = padded(rows.length());
      for (int j = 0; j < size; j++) {
        double[] exact =
            j < coefficients ? rows.columns()[j] : Objects.requireNonNull(rows.offset());
        float[] column = new float[lengths[slot]];
        for (int i = 0; i < column.length; i++) {
          column[i] = (float) exact[i < rows.length() ? i : 0];
          lowest[j] = Math.min(lowest[j], column[i]);
          highest[j] = Math.max(highest[j], column[i]);
        }
        columns[slot][j] = column;
      }
    }
  }

  static int padded(int n) {
    return (n + SingleOddsKernels.LANES - 1) & -SingleOddsKernels.LANES;
  }

  int size() {
    return lowest.length;
  }

  int slots() {
    return lengths.length;
  }

  /** A slot's rows, with their padding. */
  int length(int slot) {
    return lengths[slot];
  }

  /** Adds a row to the sums of the columns. */
  void addRow(int slot, int row, double[] sums) {
    for (int j = 0; j < sums.length; j++) {
      sums[j] += columns[slot][j][row];
    }
  }

  /**
   * Rounds the coefficients that start at {@code first}, as those of base-2 log odds.
   *
   * @return a bound on the linear predictor; infinite if it may be beyond the kernels' range
   */
  double round(double[] exact, int first, float[] rounded) {
    double least = 0;
    double most = 0;
    for (int j = 0; j < rounded.length; j++) {
      rounded[j] = (float) (Coefficients.LOG2_E * (j < coefficients ? exact[first + j] : 1));
      least += rounded[j] * (rounded[j] < 0 ? highest[j] : lowest[j]);
      most += rounded[j] * (rounded[j] < 0 ? lowest[j] : highest[j]);
    }
    return least > -SingleOddsKernels.RANGE && most < SingleOddsKernels.RANGE
        ? most
        : Double.POSITIVE_INFINITY;
  }

  /** Sets terms whose sum is a slot's linear predictor, adding up any surplus in the spare. */
  void setTerms(
      int slot,
      float[] rounded,
      SingleOddsKernels kernels,
      SingleOddsKernels.Terms terms,
      float[] spare) {
    terms.constant = 0;
    int filled = 0;
    for (int j = 0; j < rounded.length; j++) {
      float weight = rounded[j];
      if (lowest[j] == highest[j]) {
        terms.constant += weight * (float) lowest[j];
        continue;
      }
      if (filled == terms.weights.length) {
        kernels.sum(terms, spare, lengths[slot]);
        terms.constant = 0;
        terms.columns[0] = spare;
        terms.weights[0] = 1;
        filled = 1;
      }
      terms.columns[filled] = columns[slot][j];
      terms.weights[filled++] = weight;
    }
    for (; filled < terms.weights.length; filled++) {
      terms.columns[filled] = columns[slot][rounded.length - 1];
      terms.weights[filled] = 0;
    }
  }
}
