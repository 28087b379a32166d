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

  private final double[] before;
  private final double[] noise;
  private final double[] scratch;

  SpeciesSteps(CommunityData data, Kernels kernels) {
    this.kernels = kernels;
    int size = data.size();
    species = data.detections().species();
    lanes = LaneSums.padded(species);
    detectionSlopes = data.detectionFirst() + 1;
    // A whole power makes the gamma variate the log of a product of uniforms.
    freedom = StudentStep.FREEDOM + size % 2;
    power = (freedom + size) / 2;
    steps = new StudentStep[species];
    persistence = new double[size][lanes];
    length = new double[size][lanes];
    for (int k = 0; k < species; k++) {
      steps[k] = new StudentStep(WANTED_ACCEPTANCE, 1);
      tabulate(k);
    }
    before = new double[lanes];
    noise = new double[lanes];
    scratch = new double[lanes];
  }

  /** Proposes standardised coefficients, and gives what each adds to its log acceptance ratio. */
  void propose(double[][] white, double[][] proposed, double[] logRatios, Rng rng) {
    VectorKernels vectors = kernels.vectors();

    addSquares(vectors, white, before);
    vectors.uniforms(rng.nextLong(), noise, lanes);
    for (int i = 1; i < power; i++) {
      vectors.uniforms(rng.nextLong(), scratch, lanes);
      vectors.multiply(noise, scratch, noise, lanes);
    }
    vectors.log(noise, noise, lanes);
    vectors.affine(-2, noise, 0, noise, lanes);
    vectors.divide(noise, before, scratch, lanes);
    kernels.multispecies().takeRoots(scratch, noise, lanes);
    for (int j = 0; j < white.length; j++) {
      double[] row = proposed[j];

      for (int k = 0; k < species; k++) {
        row[k] = rng.normal() * noise[k] * length[j][k] + persistence[j][k] * white[j][k];
      }
    }
    addSquares(vectors, proposed, scratch);
    vectors.divide(scratch, before, scratch, lanes);
    vectors.log(scratch, logRatios, lanes);
    vectors.affine(power, logRatios, 0, logRatios, lanes);
  }

  private void addSquares(VectorKernels vectors, double[][] white, double[] out) {
    Arrays.fill(out, freedom);
    for (double[] row : white) {
      vectors.addProduct(row, row, out, lanes);
    }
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
