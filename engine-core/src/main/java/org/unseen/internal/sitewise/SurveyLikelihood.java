package org.unseen.internal.sitewise;

import java.util.Arrays;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.model.Part;
import org.unseen.internal.random.Rng;

/**
 * The log-likelihood of a whole survey, with all its constants, and the draws of its latent states.
 * With random intercepts it is conditional on their effects: points and gradients then have the
 * regression's full length, and there is no information matrix. A workspace for one chain, which
 * spreads large data over the scheduler's threads.
 */
public final class SurveyLikelihood implements AugmentedSurvey {
  /** Something that a family finds in one block, straight after its value. */
  @FunctionalInterface
  public interface BlockTerm {
    double of(SiteLikelihood likelihood, SiteBlock block, Predictors at);
  }

  private static final double SCALAR_STEP = 1e-4;

  private final SiteRegression regression;
  private final BlockRuns<BlockRun> runs;
  private final double[] point;
  private final ToDoubleFunction<BlockRun> value;
  private final ToDoubleFunction<BlockRun> firstDerivatives;
  private final ToDoubleFunction<BlockRun> givenStates;
  private final ToDoubleFunction<BlockRun> terms;
  private final ToDoubleBiFunction<BlockRun, Rng> drawMeans;
  private Part conditioned = Part.DETECTION;
  private int copies;
  private BlockTerm term = (likelihood, block, at) -> 0;

  /** The point whose second derivatives the runs hold; empty before the first. */
  private double[] curved = new double[0];

  public SurveyLikelihood(Kernels kernels, SiteRegression regression) {
    this.regression = regression;
    runs =
        new BlockRuns<>(regression.blocks(), blocks -> new BlockRun(kernels, regression, blocks));
    point = new double[regression.length()];
    drawMeans = (run, rng) -> run.drawStates(rng, copies);
    value = run -> run.value(point);
    firstDerivatives = run -> run.derive(point);
    terms = run -> run.sum(point, term);
    givenStates = run -> run.givenStates(conditioned, point);
  }

  @Override
  public int dimension() {
    return regression.dimension();
  }

  private void moveTo(double[] at) {
    System.arraycopy(at, 0, point, 0, point.length);
    for (int i = 0; i < runs.count(); i++) {
      runs.get(i).moveScalars(point);
    }
  }

  @Override
  public double value(double[] at) {
    moveTo(at);
    return runs.sum(value);
  }

  @Override
  public double value(double[] at, double[] gradient) {
    moveTo(at);
    return gather(runs.sum(firstDerivatives), gradient);
  }

  @Override
  public double valueForNewton(double[] at, double[] gradient) {
    return runs.get(0).isCurved() && regression.groups().isEmpty()
        ? gather(curve(at), gradient)
        : value(at, gradient);
  }

  private double curve(double[] at) {
    moveTo(at);
    curved = point.clone();
    return runs.sum(run -> run.curve(point));
  }

  private double gather(double total, double[] gradient) {
    Arrays.fill(gradient, 0, point.length, 0);
    for (int i = 0; i < runs.count(); i++) {
      double[] share = runs.get(i).gradient();
      for (int j = 0; j < share.length; j++) {
        gradient[j] += share[j];
      }
    }
    return total;
  }

  /** The observed information: analytic where the family has it, and otherwise from differences. */
  @Override
  public void information(double[] at, double[] information) {
    if (!runs.get(0).isCurved()) {
      AugmentedSurvey.super.information(at, information);
      return;
    }
    int size = point.length;
    if (!Arrays.equals(curved, 0, curved.length, at, 0, size)) {
      curve(at);
    }
    Arrays.fill(information, 0, size * size, 0);
    for (int i = 0; i < runs.count(); i++) {
      double[] share = runs.get(i).information();
      for (int j = 0; j < share.length; j++) {
        information[j] += share[j];
      }
    }
    for (int row = regression.coefficients(); row < size; row++) {
      fillScalarRow(row, at, information);
    }
    for (int j = 0; j < size; j++) {
      for (int k = 0; k < j; k++) {
        information[k * size + j] = information[j * size + k];
      }
    }
  }

  private void fillScalarRow(int row, double[] at, double[] information) {
    double[] moved = at.clone();
    double[] above = new double[point.length];
    double[] below = new double[point.length];
    moved[row] = at[row] + SCALAR_STEP;
    value(moved, above);
    moved[row] = at[row] - SCALAR_STEP;
    value(moved, below);
    for (int k = 0; k <= row; k++) {
      information[row * point.length + k] = (below[k] - above[k]) / (2 * SCALAR_STEP);
    }
  }

  /** The sum of a term over the blocks, at a point. */
  public double sum(double[] at, BlockTerm term) {
    moveTo(at);
    this.term = term;
    return runs.sum(terms);
  }

  /** Writes the log-likelihood of each site that has a usable visit at its row in the data. */
  public void bySite(double[] at, double[] byRow) {
    moveTo(at);
    for (int i = 0; i < runs.count(); i++) {
      runs.get(i).bySite(point, byRow);
    }
  }

  @Override
  public void keep() {
    for (int i = 0; i < runs.count(); i++) {
      runs.get(i).keep();
    }
  }

  /** Draws the number of animals, or of occupied sites, without drawing more than that needs. */
  public double drawTotal(Rng rng) {
    return runs.sum(BlockRun::drawTotal, rng);
  }

  /** Holds the mean state of so many copies of each site, and returns their total. */
  double drawMeans(Rng rng, int wanted) {
    copies = wanted;
    return runs.sum(drawMeans, rng);
  }

  @Override
  public double drawStates(Rng rng) {
    return drawMeans(rng, 1);
  }

  /** The states held for a block, as {@code [state][slot]}. */
  public double[][] states(SiteBlock block) {
    int run = 0;
    while (!runs.get(run).holds(block)) {
      run++;
    }
    return runs.get(run).states(block);
  }

  @Override
  public double givenStates(Part part, double[] at) {
    moveTo(at);
    conditioned = part;
    return runs.sum(givenStates);
  }
}
