package org.unseen.internal.check;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.model.RowPredictor;
import org.unseen.internal.model.Scale;

/**
 * Quantities that are worked out together, row by row, from some linear predictors.
 *
 * @param inputs the predictors, all over the same rows
 * @param scales for each quantity, the scale on which its sampling error is nearly normal
 * @param others the parameters that the combination reads for itself
 * @param combination makes a workspace for one thread
 */
record Quantities(
    List<RowPredictor> inputs,
    List<Scale> scales,
    int[] others,
    Supplier<Combination> combination) {
  /** Overwrites the first predictors with the quantities, each on its scale. */
  interface Combination {
    void apply(double[] parameters, double[][] linear, int rows);
  }

  /** A predictor as it stands. */
  static Quantities of(RowPredictor linear, Scale scale) {
    return new Quantities(
        List.of(linear), List.of(scale), new int[0], () -> (parameters, values, rows) -> {});
  }

  /** Every parameter on which the quantities depend. */
  int[] parameters() {
    IntStream coefficients =
        inputs.stream().flatMapToInt(input -> Arrays.stream(input.coefficients()));
    return IntStream.concat(coefficients, Arrays.stream(others)).distinct().toArray();
  }

  DistinctRows distinctRows() {
    List<double[]> columns = new ArrayList<>();
    for (RowPredictor input : inputs) {
      columns.addAll(List.of(input.columns()));
      columns.add(input.offset());
    }
    return DistinctRows.of(columns, inputs.get(0).rows());
  }

  /** A few rows, laid out to be evaluated at many values of the parameters. For one thread. */
  final class Block {
    private final List<RowPredictor> selected;
    private final Kernels kernels;
    private final Combination workspace = combination.get();
    private final int[] used = parameters();
    private final double[] scratch = new double[used.length];
    private final double[][] values;

    Block(int[] rows, Kernels kernels) {
      this.kernels = kernels;
      selected = inputs.stream().map(input -> input.select(rows)).toList();
      values = new double[inputs.size()][rows.length];
    }

    int rows() {
      return values[0].length;
    }

    List<Scale> scales() {
      return scales;
    }

    int[] used() {
      return used;
    }

    /** Each quantity on its scale, in arrays that the next call overwrites. */
    double[][] linked(double[] parameters) {
      for (int k = 0; k < values.length; k++) {
        selected.get(k).evaluate(parameters, scratch, kernels.vectors(), values[k]);
      }
      workspace.apply(parameters, values, rows());
      return values;
    }

    /** Each quantity as it is reported, in arrays that the next call overwrites. */
    double[][] natural(double[] parameters) {
      linked(parameters);
      for (int k = 0; k < scales.size(); k++) {
        scales.get(k).toNatural(values[k], rows(), kernels.vectors());
      }
      return values;
    }
  }
}
