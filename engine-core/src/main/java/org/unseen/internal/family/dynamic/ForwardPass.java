package org.unseen.internal.family.dynamic;

import org.unseen.internal.kernel.VectorKernels;
import org.unseen.internal.sitewise.Chances;

/**
 * The forward recursion over one block, with a site in each lane and an array for each season. It
 * holds all that a backward pass needs.
 */
final class ForwardPass {
  /** The chances of presence and of absence, given the earlier seasons' data. */
  final double[][] expected;

  final double[][] expectedEmpty;

  /** The chance of presence given the data so far, and then of staying, or of being lost. */
  final double[][] stayed;

  final double[][] lost;

  /** The chance of presence in the latest season, given the data so far. */
  final double[] present;

  ForwardPass(int seasons, int sites) {
    expected = new double[seasons][sites];
    expectedEmpty = new double[seasons][sites];
    stayed = new double[seasons - 1][sites];
    lost = new double[seasons - 1][sites];
    present = new double[sites];
  }

  /**
   * Takes in a season's data.
   *
   * @param ifPresent their chance at an occupied site, which is replaced by their chance given the
   *     earlier seasons
   * @param blank 1 where nothing was detected, and otherwise 0
   * @param empty filled with the chance of absence, given the data so far
   */
  void observe(
      VectorKernels vectors, int season, double[] ifPresent, double[] blank, double[] empty) {
    int n = present.length;
    vectors.multiply(expected[season], ifPresent, present, n);
    vectors.multiply(expectedEmpty[season], blank, empty, n);
    vectors.add(present, empty, ifPresent, n);
    vectors.divide(present, ifPresent, present, n);
    vectors.divide(empty, ifPresent, empty, n);
  }

  /** Takes the step from a season to the next. */
  void step(VectorKernels vectors, int season, double[] empty, Chances gain, Chances loss) {
    int n = present.length;
    vectors.multiply(present, loss.no, stayed[season], n);
    vectors.multiply(present, loss.yes, lost[season], n);
    System.arraycopy(stayed[season], 0, expected[season + 1], 0, n);
    vectors.addProduct(empty, gain.yes, expected[season + 1], n);
    System.arraycopy(lost[season], 0, expectedEmpty[season + 1], 0, n);
    vectors.addProduct(empty, gain.no, expectedEmpty[season + 1], n);
  }
}
