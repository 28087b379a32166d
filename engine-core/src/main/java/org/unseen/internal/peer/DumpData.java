package org.unseen.internal.peer;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import org.unseen.internal.prior.Prior;
import org.unseen.internal.text.Numbers;

/** Named numbers, written in R's dump format for JAGS and rstan, or as JSON for CmdStan. */
public final class DumpData {
  private static final int PER_LINE = 12;

  /** The first index varies fastest, as in R. A scalar has no dimensions. */
  private record Value(double[] numbers, int[] dimensions) {}

  private final Map<String, Value> values = new LinkedHashMap<>();

  public DumpData put(String name, double value) {
    return array(name, new double[] {value});
  }

  public DumpData put(String name, int[] values) {
    return put(name, Arrays.stream(values).asDoubleStream().toArray());
  }

  /** Dimensions are written even for one value, which would otherwise be read as a scalar. */
  public DumpData put(String name, double[] values) {
    return array(name, values, values.length);
  }

  /** A matrix, given as its columns. */
  public DumpData put(String name, double[][] columns) {
    return array(
        name,
        Arrays.stream(columns).flatMapToDouble(Arrays::stream).toArray(),
        columns[0].length,
        columns.length);
  }

  /** An array of matrices of one shape, each given as its columns. */
  public DumpData put(String name, double[][][] matrices) {
    int columns = matrices[0].length;
    int rows = matrices[0][0].length;
    double[] flat = new double[Math.multiplyExact(matrices.length * columns, rows)];
    Arrays.setAll(
        flat,
        i -> matrices[i % matrices.length][i / matrices.length / rows][i / matrices.length % rows]);
    return array(name, flat, matrices.length, rows, columns);
  }

  /** The two arguments of a prior, in the order of {@link Prior}. */
  public DumpData put(String name, Prior prior) {
    return put(name, new double[] {prior.first(), prior.second()});
  }

  /** The arguments of several priors, a row for each. */
  public DumpData put(String name, List<Prior> priors) {
    return put(
        name,
        new double[][] {
          priors.stream().mapToDouble(Prior::first).toArray(),
          priors.stream().mapToDouble(Prior::second).toArray()
        });
  }

  /**
   * Removes the first columns of a matrix, or of each in an array, and returns them as {@code
   * [matrix][column][row]}.
   */
  public double[][][] takeColumns(String name, int count) {
    Value value = Objects.requireNonNull(values.get(name));
    int[] shape = value.dimensions().clone();
    int rows = shape[shape.length - 2];
    int matrices = shape.length > 2 ? shape[0] : 1;
    double[][][] taken = new double[matrices][count][rows];
    int length = matrices * count * rows;
    for (int i = 0; i < length; i++) {
      taken[i % matrices][i / matrices / rows][i / matrices % rows] = value.numbers()[i];
    }
    shape[shape.length - 1] -= count;
    array(name, Arrays.copyOfRange(value.numbers(), length, value.numbers().length), shape);
    return taken;
  }

  /** The last column of a matrix, or of each in an array, as {@code [matrix][row]}. */
  public double[][] lastColumn(String name) {
    Value value = Objects.requireNonNull(values.get(name));
    int[] shape = value.dimensions();
    double[][] last = new double[shape.length > 2 ? shape[0] : 1][shape[shape.length - 2]];
    int length = last.length * last[0].length;
    for (int i = 0; i < length; i++) {
      last[i % last.length][i / last.length] = value.numbers()[value.numbers().length - length + i];
    }
    return last;
  }

  /** Removes that column. */
  public void dropLastColumn(String name) {
    Value value = Objects.requireNonNull(values.get(name));
    int[] shape = value.dimensions().clone();
    int left = --shape[shape.length - 1];
    array(name, Arrays.copyOf(value.numbers(), value.numbers().length / (left + 1) * left), shape);
  }

  private DumpData array(String name, double[] numbers, int... dimensions) {
    values.put(name, new Value(numbers.clone(), dimensions));
    return this;
  }

  /** The values in R's dump format. */
  public String dump() {
    StringBuilder text = new StringBuilder();
    values.forEach((name, value) -> dump(text.append(name).append(" <- "), value));
    return text.toString();
  }

  private static void dump(StringBuilder text, Value value) {
    double[] numbers = value.numbers();
    if (value.dimensions().length == 0) {
      text.append(number(numbers[0])).append('\n');
      return;
    }
    text.append("structure(c(");
    for (int i = 0; i < numbers.length; i++) {
      text.append(i == 0 ? "" : i % PER_LINE == 0 ? ",\n  " : ", ").append(number(numbers[i]));
    }
    String shape = Arrays.toString(value.dimensions());
    text.append("), .Dim = c(").append(shape, 1, shape.length() - 1).append("))\n");
  }

  /** The values in CmdStan's JSON, where a matrix is a list of its rows. */
  public String json() {
    StringJoiner fields = new StringJoiner(",\n", "{\n", "\n}\n");
    values.forEach(
        (name, value) -> {
          StringBuilder field = new StringBuilder("  \"").append(name).append("\": ");
          nest(field, value, 0, 0, 1);
          fields.add(field);
        });
    return fields.toString();
  }

  private static void nest(StringBuilder text, Value value, int depth, int at, int stride) {
    if (depth == value.dimensions().length) {
      text.append(number(value.numbers()[at]));
      return;
    }
    int length = value.dimensions()[depth];
    text.append('[');
    for (int i = 0; i < length; i++) {
      nest(text.append(i == 0 ? "" : ", "), value, depth + 1, at + i * stride, stride * length);
    }
    text.append(']');
  }

  private static String number(double value) {
    return Numbers.exact(value).replace('E', 'e');
  }
}
