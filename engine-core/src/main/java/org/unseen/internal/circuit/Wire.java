package org.unseen.internal.circuit;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.unseen.internal.kernel.BatchKernels;

/** One gate of a {@link Circuit}, and the value that it gives in each lane. */
public final class Wire {
  /** The largest probit whose odds the kernels can find. */
  private static final double PROBIT_REACH = 15;

  final Gate gate;
  final int place;
  final long key;
  final Wire x;
  final Wire y;
  final Wire z;
  final Wire w;

  /** Its value at the origin, or for what is drawn, about its mean there. */
  double central;

  /**
   * A factor's or an exponential's power, a term's multiple, a draw's copies or a tally's start.
   */
  double amount;

  /** How often it was asked for. */
  int requests = 1;

  /** The circuit's length when it was last asked for. */
  int asked;

  @Nullable LinearRow row;
  @Nullable CentredSeries series;

  /** The constant 0, which stands for the inputs that a gate lacks. */
  Wire() {
    gate = Gate.CONSTANT;
    place = 0;
    key = 0;
    x = this;
    y = this;
    z = this;
    w = this;
  }

  Wire(Gate gate, int place, long key, Wire x, Wire y, Wire z, Wire w) {
    this.gate = gate;
    this.place = place;
    this.key = key;
    this.x = x;
    this.y = y;
    this.z = z;
    this.w = w;
    asked = place;
  }

  boolean isZero() {
    return place == 0;
  }

  /** About how many times a change in a linear predictor enters its log. */
  int load() {
    return series == null ? 1 : 1 + (int) series.mean();
  }

  /** How far its row's linear predictor may move from the origin. */
  double reach() {
    return gate == Gate.EXPONENTIAL
        ? BatchKernels.REACH
        : Math.max(0, PROBIT_REACH - Math.abs(row().linear()));
  }

  LinearRow row() {
    return Objects.requireNonNull(row);
  }

  CentredSeries series() {
    return Objects.requireNonNull(series);
  }
}
