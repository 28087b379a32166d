package org.unseen.internal.family.richness;

import static org.unseen.internal.family.richness.RichnessSpec.ALPHA_P;
import static org.unseen.internal.family.richness.RichnessSpec.ALPHA_PSI;
import static org.unseen.internal.family.richness.RichnessSpec.BETA_P;
import static org.unseen.internal.family.richness.RichnessSpec.BETA_PSI;

import java.util.Map;
import java.util.TreeMap;
import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.kernel.LaneSums;

/**
 * The first term of every species' sum, in which it occupies only the sites where it was seen. The
 * log of their product is a weighted sum of log Gamma(shapes + count) over the distinct arguments.
 * A workspace for one chain.
 */
final class FirstTerms {
  private static final int SHAPES = 4;

  private final Kernels kernels;
  private final double[][] uses;
  private final double[] counts;
  private final double[] seenWeights;
  private final double[] unseenWeights;
  private final double[] arguments;
  private final double[] values;

  FirstTerms(RichnessData data, Kernels kernels) {
    this.kernels = kernels;
    Map<Long, double[]> weights = new TreeMap<>();
    for (int k = 0; k <= data.seen(); k++) {
      Tally tally = data.tally(k);
      int side = k < data.seen() ? 0 : 1;
      addBeta(weights, side, ALPHA_PSI, tally.seenAt(), BETA_PSI, tally.sites() - tally.seenAt());
      addBeta(
          weights,
          side,
          ALPHA_P,
          tally.detections(),
          BETA_P,
          tally.seenVisits() - tally.detections());
    }
    int size = LaneSums.padded(weights.size());
    uses = new double[SHAPES][size];
    counts = new double[size];
    seenWeights = new double[size];
    unseenWeights = new double[size];
    arguments = new double[size];
    values = new double[size];
    int i = 0;
    for (Map.Entry<Long, double[]> entry : weights.entrySet()) {
      long key = entry.getKey();
      for (int shape = 0; shape < SHAPES; shape++) {
        uses[shape][i] = (double) ((key >> shape) & 1);
      }
      counts[i] = (double) (key >> SHAPES);
      seenWeights[i] = entry.getValue()[0];
      unseenWeights[i++] = entry.getValue()[1];
    }
    while (i < size) {
      counts[i++] = 1;
    }
  }

  /** Adds log B(alpha + successes, beta + failures) - log B(alpha, beta). */
  private static void addBeta(
      Map<Long, double[]> weights, int side, int alpha, int successes, int beta, int failures) {
    addRising(weights, side, 1 << alpha, successes, 1);
    addRising(weights, side, 1 << beta, failures, 1);
    addRising(weights, side, (1 << alpha) | (1 << beta), successes + failures, -1);
  }

  /** An argument's key is its count, followed by a bit for each shape that is added to it. */
  private static void addRising(
      Map<Long, double[]> weights, int side, int shapes, long count, int sign) {
    weightsOf(weights, (count << SHAPES) | shapes)[side] += sign;
    weightsOf(weights, shapes)[side] -= sign;
  }

  private static double[] weightsOf(Map<Long, double[]> weights, long key) {
    double[] pair = weights.get(key);
    if (pair == null) {
      pair = new double[2];
      weights.put(key, pair);
    }
    return pair;
  }

  void evaluate(double[] shapes) {
    kernels.vectors().linearPredictor(uses, shapes, 0, counts, arguments, values.length);
    kernels.richness().logGamma(arguments, values, values.length);
  }

  /** The log of the product of the seen species' first terms. */
  double logSeen() {
    return kernels.vectors().dot(seenWeights, values, values.length);
  }

  /** The log of the first term of a species that was never seen. */
  double logUnseen() {
    return kernels.vectors().dot(unseenWeights, values, values.length);
  }
}
