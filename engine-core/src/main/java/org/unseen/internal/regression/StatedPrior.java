package org.unseen.internal.regression;

import static org.unseen.internal.kernel.ScalarKernels.dot;

import java.util.ArrayList;
import java.util.List;
import org.unseen.internal.formula.Design;
import org.unseen.internal.math.GramSchmidt;
import org.unseen.internal.prior.Prior;
import org.unseen.internal.prior.Priors;
import org.unseen.internal.text.Numbers;

/**
 * The prior of a regression's coefficients as they are written, as one statement for each that is
 * not penalised. A user's prior is about its own coefficient. The defaults are about the predictor:
 * its mean, and the coefficients of orthonormal columns that span the rest. So they depend on what
 * the columns span, and not on how the formula wrote them.
 */
public final class StatedPrior {
  /** A vector with less than this share of its length outside a span lies within it. */
  private static final double NEGLIGIBLE = 1e-9;

  /** What a statement is about. */
  enum Kind {
    /** One coefficient, with the user's normal prior. */
    GIVEN,
    /** The predictor's mean, with a normal prior. */
    LEVEL,
    /** One direction of the predictor's variation. These share a multivariate Cauchy. */
    POOLED
  }

  /**
   * The sum of the coefficients times the weights, plus the constant, has this centre and scale.
   */
  record Statement(Kind kind, double[] weights, double constant, Prior prior) {}

  private final Design design;
  private final int size;
  private final List<Statement> statements = new ArrayList<>();

  /**
   * Looks up each coefficient's prior, and records what was used.
   *
   * @param part what opens each parameter's name, such as "occupancy"
   * @param suffix what follows it, such as "[Robin]"; usually empty
   */
  public StatedPrior(
      String part, String suffix, Design design, Priors priors, DefaultPriors defaults) {
    this(
        new CoefficientNames.OfPart(part, suffix),
        design,
        priors,
        defaults,
        Whitening.triangle(design));
  }

  StatedPrior(
      CoefficientNames naming,
      Design design,
      Priors priors,
      DefaultPriors defaults,
      double[] triangle) {
    this.design = design;
    size = design.columns();
    List<Integer> free = new ArrayList<>();
    List<String> names = new ArrayList<>();
    for (int j = 0; j < size; j++) {
      if (design.penalised(j)) {
        continue;
      }
      String name = naming.name(design.names().get(j));
      String[] groups = naming.groups(design.names().get(j));
      Prior prior = priors.of(name, defaults.level(), groups);
      if (priors.isGiven(name, groups)) {
        double[] weights = new double[size];
        weights[j] = 1;
        statements.add(new Statement(Kind.GIVEN, weights, 0, prior));
      } else {
        free.add(j);
        names.add(name);
      }
    }
    int pooled = stateDefaults(free, triangle, defaults);
    String joint = "joint-cauchy(" + Numbers.exact(defaults.variation()) + ")";
    boolean sharedLevel = !design.hasIntercept() && pooled < free.size();
    for (int i = 0; i < free.size(); i++) {
      if (pooled > 0 && !isIntercept(free.get(i))) {
        priors.fixed(names.get(i), sharedLevel ? defaults.level() + " and " + joint : joint);
      }
      if (size > 1 || design.hasOffset() || !design.hasIntercept()) {
        priors.markStandardised(names.get(i));
      }
    }
  }

  /**
   * Orthogonalises the free columns, after the constant if the design spans it. The column that
   * then adds nothing is the intercept, or stands in for it. Returns the number of the others.
   */
  private int stateDefaults(List<Integer> free, double[] triangle, DefaultPriors defaults) {

    double[] means = new double[size];
    for (int j = 0; j < size; j++) {
      means[j] =
          design.penalised(j) ? 0 : isIntercept(j) ? 1 : Whitening.mean(design, design.column(j));
    }
    double[] constant = Whitening.constant(triangle, means);
    List<double[]> axes = new ArrayList<>();
    if (design.hasIntercept() || 1 - dot(constant, constant) < NEGLIGIBLE) {
      axes.add(constant);
    }
    int first = axes.size();
    boolean levelOpen = first == 1;
    double[][] weights = new double[free.size() + 1][size];
    for (int j : free) {
      double[] column = new double[size];
      for (int i = 0; i <= j; i++) {
        column[i] = triangle[i * size + j];
      }
      double whole = Math.sqrt(dot(column, column));
      for (int axis = 0; axis < axes.size(); axis++) {
        weights[axis][j] = dot(column, axes.get(axis));
        GramSchmidt.subtract(column, weights[axis][j], axes.get(axis));
      }
      double left = Math.sqrt(dot(column, column));
      if (design.hasIntercept() ? j == 0 : levelOpen && left < NEGLIGIBLE * whole) {
        double offset = design.hasOffset() ? Whitening.mean(design, design.offset()) : 0;
        statements.add(0, new Statement(Kind.LEVEL, means, offset, defaults.level()));
        levelOpen = false;
      } else {
        weights[axes.size()][j] = left;
        for (int i = 0; i < size; i++) {
          column[i] /= left;
        }
        axes.add(column);
      }
    }
    int pooled = axes.size() - first;
    for (int axis = first; axis < axes.size(); axis++) {
      Prior share = Prior.normal(0, defaults.variation() / Math.sqrt(pooled));
      statements.add(new Statement(Kind.POOLED, weights[axis], 0, share));
    }
    return pooled;
  }

  private boolean isIntercept(int column) {
    return column == 0 && design.hasIntercept();
  }

  /** The level first, then the user's priors, then the pooled directions. */
  List<Statement> statements() {
    return statements;
  }

  /**
   * The same prior for other coordinates, of which those as written are an affine function.
   *
   * @param map upper triangular, row after row: the written coefficients' derivatives
   * @param origin the written coefficients where the coordinates are all 0
   */
  public RegressionPrior in(double[] map, double[] origin) {
    int count = statements.size();
    double[][] rows = new double[count][size];
    double[] centres = new double[count];
    double[][] unpenalised = new double[count][count];
    int pooled = 0;
    for (int s = 0; s < count; s++) {
      Statement statement = statements.get(s);
      double scale = statement.prior().second();
      for (int j = 0, place = 0; j < size; j++) {
        for (int i = 0; i <= j; i++) {
          rows[s][j] += statement.weights()[i] * map[i * size + j] / scale;
        }
        if (!design.penalised(j)) {
          unpenalised[s][place++] = rows[s][j];
        }
      }
      double atOrigin = statement.constant() + dot(statement.weights(), origin);
      centres[s] = (statement.prior().first() - atOrigin) / scale;
      pooled += statement.kind() == Kind.POOLED ? 1 : 0;
    }
    boolean level = count > 0 && statements.get(0).kind() == Kind.LEVEL;
    return new RegressionPrior(rows, centres, level, pooled, GaussJordan.invert(unpenalised));
  }
}
