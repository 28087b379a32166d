package org.unseen.internal.family.capture;

import java.util.Arrays;
import org.unseen.CaptureModel;
import org.unseen.internal.data.CaptureHistories;
import org.unseen.internal.data.Dataset;
import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.math.Portable;
import org.unseen.internal.math.Special;
import org.unseen.internal.model.Misfit;
import org.unseen.internal.model.Pointwise;
import org.unseen.internal.random.Rng;

/**
 * The fit to each animal: the chance of its history, given that it was caught at all (Huggins
 * 1989).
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
    double[] byTimes = expected(parameters).byTimes();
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

  private CaptureMargins expected(double[] parameters) {
    int occasions = layout.occasions();
    double[] byTimes = new double[occasions + 1];
    if (layout.model() == CaptureModel.MH) {
      mixture.set(parameters[first], parameters[first + 1]);
      for (int times = 0; times <= occasions; times++) {
        byTimes[times] =
            Portable.exp(Special.logChoose(occasions, times) + mixture.logHistory(times));
      }
      return CaptureMargins.ofAlikeOccasions(byTimes);
    }
    double[] caughtOn = new double[occasions];
    double[] firstOn = new double[occasions];
    byTimes[0] = 1;
    for (int occasion = 0; occasion < occasions; occasion++) {
      firstOn[occasion] = byTimes[0] * parameters[first + layout.rateAt(occasion, false)];
      for (int times = occasion; times >= 0; times--) {
        double moved = byTimes[times] * parameters[first + layout.rateAt(occasion, times > 0)];
        byTimes[times] -= moved;
        byTimes[times + 1] += moved;
        caughtOn[occasion] += moved;
      }
    }
    return new CaptureMargins(byTimes, caughtOn, firstOn);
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
  public Misfit misfit(double[] parameters, Dataset other) {
    return expected(parameters)
        .misfit(new CaptureData((CaptureHistories) other), parameters[CaptureLayout.TOTAL]);
  }
}
