package org.unseen.internal.family.capture;

import static org.unseen.internal.kernel.BatchKernels.LANES;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.unseen.internal.augment.UnseenCount;
import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.kernel.VectorKernels;
import org.unseen.internal.math.Portable;
import org.unseen.internal.math.Special;
import org.unseen.internal.prior.CubeRootScale;
import org.unseen.internal.random.Rng;
import org.unseen.internal.sampler.BatchTarget;

/**
 * A {@link HeterogeneityTarget} for batches of points, in double precision. Every lane has as many
 * nodes as the one that needs most. From node to node the odds change by a factor, and so does the
 * factor of the normal density, so no node needs an exponential.
 */
final class HeterogeneityBatch implements BatchTarget {
  /** With more, a miss on every occasion is too often too small for a double. */
  private static final int MOST_OCCASIONS = 32;

  private static final double LARGEST_LOG = 650;

  /** A point that needs more than this many times the origin's nodes is left to the target. */
  private static final double MOST_REFINEMENT = 2.5;

  private final CaptureSpec spec;
  private final Kernels kernels;
  private final double[] origin;
  private final double central;
  private final int occasions;
  private final double mostNodes;
  private final UnseenCount unseen;

  private final double[] means = new double[LANES];
  private final double[] deviations = new double[LANES];
  private final double[] firsts = new double[LANES];
  private final double[] steps = new double[LANES];
  private final double[] odds = new double[LANES];
  private final double[] oddsFactors = new double[LANES];
  private final double[] densities = new double[LANES];
  private final double[] densityFactors = new double[LANES];
  private final double[] bends = new double[LANES];
  private final double[] misses = new double[LANES];
  private final double[] terms = new double[LANES];

  /** For each number of captures, the chance of one such history. */
  private final double[][] chances;

  private final int[] missed = new int[LANES];
  private final double[] inclusions = new double[LANES];

  private HeterogeneityBatch(CaptureSpec spec, Kernels kernels, double[] origin) {
    this.spec = spec;
    this.kernels = kernels;
    this.origin = origin;
    central = new HeterogeneityTarget(spec, kernels).value(origin);
    occasions = spec.data().occasions();
    unseen = new UnseenCount(spec.bound(), spec.inclusion());
    int most = occasions;
    while (most > 0 && spec.data().caughtTimes(most) == 0) {
      most--;
    }
    chances = new double[most + 1][LANES];
    place(0, origin[0], origin[1]);
    mostNodes = MOST_REFINEMENT * nodes(0);
  }

  /** Null if the occasions are too many. */
  static BatchTarget.@Nullable Factory factory(CaptureSpec spec, Kernels kernels) {
    return spec.data().occasions() > MOST_OCCASIONS
        ? null
        : origin -> new HeterogeneityBatch(spec, kernels, origin);
  }

  /** Sets a lane's parameters, its first node and, as its step, its span. Returns its log prior. */
  private double place(int lane, double mean, double coordinate) {
    double root = CubeRootScale.root(coordinate);
    double sd = root * root * root;
    means[lane] = mean;
    deviations[lane] = sd;
    firsts[lane] = -LogitNormalBinomial.reach(-mean, sd, occasions);
    steps[lane] = LogitNormalBinomial.reach(mean, sd, occasions) - firsts[lane];
    return spec.logPrior(mean, sd) + Portable.log(CubeRootScale.slope(coordinate, root));
  }

  private double nodes(int lane) {
    return steps[lane] / LogitNormalBinomial.step(deviations[lane], occasions);
  }

  @Override
  public void score(double[][] shifts, @Nullable Rng rng, double[] out) {
    double needed = 1;
    for (int i = 0; i < LANES; i++) {
      out[i] = place(i, origin[0] + shifts[0][i], origin[1] + shifts[1][i]) - central;
      double nodes = nodes(i);
      double largestLogit = means[i] + deviations[i] * (firsts[i] + steps[i]);
      if (nodes < mostNodes && occasions * largestLogit < LARGEST_LOG) {
        needed = Math.max(needed, nodes);
      } else {
        out[i] = Double.NaN;
      }
    }
    integrate((int) needed + 1);
    VectorKernels vectors = kernels.vectors();
    for (int times = 1; times < chances.length; times++) {
      vectors.log(chances[times], terms, LANES);
      vectors.axpy(spec.data().caughtTimes(times), terms, out, LANES);
    }
    for (int i = 0; i < LANES; i++) {
      out[i] = Double.isFinite(out[i]) ? out[i] + addUnseen(i, rng) : Double.NaN;
    }
  }

  private double addUnseen(int lane, @Nullable Rng rng) {
    double logSum = unseen.logSum(Math.min(1, chances[0][lane]));
    if (rng != null) {
      unseen.keep();
      missed[lane] = unseen.draw(rng);
      inclusions[lane] = spec.drawInclusion(rng, missed[lane]);
    }
    return logSum;
  }

  private void integrate(int intervals) {
    VectorKernels vectors = kernels.vectors();
    for (int i = 0; i < LANES; i++) {
      double step = steps[i] / intervals;
      odds[i] = Portable.exp(means[i] + deviations[i] * firsts[i]);
      oddsFactors[i] = Portable.exp(deviations[i] * step);
      densities[i] = step * Portable.exp(-0.5 * firsts[i] * firsts[i] - Special.LOG_SQRT_TWO_PI);
      densityFactors[i] = Portable.exp(-step * (firsts[i] + step / 2));
      bends[i] = Portable.exp(-step * step);
    }
    for (double[] sums : chances) {
      Arrays.fill(sums, 0);
    }
    for (int node = 0; node <= intervals; node++) {
      miss(odds, misses);
      System.arraycopy(densities, 0, terms, 0, LANES);
      for (int left = occasions; left > 0; left >>= 1) {
        if ((left & 1) == 1) {
          vectors.multiply(terms, misses, terms, LANES);
        }
        if (left > 1) {
          vectors.multiply(misses, misses, misses, LANES);
        }
      }
      for (double[] sums : chances) {
        addAndCatch(odds, terms, sums);
      }
      vectors.multiply(odds, oddsFactors, odds, LANES);
      vectors.multiply(densities, densityFactors, densities, LANES);
      vectors.multiply(densityFactors, bends, densityFactors, LANES);
    }
  }

  private static void miss(double[] odds, double[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = 1 / (1 + odds[i]);
    }
  }

  /** Adds each term, and makes it that of one more capture. */
  private static void addAndCatch(double[] odds, double[] terms, double[] sums) {
    for (int i = 0; i < sums.length; i++) {
      sums[i] += terms[i];
      terms[i] *= odds[i];
    }
  }

  @Override
  public int rowLength() {
    return CaptureLayout.FIRST_IN_DRAW + 2;
  }

  @Override
  public void record(int lane, double[] point, double[] row) {
    row[CaptureLayout.TOTAL] = spec.bound().seen() + missed[lane];
    row[CaptureLayout.INCLUSION] = inclusions[lane];
    row[CaptureLayout.FIRST_IN_DRAW] = point[0];
    row[CaptureLayout.FIRST_IN_DRAW + 1] = deviations[lane];
  }
}
