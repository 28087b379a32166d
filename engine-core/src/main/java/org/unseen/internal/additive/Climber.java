package org.unseen.internal.additive;

import org.unseen.internal.optimise.LogDensity;
import org.unseen.internal.optimise.Newton;
import org.unseen.internal.optimise.Peaks;
import org.unseen.internal.optimise.Starts;

/** A way to the maximum of one density less a penalty. */
@FunctionalInterface
public interface Climber {

  /** The peak above a start. Its value and its information include the penalty. */
  Newton.Result climb(Penalty penalty, double[] start);

  static Climber newton(LogDensity density) {
    return (penalty, start) -> penalty.maximise(density, start);
  }

  /** The peaks above several starts. */
  default Peaks peaks(Penalty penalty, Starts starts) {
    return Peaks.climb(start -> climb(penalty, start), starts);
  }
}
