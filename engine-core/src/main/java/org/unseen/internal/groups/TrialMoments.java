package org.unseen.internal.groups;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.unseen.internal.math.Portable;

/** What a trial run says of each coordinate: its shape, and how long it remembers. */
final class TrialMoments {
  /** A short run may have been lucky, so its draws are taken to be this correlated at least. */
  private static final double LEAST_MEMORY = 0.3;

  /** A coordinate that hardly moved is not taken to be narrower than this. */
  private static final double LEAST_VARIANCE = 0.02;

  private final int[] core;
  private final List<double[]> coreDraws = new ArrayList<>();
  private final double[] expectedSkewnesses;

  /** The sums of each coordinate's first four powers. */
  private final double[][] powers;

  // The squared changes, from one draw to the next, in each coordinate and in its square.
  private final double[] jumps;
  private final double[] squareJumps;
  private final double[] last;

  /**
   * For a run that starts at a point.
   *
   * @param core the coordinates that may be {@link Shear sheared}, the lowest level first
   */
  TrialMoments(double[] start, int[] core, double[] expectedSkewnesses) {
    this.core = core;
    this.expectedSkewnesses = expectedSkewnesses;
    powers = new double[4][start.length];
    jumps = new double[start.length];
    squareJumps = new double[start.length];
    last = start.clone();
  }

  void add(double[] point) {
    coreDraws.add(Arrays.stream(core).mapToDouble(i -> point[i]).toArray());
    for (int i = 0; i < point.length; i++) {
      double z = point[i];
      addPowers(powers, i, z);
      double jump = (z - last[i]) * (z - last[i]);
      jumps[i] += jump;
      squareJumps[i] += jump * (z + last[i]) * (z + last[i]);
      last[i] = z;
    }
  }

  private static void addPowers(double[][] sums, int i, double z) {
    double square = z * z;
    sums[0][i] += z;
    sums[1][i] += square;
    sums[2][i] += square * z;
    sums[3][i] += square * square;
  }

  /** The largest correlation between one draw and the next, among a range of coordinates. */
  double memory(int from, int to) {
    return largestMemory(jumps, powers[0], powers[1], from, to);
  }

  /** The latest draws of one of the core's coordinates. */
  double[] latestDraws(int k, int count) {
    return coreDraws.stream().skip(coreDraws.size() - count).mapToDouble(draw -> draw[k]).toArray();
  }

  private double memoryOfSquares(int from, int to) {
    return largestMemory(squareJumps, powers[1], powers[3], from, to);
  }

  private double largestMemory(
      double[] changes, double[] sums, double[] squares, int from, int to) {
    double largest = -1;
    for (int i = from; i < to; i++) {
      double spread = squares[i] - sums[i] * sums[i] / coreDraws.size();
      largest = Math.max(largest, changes[i] > 0 && spread > 0 ? 1 - changes[i] / (2 * spread) : 1);
    }
    return largest;
  }

  /** Warps with the run's moments, as far as those differ from the expected ones beyond chance. */
  Warps warps() {
    int count = coreDraws.size();
    double[][] residuals = new double[core.length][];
    Arrays.setAll(residuals, k -> latestDraws(k, count));
    Shear shear =
        new Shear(core, residuals, Arrays.stream(core).mapToDouble(this::noise).toArray());
    double[][] sums = Arrays.stream(powers).map(double[]::clone).toArray(double[][]::new);
    for (int k = 0; k < core.length; k++) {
      for (double[] sum : sums) {
        sum[core[k]] = 0;
      }
      for (double residual : residuals[k]) {
        addPowers(sums, core[k], residual);
      }
    }
    double[] means = new double[last.length];
    double[] variances = new double[last.length];
    double[] skewnesses = new double[last.length];
    for (int i = 0; i < last.length; i++) {
      double noise = noise(i);
      double mean = sums[0][i] / count;
      double variance = Math.max(LEAST_VARIANCE, sums[1][i] / count - mean * mean);
      double third = sums[2][i] / count - mean * (3 * variance + mean * mean);
      means[i] = shrunk(mean, 0, Math.max(1, variance) * noise);
      variances[i] = Portable.exp(shrunk(Portable.log(variance), 0, 2 * noise));
      skewnesses[i] =
          shrunk(third / (variance * Math.sqrt(variance)), expectedSkewnesses[i], 6 * noise);
    }
    return new Warps(means, variances, skewnesses, shear);
  }

  /** One over the number of independent draws that a coordinate's are worth. */
  private double noise(int i) {
    double memory = Math.max(LEAST_MEMORY, Math.max(memory(i, i + 1), memoryOfSquares(i, i + 1)));
    return (1 + memory) / ((1 - memory) * coreDraws.size());
  }

  private static double shrunk(double estimate, double expected, double variance) {
    double gap = estimate - expected;
    return gap * gap > variance ? estimate - variance / gap : expected;
  }
}
