package org.unseen.internal.peer;

import java.util.Arrays;
import java.util.List;
import org.unseen.internal.prior.Prior;
import org.unseen.internal.text.Numbers;

/** Named numbers in R's dump format, which JAGS, rstan and CmdStan all read. */
public final class DumpData {
  private static final int PER_LINE = 12;

  private final StringBuilder text = new StringBuilder();

  public DumpData put(String name, double value) {
    text.append(name).append(" <- ").append(number(value)).append('\n');
    return this;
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

  private DumpData array(String name, double[] values, int... dimensions) {
    text.append(name).append(" <- structure(c(");
    for (int i = 0; i < values.length; i++) {
      text.append(i == 0 ? "" : i % PER_LINE == 0 ? ",\n  " : ", ").append(number(values[i]));
    }
    String shape = Arrays.toString(dimensions);
    text.append("), .Dim = c(").append(shape, 1, shape.length() - 1).append("))\n");
    return this;
  }

  private static String number(double value) {
    return Numbers.exact(value).replace('E', 'e');
  }

  @Override
  public String toString() {
    return text.toString();
  }
}
