package org.unseen.internal.check;

import java.util.Arrays;
import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.math.Portable;
import org.unseen.internal.sampler.Scheduler;

/**
 * Gathers each unit's log-likelihood, draw by draw, into what WAIC and Pareto-smoothed importance
 * sampling need (Vehtari, Gelman and Gabry 2017). Only the largest importance ratios are smoothed,
 * so only they are kept: the memory is a small part of the matrix of draws by units.
 */
final class ScoreSums implements DrawStream.Sink {
  /** The fewest draws that leave a tail long enough to fit. */
  static final int LEAST_DRAWS = 25;

  /** Log ratios that differ by less are equal but for rounding, and have no tail. */
  private static final double FLAT = 1e-9;

  private final int draws;
  private final int tail;
  private final double[] mean;
  private final double[] squares;
  private final LogSums likelihoods;
  private final LogSums smallRatios;
  private final Largest largeRatios;

  ScoreSums(int units, int draws) {
    this.draws = draws;
    tail = (int) Math.ceil(Math.min(0.2 * draws, 3 * Math.sqrt(draws)));
    mean = new double[units];
    squares = new double[units];
    likelihoods = new LogSums(units);
    smallRatios = new LogSums(units);
    largeRatios = new Largest(units, tail + 1);
  }

  @Override
  public void add(int unit, int draw, double logLikelihood) {
    double step = logLikelihood - mean[unit];
    mean[unit] += step / (draw + 1);
    squares[unit] += step * (logLikelihood - mean[unit]);
    likelihoods.add(unit, logLikelihood);
    smallRatios.add(unit, largeRatios.offer(unit, -logLikelihood));
  }

  Scores finish(String unit, Scheduler scheduler, Kernels kernels) {
    int units = mean.length;
    Scores scores =
        new Scores(
            unit,
            draws,
            new double[units],
            new double[units],
            new double[units],
            new double[units]);
    DrawStream.forEachCell(
        scheduler,
        units,
        i -> {
          scores.fitted()[i] = likelihoods.log(i) - Portable.log(draws);
          scores.waic()[i] = scores.fitted()[i] - squares[i] / (draws - 1);
          leaveOut(i, scores, kernels);
        });
    return scores;
  }

  private void leaveOut(int unit, Scores scores, Kernels kernels) {
    double[] logRatios = largeRatios.sorted(unit);
    double top = logRatios[tail];
    double cutoff = Portable.exp(logRatios[0] - top);
    double[] excess = new double[tail];
    Arrays.setAll(excess, j -> Portable.exp(logRatios[j + 1] - top) - cutoff);
    // Draws of a discrete parameter tie, and a quarter of ties at the cutoff leaves nothing to fit.
    boolean flat = top - logRatios[0] < FLAT;
    ParetoTail pareto =
        flat ? new ParetoTail(Double.NaN, Double.NaN) : ParetoTail.fit(excess, kernels.vectors());
    // A raw ratio times its likelihood is 1, so the draws outside the tail only need counting.
    double logWeighted = Portable.log(draws - tail);
    double weights = cutoff + Portable.exp(smallRatios.log(unit) - top);
    for (int j = 0; j < tail; j++) {
      double smoothed =
          Double.isFinite(pareto.shape()) ? pareto.quantile((j + 0.5) / tail) : excess[j];
      double weight = Math.min(1, cutoff + smoothed);
      weights += weight;
      logWeighted = Portable.logSumExp(logWeighted, Portable.log(weight) + top - logRatios[j + 1]);
    }
    scores.loo()[unit] = logWeighted - Portable.log(weights) - top;
    scores.paretoK()[unit] = pareto.shape();
  }

  /** Running sums of exponentials, each scaled by its largest term so far. */
  private static final class LogSums {
    private final double[] largest;
    private final double[] sums;

    LogSums(int size) {
      largest = new double[size];
      sums = new double[size];
      Arrays.fill(largest, -Double.MAX_VALUE);
    }

    void add(int i, double log) {
      if (log > largest[i]) {
        sums[i] = sums[i] * Portable.exp(largest[i] - log) + 1;
        largest[i] = log;
      } else {
        sums[i] += Portable.exp(log - largest[i]);
      }
    }

    double log(int i) {
      return largest[i] + Portable.log(sums[i]);
    }
  }
}
