package org.unseen.internal.family.capture;

import java.util.Arrays;
import org.unseen.CaptureModel;
import org.unseen.internal.data.CaptureHistories;
import org.unseen.internal.data.Dataset;
import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.math.Portable;
import org.unseen.internal.math.Special;
import org.unseen.internal.model.Pointwise;
import org.unseen.internal.random.Rng;

/**
 * The fit to each animal: the chance of its history, given that it was caught at all (Huggins
 * 1989). The discrepancy looks at the catch of each occasion and at how often animals were caught.
 */
final class CapturePointwise implements Pointwise {
  private final CaptureHistories histories;
  private final CaptureLayout layout;
  private final int first;
  private final LogitNormalBinomial mixture;

  /** The layout's parameters start at {@code first} in a row. */
  CapturePointwise(CaptureData data, CaptureLayout layout, int first, Kernels kernels) {
    histories = data.histories();
    this.layout = layout;
    this.first = first;
    mixture = new LogitNormalBinomial(layout.occasions(), kernels);
  }

  @Override
  public String unit() {
    return "animal";
  }

  @Override
  public int units() {
    return histories.animals();
  }

  @Override
  public void logLikelihood(double[] parameters, double[] byUnit) {
    double[] byTimes = timesCaught(parameters, new double[layout.occasions()]);
    double logCaught =
        Portable.log(Arrays.stream(byTimes, 1, byTimes.length).reduce(0, Double::sum));
    int unit = 0;
    for (int history = 0; history < histories.histories(); history++) {
      int next = unit + histories.frequency(history);
      Arrays.fill(byUnit, unit, next, logChance(history, parameters, byTimes) - logCaught);
      unit = next;
    }
  }

  private double logChance(int history, double[] parameters, double[] byTimes) {
    boolean alike = layout.model() != CaptureModel.MH;
    double sum = 0;
    int times = 0;
    for (int occasion = 0; occasion < layout.occasions(); occasion++) {
      boolean caught = histories.caught(history, occasion);
      if (alike) {
        double p = parameters[first + layout.rateAt(occasion, times > 0)];
        sum += caught ? Portable.log(p) : Portable.log1p(-p);
      }
      times += caught ? 1 : 0;
    }
    return alike
        ? sum
        : Portable.log(byTimes[times]) - Special.logChoose(layout.occasions(), times);
  }

  /**
   * The chances of being caught 0, 1, 2... times. Adds that of each occasion to {@code caughtOn}.
   */
  private double[] timesCaught(double[] parameters, double[] caughtOn) {
    int occasions = layout.occasions();
    double[] byTimes = new double[occasions + 1];
    if (layout.model() == CaptureModel.MH) {
      mixture.set(parameters[first], parameters[first + 1]);
      double captures = 0;
      for (int times = 0; times <= occasions; times++) {
        byTimes[times] =
            Portable.exp(Special.logChoose(occasions, times) + mixture.logHistory(times));
        captures += times * byTimes[times];
      }
      Arrays.fill(caughtOn, captures / occasions);
      return byTimes;
    }
    byTimes[0] = 1;
    for (int occasion = 0; occasion < occasions; occasion++) {
      for (int times = occasion; times >= 0; times--) {
        double moved = byTimes[times] * parameters[first + layout.rateAt(occasion, times > 0)];
        byTimes[times] -= moved;
        byTimes[times + 1] += moved;
        caughtOn[occasion] += moved;
      }
    }
    return byTimes;
  }

  @Override
  public Dataset replicate(double[] parameters, Rng rng) {
    Trapping trapping =
        new Trapping(layout, Arrays.copyOfRange(parameters, first, parameters.length));
    for (long left = Math.round(parameters[CaptureLayout.TOTAL]); left > 0; left--) {
      trapping.expose(rng, 0, layout.occasions());
    }
    return trapping.histories(histories.source());
  }

  @Override
  public double discrepancy(double[] parameters, Dataset other) {
    CaptureData counts = new CaptureData((CaptureHistories) other);
    double total = parameters[CaptureLayout.TOTAL];
    double[] caughtOn = new double[layout.occasions()];
    double[] byTimes = timesCaught(parameters, caughtOn);
    double sum = 0;
    for (int i = 0; i < caughtOn.length; i++) {
      sum +=
          squaredGap(counts.caughtOn(i), total * caughtOn[i])
              + squaredGap(counts.caughtTimes(i + 1), total * byTimes[i + 1]);
    }
    return sum;
  }

  private static double squaredGap(int observed, double expected) {
    double gap = Math.sqrt(observed) - Math.sqrt(expected);
    return gap * gap;
  }
}
