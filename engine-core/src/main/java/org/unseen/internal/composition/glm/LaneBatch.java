package org.unseen.internal.composition.glm;

import org.unseen.internal.kernel.LaneKernels;

/**
 * The regressions that are being worked on side by side, one in each SIMD lane. The value of site
 * {@code i} in lane {@code k} is at {@code i * WIDTH + k}. Lanes never mix, so a result does not
 * depend on which lane computed it, or on its neighbours.
 */
final class LaneBatch {
  static final int WIDTH = LaneKernels.LANES;

  /** How many values each lane has in {@link #tallies} and {@link #work}. */
  static final int SPARE_ROWS = 8;

  final int sites;
  final int cells;

  // What a likelihood reads.
  final boolean[] active = new boolean[WIDTH];
  final double[] scale = new double[WIDTH];
  final double[] spread = new double[WIDTH];
  final double[] response;
  final double[] predictor;

  // What it writes: the objective, its gradient, and minus its second derivatives.
  final double[] objective = new double[WIDTH];
  final double[] spreadScore = new double[WIDTH];
  final double[] spreadWeight = new double[WIDTH];
  final double[] score;
  final double[] weight;
  final double[] crossWeight;

  // The likelihood's own.
  final double[] tallies = new double[SPARE_ROWS * WIDTH];
  final double[] work = new double[SPARE_ROWS * WIDTH];

  LaneBatch(int sites) {
    this.sites = sites;
    cells = sites * WIDTH;
    response = new double[cells];
    predictor = new double[cells];
    score = new double[cells];
    weight = new double[cells];
    crossWeight = new double[cells];
  }

  void load(int lane, Regression regression, Likelihood likelihood) {
    active[lane] = true;
    scale[lane] = regression.scale;
    for (int i = 0; i < sites; i++) {
      response[i * WIDTH + lane] = regression.response[i];
    }
    likelihood.prepare(this, lane);
  }
}
