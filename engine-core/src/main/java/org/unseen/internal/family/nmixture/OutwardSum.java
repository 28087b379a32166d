package org.unseen.internal.family.nmixture;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.unseen.internal.math.Portable;
import org.unseen.internal.math.Special;
import org.unseen.internal.random.Rng;
import org.unseen.internal.sitewise.SiteBlock;

/**
 * Stands in for the series kernels at one site that is out of their range. It sums outwards from
 * the largest term, scaled by it, so nothing overflows, and strides over terms that are widely
 * spread. The terms are log-concave, so a geometric series bounds each tail. A workspace for one
 * thread.
 *
 * <p>A site that has coefficients is summed over them. One whose counts are too large for that is
 * summed over N - t, and the results are converted to those of the series it would have had.
 */
final class OutwardSum {
  private static final double TOLERANCE = 0x1p-50;
  private static final int FARTHEST_MODE = 1 << 30;

  /** A stride costs about as much as this many single terms. */
  private static final int SHORTEST_STRIDE = 16;

  private final DoubleUnaryOperator logRatio = k -> Portable.log(ratio(k));
  private final DoubleUnaryOperator reciprocal = k -> this.spread / Math.fma(k, this.spread, 1);

  /** The site's coefficients, with 0 after the last, or else its counts that are above 0. */
  private double[] table = new double[0];

  private int entries;
  private boolean overAbundance;
  private int largest;
  private double start;
  private double spread;
  private double step;
  private double logFactor;
  private double factor;
  private int mode;
  private int stride;
  private double sum;
  private double offsets;
  private double squares;
  private double harmonics;

  /**
   * Sums a site's series, whose z(k) is start (1 + k spread). The results are NaN if N is in the
   * billions.
   */
  void sum(SiteBlock block, BlockCounts counts, int site, double logStart, double spread) {
    this.spread = spread;
    start = Portable.exp(logStart);
    step = start * spread;
    largest = (int) counts.largest()[site];
    overAbundance = Double.isNaN(counts.coefficient(site, 0));
    entries = 0;
    if (overAbundance) {
      for (int at = site; at < block.cells(); at += block.length()) {
        if (block.counts()[at] > 0) {
          append(block.counts()[at]);
        }
      }
      logFactor = logStart - Portable.log1p(step);
      // Each visit takes an equal share of the factor, so that hundreds of them cannot underflow.
      factor = Portable.exp(logFactor / entries);
    } else {
      do {
        append(counts.coefficient(site, entries));
      } while (table[entries - 1] > 0);
      logFactor = logStart + Portable.log(counts.series().scales()[site]);
      factor = Portable.exp(logFactor);
    }
    mode = findMode();
    if (mode < FARTHEST_MODE && start <= Double.MAX_VALUE) {
      stride = chooseStride();
      walk(Double.POSITIVE_INFINITY);
    } else {
      sum = Double.NaN;
    }
  }

  private void append(double value) {
    if (entries == table.length) {
      table = Arrays.copyOf(table, 2 * entries + 16);
    }
    table[entries++] = value;
  }

  /** Term k + 1 over term k. */
  private double ratio(double k) {
    double rise = Math.fma(k, spread, 1);
    if (!overAbundance) {
      return k + 2 < entries ? table[(int) k + 1] / table[(int) k] * factor * rise : 0;
    }
    double abundance = largest + k + 1;
    double inverse = 1 / (abundance * factor);
    double product = abundance;
    for (int j = 0; j < entries; j++) {
      product *= (abundance - table[j]) * inverse;
    }
    return rise / product;
  }

  /** The first k whose ratio is below 1. */
  private int findMode() {
    int rising = -1;
    int falling = 0;
    while (falling < FARTHEST_MODE && ratio(falling) >= 1) {
      rising = falling;
      falling = Math.max(1, 2 * falling);
    }
    while (falling - rising > 1) {
      int middle = (rising + falling) >>> 1;
      if (ratio(middle) >= 1) {
        rising = middle;
      } else {
        falling = middle;
      }
    }
    return falling;
  }

  /**
   * Half the terms' standard deviation if that is large, and otherwise 1. On so smooth a curve, the
   * trapezoid rule at that spacing is exact to rounding.
   */
  private int chooseStride() {
    if (!overAbundance) {
      return 1;
    }
    double abundance = largest + mode + 1.0;
    double curvature = 1 / abundance - spread / Math.fma(mode, spread, 1);
    for (int j = 0; j < entries; j++) {
      curvature += table[j] / (abundance * (abundance - table[j]));
    }
    int half = (int) (0.5 / Math.sqrt(curvature));
    return half < SHORTEST_STRIDE ? 1 : half;
  }

  /** Term from + steps over term from. */
  private double ratio(double from, int steps) {
    return steps == 1 ? ratio(from) : Portable.exp(sumOver(logRatio, from, steps));
  }

  /** Adds a smooth function over some whole numbers, by a Gauss rule that is exact for quintics. */
  private static double sumOver(DoubleUnaryOperator function, double from, int count) {
    if (count < 2) {
      return count == 0 ? 0 : function.applyAsDouble(from);
    }
    double middle = from + 0.5 * (count - 1);
    double central = function.applyAsDouble(middle);
    double square = (double) count * count;
    double reach = Math.sqrt((3 * square - 7) / 20);
    double outer = function.applyAsDouble(middle - reach) + function.applyAsDouble(middle + reach);
    return count * (central + (square - 1) / (24 * reach * reach) * (outer - 2 * central));
  }

  /**
   * Adds terms above the mode and then below it, and returns the k at which they reach a target.
   */
  private double walk(double target) {
    sum = 1;
    offsets = 0;
    squares = 0;
    harmonics = 0;
    double k = mode;
    for (int direction = 1; direction >= -1 && sum < target; direction -= 2) {
      double term = 1;
      double harmonic = 0;
      int move = direction * stride;
      for (k = mode; k + move >= 0 && sum < target; k += move) {
        double lower = direction > 0 ? k : k + move;
        double ratio = direction > 0 ? ratio(lower, stride) : 1 / ratio(lower, stride);
        if (!(term * ratio > TOLERANCE * sum * (1 - ratio))) {
          break;
        }
        term *= ratio;
        double offset = k + move - mode;
        sum += term;
        offsets += term * offset;
        squares += term * offset * offset;
        if (spread > 0) {
          harmonic += direction * sumOver(reciprocal, lower, stride);
          harmonics += term * harmonic;
        }
      }
    }
    return k;
  }

  /** The log of the series' sum. */
  double logSum() {
    if (Double.isNaN(sum)) {
      return sum;
    }
    double log =
        Portable.log(sum * stride) + (mode == 0 ? 0 : mode * logFactor) + Rising.log(mode, spread);
    if (!overAbundance) {
      return log + Portable.log(table[mode]);
    }
    for (int j = 0; j < entries; j++) {
      int count = (int) table[j];
      log += Special.logChoose(largest + mode, count) - Special.logChoose(largest, count);
    }
    log -= Special.logFactorial(largest + mode) - Special.logFactorial(largest);
    return log - (step > 0 ? Portable.log1p(step) / spread : start);
  }

  /** The mean of the series' k. */
  double mean() {
    double mean = mode + offsets / sum;
    return overAbundance ? (mean - start) / (1 + step) : mean;
  }

  /** The variance of the series' k. */
  double variance() {
    double shift = offsets / sum;
    double variance = squares / sum - shift * shift;
    if (!overAbundance) {
      return variance;
    }
    return (variance / (1 + step) - (start + mean() * step)) / (1 + step);
  }

  /** The series' slope, as the kernels define it. */
  double slope() {
    double slope = Rising.harmonic(mode, spread) + harmonics / sum;
    return overAbundance ? slope - Portable.log1p(step) : slope;
  }

  /**
   * Draws k, after which the sums are spoilt. With strides it is by rejection: each term that was
   * summed bounds those just beyond it, and the mode does so on both sides.
   */
  double draw(Rng rng) {
    double total = sum;
    if (stride == 1) {
      return walk(rng.uniform() * total);
    }
    while (true) {
      double target = rng.uniform() * (total + 1);
      boolean belowMode = target > total;
      double k = belowMode ? mode : walk(target);
      int offset = rng.nextInt(stride);
      if (belowMode || k < mode) {
        boolean inCell = k >= offset && !(belowMode && offset == 0);
        if (inCell && rng.uniform() * ratio(k - offset, offset) < 1) {
          return k - offset;
        }
      } else if (rng.uniform() < ratio(k, offset)) {
        return k + offset;
      }
    }
  }

  /** Whether {@link #draw} gives N - t, which counts the animals never seen too. */
  boolean drawsAbundance() {
    return overAbundance;
  }
}
