package org.unseen.internal.regression;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.unseen.internal.formula.Design;
import org.unseen.internal.kernel.ScalarKernels;
import org.unseen.internal.kernel.VectorKernels;
import org.unseen.internal.math.GramSchmidt;
import org.unseen.internal.model.Parameter;
import org.unseen.internal.model.Part;
import org.unseen.internal.model.Scale;
import org.unseen.internal.model.Surface;
import org.unseen.internal.prior.Priors;

/**
 * One linear predictor's coefficients, in the coordinates that samplers and optimisers work in.
 *
 * <p>Over the rows in use, the working columns are orthogonal with mean square 1, and the offset is
 * centred. So the working coefficients are on a common scale, whatever the covariates' units. The
 * curves of a smooth are left as they are, and their penalty is no part of the prior here.
 *
 * <p>Methods that take a position {@code at} use {@link #size()} elements from there on.
 */
public final class RegressionPart {
  private final Part part;
  private final Design design;
  private final int size;

  /** Upper triangular: the columns as written are the working columns times this. */
  private final double[] triangle;

  private final double[] inverse;
  private final double offsetCentre;
  private final StatedPrior stated;
  private final RegressionPrior prior;

  /**
   * Works out the coordinates from the design's rows in use, and looks up each coefficient's prior.
   *
   * @param suffix what follows each parameter's name, such as "[Robin]"; usually empty
   */
  public RegressionPart(
      Part part, String suffix, Design design, Priors priors, DefaultPriors defaults) {
    this(part, new CoefficientNames.OfPart(part.key(), suffix), design, priors, defaults);
  }

  /** The same for coefficients whose priors go by other names. */
  public RegressionPart(
      Part part, CoefficientNames names, Design design, Priors priors, DefaultPriors defaults) {
    this.part = part;
    this.design = design;
    size = design.columns();

    triangle = Whitening.triangle(design);
    inverse = Whitening.inverse(triangle, size);
    offsetCentre =
        design.hasIntercept() && design.hasOffset() ? Whitening.mean(design, design.offset()) : 0;
    stated = new StatedPrior(names, design, priors, defaults, triangle);
    double[] origin = new double[size];
    toWritten(new double[size], 0, origin, 0);
    prior = stated.in(inverse, origin);
  }

  public int size() {
    return size;
  }

  public Design design() {
    return design;
  }

  /** The prior of the working coefficients. */
  public RegressionPrior prior() {
    return prior;
  }

  /** The coefficients as they are reported. */
  public List<Parameter> parameters() {
    List<Parameter> parameters = new ArrayList<>();
    for (int j = 0; j < size; j++) {
      String name = part.key() + "_" + design.names().get(j);
      parameters.add(
          new Parameter(name, design.penalised(j) ? Parameter.Role.BASIS : Parameter.Role.MAIN));
    }
    return parameters;
  }

  /** This predictor as a surface, if its coefficients are reported from position {@code at} on. */
  public Surface surface(@Nullable String species, Scale scale, int at) {
    int[] coefficients = new int[size];
    for (int j = 0; j < size; j++) {
      coefficients[j] = at + j;
    }
    return new Surface(part, species, scale, part.axis(), design, coefficients);
  }

  /** New arrays of the working columns at these rows of the design. A row of -1 gives zeros. */
  public double[][] columns(int[] rows) {
    double[][] columns = new double[size][rows.length];
    for (int j = 0; j < size; j++) {
      double[] working = columns[j];
      double[] written = design.column(j);
      for (int i = 0; i < rows.length; i++) {
        working[i] = rows[i] < 0 ? 0 : written[rows[i]];
      }
      for (int earlier = 0; earlier < j; earlier++) {
        GramSchmidt.subtract(working, triangle[earlier * size + j], columns[earlier]);
      }
      for (int i = 0; i < rows.length; i++) {
        working[i] /= triangle[j * size + j];
      }
    }
    return columns;
  }

  /** A new array of the offset that goes with the working columns. A row of -1 gives zero. */
  public double[] offset(int[] rows) {
    double[] offset = new double[rows.length];
    for (int i = 0; i < rows.length; i++) {
      offset[i] = rows[i] < 0 ? 0 : design.offset()[rows[i]] - offsetCentre;
    }
    return offset;
  }

  /**
   * The least-squares coefficient of one working column, for a predictor at each of some levels.
   */
  public double[] coefficientsFor(double[] levels, int column) {
    if (design.penalised(column) || (column > 0 && design.hasIntercept() && !design.hasOffset())) {
      return new double[levels.length];
    }
    if (design.hasIntercept() && column == 0) {
      return levels.clone();
    }
    int[] rows = Whitening.rowsInUse(design);
    double[] values = columns(rows)[column];
    double mean = Arrays.stream(values).sum() / rows.length;
    double offset = GramSchmidt.meanProduct(values, offset(rows));
    return Arrays.stream(levels).map(level -> level * mean - offset).toArray();
  }

  /** Turns working coefficients into the coefficients as written. */
  public void toWritten(double[] working, int at, double[] written, int writtenAt) {
    multiply(inverse, working, at, written, writtenAt, -offsetCentre);
  }

  /** The inverse of {@link #toWritten}. */
  public void toWorking(double[] written, int writtenAt, double[] working, int at) {
    multiply(triangle, written, writtenAt, working, at, offsetCentre);
  }

  private void multiply(
      double[] upper, double[] from, int fromAt, double[] to, int toAt, double shift) {
    for (int i = 0; i < size; i++) {
      double sum = i == 0 ? shift : 0;
      for (int j = i; j < size; j++) {
        sum = Math.fma(upper[i * size + j], from[fromAt + j], sum);
      }
      to[toAt + i] = sum;
    }
  }

  /**
   * {@link #toWritten} for many points, with a column for each coefficient.
   *
   * @param shifts each working coefficient of the points, less the origin's
   */
  public void toWritten(
      VectorKernels vectors, double[] origin, double[][] shifts, int at, double[][] written) {
    for (int i = 0; i < size; i++) {
      double central = i == 0 ? -offsetCentre : 0;
      for (int j = i; j < size; j++) {
        central = Math.fma(inverse[i * size + j], origin[at + j], central);
      }
      multiplyRow(vectors, inverse, i, shifts, at, central, written[at + i]);
    }
  }

  /**
   * Adds {@link RegressionPrior#strain} for many points, from a column for each coefficient as
   * written.
   */
  public void addStrains(double[][] written, double[] strains) {
    VectorKernels vectors = ScalarKernels.INSTANCE.vectors();
    double[][] working = new double[size][strains.length];
    for (int i = 0; i < size; i++) {
      multiplyRow(vectors, triangle, i, written, 0, i == 0 ? offsetCentre : 0, working[i]);
    }
    prior.addStrains(vectors, working, strains);
  }

  private void multiplyRow(
      VectorKernels vectors,
      double[] upper,
      int i,
      double[][] columns,
      int at,
      double plus,
      double[] out) {
    vectors.affine(upper[i * size + i], columns[at + i], plus, out, out.length);
    for (int j = i + 1; j < size; j++) {
      vectors.axpy(upper[i * size + j], columns[at + j], out, out.length);
    }
  }

  /** The prior of the coefficients as written. */
  StatedPrior stated() {
    return stated;
  }
}
