package org.unseen.internal.family.community;

import java.util.Arrays;
import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.kernel.LaneSums;
import org.unseen.internal.kernel.VectorKernels;
import org.unseen.internal.random.Rng;

/**
 * A {@link StudentStep} for each species of the data, with all their proposals made side by side.
 */
final class SpeciesSteps {
  private static final double WANTED_ACCEPTANCE = 0.45;

  /** Detection's slopes are seldom what shortens a step, so they get this many times its reach. */
  private static final double BOLDNESS = 16;

  private final Kernels kernels;
  private final int species;
  private final int lanes;
  private final int detectionSlopes;
  private final int freedom;
  private final int power;
  private final StudentStep[] steps;

  // By coefficient and species, the multiples of the point and of the noise that a proposal sums.
  private final double[][] persistence;
  private final double[][] length;

  private final GammaStock gammas;
  private final double[] noise;

  // The degrees of freedom plus the squared radius.
  private final double[] before;
  private final double[] after;

  SpeciesSteps(CommunityData data, Kernels kernels) {
    this.kernels = kernels;
    int size = data.size();
    species = data.detections().species();
    lanes = LaneSums.padded(species);
    detectionSlopes = data.detectionFirst() + 1;
    // That leaves the gamma variate with a whole shape.
    freedom = StudentStep.FREEDOM + size % 2;
    power = (freedom + size) / 2;
    steps = new StudentStep[species];
    persistence = new double[size][lanes];
    length = new double[size][lanes];
    for (int k = 0; k < species; k++) {
      steps[k] = new StudentStep(WANTED_ACCEPTANCE, 1);
      tabulate(k);
    }
    gammas = new GammaStock(power, kernels);
    noise = new double[lanes];
    before = new double[lanes];
    Arrays.fill(before, 1);
    after = before.clone();
  }

  /** Proposes standardised coefficients, and gives what each adds to its log acceptance ratio. */
  void propose(double[][] white, double[][] proposed, double[] logRatios, Rng rng) {
    for (int k = 0; k < species; k++) {
      double squares = freedom;
      for (double[] row : white) {
        squares += row[k] * row[k];
      }
      before[k] = squares;
      noise[k] = Math.sqrt(squares / (2 * gammas.next(rng)));
      after[k] = freedom;
    }
    for (int j = 0; j < white.length; j++) {
      double[] row = proposed[j];
      for (int k = 0; k < species; k++) {
        row[k] = rng.normal() * noise[k] * length[j][k] + persistence[j][k] * white[j][k];
        after[k] += row[k] * row[k];
      }
    }
    VectorKernels vectors = kernels.vectors();
    vectors.divide(after, before, logRatios, lanes);
    vectors.log(logRatios, logRatios, lanes);
    vectors.affine(power, logRatios, 0, logRatios, lanes);
  }

  void tune(int k, boolean accepted) {
    steps[k].tune(accepted);
    tabulate(k);
  }

  private void tabulate(int k) {
    for (int j = 0; j < length.length; j++) {
      persistence[j][k] = steps[k].persistence(j < detectionSlopes ? 1 : BOLDNESS);
      length[j][k] = StudentStep.length(persistence[j][k]);
    }
  }
}
