package org.unseen.internal.composition.glm;

import static org.unseen.internal.composition.glm.LaneBatch.WIDTH;
import static org.unseen.internal.composition.glm.LaneDesign.triangle;

import java.util.List;
import org.unseen.internal.kernel.LaneKernels;

/**
 * One set of lanes' part of a fit with site effects. Its parameters are a run in the fit's vector:
 * a row of lanes for each coefficient, and a row for the spread. The site effects open the vector.
 */
final class SpeciesBlock {
  private final LaneDesign design;
  private final Likelihood likelihood;
  private final LaneBatch lanes;
  private final int start;
  private final int spreadStart;
  private final int count;

  private final double[] factors;
  private final double[] damping = new double[WIDTH];
  private final double[] coefficients;
  private final double[] unused = new double[WIDTH];

  /** A block of so many species, whose parameters begin at {@code start}. */
  SpeciesBlock(LaneDesign design, Likelihood likelihood, int start, int count) {
    this.design = design;
    this.likelihood = likelihood;
    this.start = start;
    this.count = count;
    spreadStart = start + design.rank * WIDTH;
    lanes = new LaneBatch(design.sites);
    factors = new double[triangle(design.rank) * WIDTH];
    coefficients = new double[design.rank * WIDTH];
  }

  int spreadIndex(int lane) {
    return spreadStart + lane;
  }

  void load(List<Regression> species, double[] parameters) {
    for (int lane = 0; lane < count; lane++) {
      Regression fit = species.get(lane);
      lanes.load(lane, fit, likelihood);
      for (int j = 0; j < design.rank; j++) {
        parameters[start + j * WIDTH + lane] = fit.coefficients[j];
      }
      parameters[spreadStart + lane] = fit.spread;
    }
  }

  /** Hands over the parameters that were last evaluated. */
  void store(List<Regression> species, double[] parameters) {
    for (int lane = 0; lane < count; lane++) {
      Regression fit = species.get(lane);
      for (int j = 0; j < design.rank; j++) {
        fit.coefficients[j] = parameters[start + j * WIDTH + lane];
      }
      fit.spread = parameters[spreadStart + lane];
      fit.objective = lanes.objective[lane];
    }
  }

  /** The objective, given the offset with the site effects in it. */
  double evaluate(double[] parameters, double[] siteLevels) {
    System.arraycopy(parameters, start, coefficients, 0, coefficients.length);
    System.arraycopy(parameters, spreadStart, lanes.spread, 0, WIDTH);
    design.predict(coefficients, siteLevels, lanes.predictor);
    likelihood.evaluate(lanes, design.kernels.vectors());
    double sum = 0;
    for (int lane = 0; lane < count; lane++) {
      sum += lanes.objective[lane];
    }
    return sum;
  }

  /**
   * Adds to the gradient, and to the Hessian's diagonal for sites and spreads. Then factors each
   * species' own Hessian, damped so that its step is about {@code radius} at most.
   */
  void linearise(double radius, double[] gradient, double[] diagonal) {
    addOverSpecies(lanes.score, gradient);
    addOverSpecies(lanes.weight, diagonal);
    design.project(lanes.score, coefficients, 0);
    design.crossProduct(lanes.weight, factors);
    for (int lane = 0; lane < count; lane++) {
      double squares = 0;
      for (int at = lane; at < coefficients.length; at += WIDTH) {
        gradient[start + at] = coefficients[at];
        squares += coefficients[at] * coefficients[at];
      }
      damping[lane] = Math.sqrt(squares) / radius;
      for (int j = 1; j <= design.rank; j++) {
        factors[(triangle(j) - 1) * WIDTH + lane] += damping[lane];
      }
      gradient[spreadStart + lane] = lanes.spreadScore[lane];
      diagonal[spreadStart + lane] = lanes.spreadWeight[lane];
    }
    design.kernels.lanes().factor(factors, design.rank);
  }

  /** Adds the Hessian times a vector to a product, but for the diagonal of the spreads. */
  void multiply(double[] vector, double[] product) {
    // Once evaluated, the predictor is free to hold how the vector would change it.
    double[] change = lanes.predictor;
    System.arraycopy(vector, start, coefficients, 0, coefficients.length);
    design.predict(coefficients, vector, change);
    if (likelihood.hasSpread()) {
      for (int row = 0; row < lanes.cells; row += WIDTH) {
        for (int lane = 0; lane < count; lane++) {
          double cross = lanes.crossWeight[row + lane];
          product[spreadStart + lane] += cross * change[row + lane];
          change[row + lane] =
              lanes.weight[row + lane] * change[row + lane] + cross * vector[spreadStart + lane];
        }
      }
    } else {
      design.kernels.vectors().multiply(lanes.weight, change, change, lanes.cells);
    }
    addOverSpecies(change, product);
    design.project(change, coefficients, 0);
    for (int row = 0; row < coefficients.length; row += WIDTH) {
      for (int lane = 0; lane < count; lane++) {
        int at = start + row + lane;
        product[at] = coefficients[row + lane] + damping[lane] * vector[at];
      }
    }
  }

  /** Solves each species' own system for its coefficients. */
  void precondition(double[] residual, double[] result) {
    LaneKernels kernels = design.kernels.lanes();
    System.arraycopy(residual, start, coefficients, 0, coefficients.length);
    kernels.solveLower(factors, design.rank, coefficients);
    kernels.solveUpper(factors, design.rank, coefficients, unused);
    for (int row = 0; row < coefficients.length; row += WIDTH) {
      System.arraycopy(coefficients, row, result, start + row, count);
    }
  }

  private void addOverSpecies(double[] cells, double[] sums) {
    for (int i = 0; i < design.sites; i++) {
      double sum = 0;
      for (int lane = 0; lane < count; lane++) {
        sum += cells[i * WIDTH + lane];
      }
      sums[i] += sum;
    }
  }
}
