package org.unseen.internal.check;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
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

  /** Every parameter on which the quantities depend, in the rows of these predictors. */
  private int[] parameters(List<RowPredictor> rows) {
    IntStream.Builder all = IntStream.builder();
    for (RowPredictor input : rows) {
      Arrays.stream(input.coefficients()).forEach(all);
      for (RowPredictor.RowGroups group : input.groups()) {
        for (int code : group.codes()) {
          all.add(code < 0 ? group.places().deviation() : group.places().first() + code);
        }
      }
    }
    Arrays.stream(others).forEach(all);
    return all.build().distinct().toArray();
  }

  /** A level that the fit has not seen, by the index of its standard deviation and its code. */
  record NewLevel(int deviation, int code) {}

  DistinctRows distinctRows() {
    List<double[]> columns = new ArrayList<>();
    for (RowPredictor input : inputs) {
      columns.addAll(List.of(input.columns()));
      columns.add(input.offset());
      for (RowPredictor.RowGroups group : input.groups()) {
        columns.add(Arrays.stream(group.codes()).asDoubleStream().toArray());
      }
    }
    return DistinctRows.of(columns, inputs.get(0).rows());
  }

  /** A few rows, laid out to be evaluated at many values of the parameters. For one thread. */
  final class Block {
    private final List<RowPredictor> selected;
    private final Kernels kernels;
    private final Combination workspace = combination.get();
    private final int[] used;
    private final double[] scratch;
    private final double[][] values;

    Block(int[] rows, Kernels kernels) {
      this.kernels = kernels;
      selected = inputs.stream().map(input -> input.select(rows)).toList();
      used = parameters(selected);
      scratch = new double[used.length];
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

    Set<NewLevel> newLevels() {
      Set<NewLevel> levels = new LinkedHashSet<>();
      for (RowPredictor input : selected) {
        for (RowPredictor.RowGroups group : input.groups()) {
          Arrays.stream(group.codes())
              .filter(code -> code < 0)
              .forEach(code -> levels.add(new NewLevel(group.places().deviation(), code)));
        }
      }
      return levels;
    }

    /** Each quantity on its scale, in arrays that the next call overwrites. A new level adds 0. */
    double[][] linked(double[] parameters) {
      return linked(parameters, level -> 0);
    }

    /** The same, with each new level so many standard deviations from 0. */
    double[][] linked(double[] parameters, ToDoubleFunction<NewLevel> scores) {
      for (int k = 0; k < values.length; k++) {
        selected.get(k).evaluate(parameters, scratch, kernels.vectors(), values[k]);
        for (RowPredictor.RowGroups group : selected.get(k).groups()) {
          int deviation = group.places().deviation();
          for (int row = 0; row < rows(); row++) {
            int code = group.codes()[row];
            values[k][row] +=
                code < 0
                    ? parameters[deviation] * scores.applyAsDouble(new NewLevel(deviation, code))
                    : 0;
          }
        }
      }
      workspace.apply(parameters, values, rows());
      return values;
    }

    /** Each quantity as it is reported, in arrays that the next call overwrites. */
    double[][] natural(double[] parameters, ToDoubleFunction<NewLevel> scores) {
      linked(parameters, scores);
      for (int k = 0; k < scales.size(); k++) {
        scales.get(k).toNatural(values[k], rows(), kernels.vectors());
      }
      return values;
    }
  }
}
