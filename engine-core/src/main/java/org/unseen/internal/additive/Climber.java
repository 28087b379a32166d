package org.unseen.internal.additive;

import java.util.List;
import org.unseen.internal.optimise.LogDensity;
import org.unseen.internal.optimise.Newton;

/** A way to the maximum of one density less a penalty. */
@FunctionalInterface
interface Climber {
  /** Peaks that differ in height by less than this are the same one. */
  double SAME_HEIGHT = 1e-3;

  /** The peak above a start. Its value and its information include the penalty. */
  Newton.Result climb(Penalty penalty, double[] start);

  static Climber newton(LogDensity density) {
    return (penalty, start) -> penalty.maximise(density, start);
  }

  /** The highest of the peaks above several starts. */
  default Newton.Result highest(Penalty penalty, List<double[]> starts) {
    Newton.Result best = climb(penalty, starts.get(0));
    for (double[] start : starts.subList(1, starts.size())) {
      Newton.Result peak = climb(penalty, start);
      if (peak.value() > best.value() + SAME_HEIGHT || !Double.isFinite(best.value())) {
        best = peak;
      }
    }
    return best;
  }
}
