package org.unseen.internal.composition.glm;

import static org.unseen.internal.composition.glm.LaneBatch.WIDTH;
import static org.unseen.internal.composition.glm.LaneDesign.triangle;
import static org.unseen.internal.composition.glm.Tolerances.ROUNDING;
import static org.unseen.internal.composition.glm.Tolerances.SPREAD_STEP;
import static org.unseen.internal.composition.glm.Tolerances.TOLERANCE;

import java.util.Iterator;
import java.util.List;
import org.unseen.internal.kernel.LaneKernels;

/**
 * Fits unrelated regressions by Newton's method, one in each lane, with a trust radius and
 * backtracking. A lane takes the next regression as soon as its own has converged, so a slow fit
 * holds up no other. The parameters are the coefficients, and then the spread if there is one.
 */
public final class SeparateFitter {
  private static final int MOST_EVALUATIONS = 1000;

  /** A search this long is creeping towards a maximum at infinity, and may stop a little short. */
  private static final int PATIENCE = 150;

  private static final double LENIENCE = 1000;
  private static final double LEAST_RADIUS = 0.1;
  private static final double MOST_REACHES = 1e6;

  private final LaneDesign design;
  private final Likelihood likelihood;
  private final LaneBatch lanes;
  private final int size;

  private final Regression[] current = new Regression[WIDTH];
  private final int[] evaluations = new int[WIDTH];
  private final boolean[] setBack = new boolean[WIDTH];
  private final double[] tolerance = new double[WIDTH];
  private final double[] radius = new double[WIDTH];
  private final double[] stepLength = new double[WIDTH];
  private final double[] best = new double[WIDTH];
  private final double[] expectedGain = new double[WIDTH];

  private final double[] accepted;
  private final double[] trial;
  private final double[] direction;
  private final double[] hessian;

  public SeparateFitter(LaneDesign design, Likelihood likelihood) {
    this.design = design;
    this.likelihood = likelihood;
    lanes = new LaneBatch(design.sites);
    size = design.rank + (likelihood.hasSpread() ? 1 : 0);
    accepted = new double[size * WIDTH];
    trial = new double[size * WIDTH];
    direction = new double[size * WIDTH];
    hessian = new double[triangle(size) * WIDTH];
  }

  /** Moves each regression from where it starts to its maximum. */
  public void fit(List<Regression> regressions, double[] offset) {
    Iterator<Regression> waiting = regressions.iterator();
    while (refill(waiting)) {
      design.predict(trial, offset, lanes.predictor);
      if (likelihood.hasSpread()) {
        System.arraycopy(trial, design.rank * WIDTH, lanes.spread, 0, WIDTH);
      }
      likelihood.evaluate(lanes, design.kernels.vectors());
      solveNewton();
      for (int lane = 0; lane < WIDTH; lane++) {
        if (lanes.active[lane]) {
          advance(lane);
        }
      }
    }
  }

  /** Returns whether any lane has work. */
  private boolean refill(Iterator<Regression> waiting) {
    boolean busy = false;
    for (int lane = 0; lane < WIDTH; lane++) {
      while (!lanes.active[lane] && waiting.hasNext()) {
        Regression next = waiting.next();
        if (likelihood.isEmpty(next.response)) {
          next.logLikelihood = 0;
          next.converged = true;
        } else {
          load(lane, next);
        }
      }
      busy |= lanes.active[lane];
    }
    return busy;
  }

  private void load(int lane, Regression regression) {
    lanes.load(lane, regression, likelihood);
    current[lane] = regression;
    evaluations[lane] = 0;
    setBack[lane] = false;
    tolerance[lane] = TOLERANCE * likelihood.unit(regression.scale);
    radius[lane] = likelihood.reach(regression.scale);
    best[lane] = -Double.MAX_VALUE;
    for (int j = 0; j < size; j++) {
      double start = j < design.rank ? regression.coefficients[j] : regression.spread;
      trial[j * WIDTH + lane] = start;
      accepted[j * WIDTH + lane] = start;
    }
  }

  private void solveNewton() {
    design.crossProduct(lanes.weight, hessian);
    design.project(lanes.score, direction, 0);
    if (likelihood.hasSpread()) {
      design.project(lanes.crossWeight, hessian, triangle(design.rank));
      System.arraycopy(lanes.spreadWeight, 0, hessian, (triangle(size) - 1) * WIDTH, WIDTH);
      System.arraycopy(lanes.spreadScore, 0, direction, design.rank * WIDTH, WIDTH);
    }
    dampSlowLanes();
    LaneKernels kernels = design.kernels.lanes();
    kernels.factor(hessian, size);
    kernels.solveLower(hessian, size, direction);
    if (likelihood.hasSpread()) {
      limitSpreadStep();
    }
    kernels.solveUpper(hessian, size, direction, expectedGain);
  }

  /**
   * Where the likelihood is flat in one direction, Newton's step goes almost wholly that way, and
   * cutting it to the radius starves the others. Damping limits each direction on its own.
   */
  private void dampSlowLanes() {
    for (int lane = 0; lane < WIDTH; lane++) {
      if (lanes.active[lane] && setBack[lane]) {
        double damping = length(lane) / radius[lane];
        for (int row = 1; row <= design.rank; row++) {
          hessian[(triangle(row) - 1) * WIDTH + lane] += damping;
        }
      }
    }
  }

  /** The length of the coefficients' part of what {@link #direction} holds. */
  private double length(int lane) {
    double squares = 0;
    for (int at = lane; at < design.rank * WIDTH; at += WIDTH) {
      squares += direction[at] * direction[at];
    }
    return Math.sqrt(squares);
  }

  /**
   * Raises the last pivot until the spread's step is short and stops at its floor. The matrix stays
   * positive definite, and the coefficients take the best step for the one that the spread takes.
   */
  private void limitSpreadStep() {
    int pivot = (triangle(size) - 1) * WIDTH;
    for (int lane = 0; lane < WIDTH; lane++) {
      double slope = direction[design.rank * WIDTH + lane];
      double room = slope < 0 ? Math.min(SPREAD_STEP, lanes.spread[lane]) : SPREAD_STEP;
      if (Math.abs(slope) * hessian[pivot + lane] > room) {
        hessian[pivot + lane] = room / Math.abs(slope);
      }
    }
  }

  private void advance(int lane) {
    double objective = lanes.objective[lane];
    double slack = tolerance[lane] + ROUNDING * Math.abs(objective);
    if (objective + slack >= best[lane] && Double.isFinite(expectedGain[lane])) {
      best[lane] = objective;
      for (int at = lane; at < size * WIDTH; at += WIDTH) {
        accepted[at] = trial[at];
      }
      if (expectedGain[lane] < tolerance[lane] * (evaluations[lane] < PATIENCE ? 1 : LENIENCE)) {
        retire(lane, true);
        return;
      }
      stepForward(lane);
    } else {
      stepBack(lane);
    }
    if (++evaluations[lane] == MOST_EVALUATIONS) {
      retire(lane, false);
    }
  }

  private void stepForward(int lane) {
    double length = length(lane);
    double share = Math.min(1, radius[lane] / length);
    if (setBack[lane] || share < 1) {
      radius[lane] = Math.min(2 * radius[lane], MOST_REACHES * likelihood.reach(lanes.scale[lane]));
    }
    stepLength[lane] = share * length;
    for (int at = lane; at < size * WIDTH; at += WIDTH) {
      trial[at] = accepted[at] + share * direction[at];
    }
    if (likelihood.hasSpread()) {
      int at = design.rank * WIDTH + lane;
      trial[at] = Math.max(trial[at], 0);
    }
  }

  private void stepBack(int lane) {
    stepLength[lane] /= 2;
    radius[lane] = Math.max(stepLength[lane], LEAST_RADIUS);
    setBack[lane] = true;
    for (int at = lane; at < size * WIDTH; at += WIDTH) {
      trial[at] = (accepted[at] + trial[at]) / 2;
    }
  }

  private void retire(int lane, boolean converged) {
    Regression fit = current[lane];
    for (int j = 0; j < design.rank; j++) {
      fit.coefficients[j] = accepted[j * WIDTH + lane];
    }
    if (likelihood.hasSpread()) {
      fit.spread = accepted[design.rank * WIDTH + lane];
    }
    fit.objective = best[lane];
    fit.converged = converged;
    likelihood.finish(List.of(fit));
    lanes.active[lane] = false;
    // An idle lane still passes through the kernels, which are slower on extreme values.
    for (int at = lane; at < size * WIDTH; at += WIDTH) {
      trial[at] = 0;
    }
  }
}
