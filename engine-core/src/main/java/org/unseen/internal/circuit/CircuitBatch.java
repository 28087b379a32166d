package org.unseen.internal.circuit;

import static org.unseen.internal.circuit.Wiring.NARROW;
import static org.unseen.internal.circuit.Wiring.NARROW_OUT;
import static org.unseen.internal.circuit.Wiring.SCORED;
import static org.unseen.internal.circuit.Wiring.STRIDE;
import static org.unseen.internal.circuit.Wiring.WIDE;
import static org.unseen.internal.kernel.BatchKernels.LANES;

import java.util.Arrays;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.kernel.VectorKernels;
import org.unseen.internal.random.Rng;
import org.unseen.internal.sampler.BatchDensities;
import org.unseen.internal.sampler.BatchTarget;

/** Runs a circuit on batches of points. A subclass adds the prior, and writes the draws. */
public abstract class CircuitBatch implements BatchTarget {
  /** Floats count exactly up to here. */
  private static final float LARGEST_COUNT = 0x1p24f;

  /** More lanes than this cost more to score exactly than their rows do to check. */
  private static final int MOST_DOUBTFUL = LANES / 5;

  /** A term of a smaller series cannot be drawn in single precision. */
  private static final double LEAST_SERIES = 1e-30;

  /**
   * The JVM's first batch makes draws even if none are wanted, so that their kernels are compiled
   * while the pilot leaves a core free. It changes no score.
   */
  private static final AtomicBoolean REHEARSED = new AtomicBoolean();

  private final Kernels kernels;
  private final Wiring wiring;
  private final BatchDensities densities;
  private final NarrowGates narrow;
  private final @Nullable WideGates wide;

  protected CircuitBatch(Kernels kernels, Wiring wiring) {
    this.kernels = kernels;
    this.wiring = wiring;
    narrow = new NarrowGates(kernels, wiring);
    wide = wiring.wideArrays() == 0 ? null : new WideGates(kernels, wiring.wideArrays());
    densities = new BatchDensities(wiring.origin);
  }

  /** Multiplies each point's density by its prior, over that of the origin. */
  protected abstract void weighPriors(VectorKernels vectors, BatchDensities batch);

  /** Follows a batch that made draws, before any is recorded. */
  protected void prepareRows(VectorKernels vectors, BatchDensities batch) {}

  /** The number of values that the circuit reports. */
  protected final int outcomes() {
    return wiring.outcomes.length;
  }

  /** One of them, in one lane of the last batch. */
  protected final double outcome(int outcome, int lane) {
    return narrow.arrays[wiring.outcomes[outcome]][lane];
  }

  @Override
  public final void score(double[][] shifts, @Nullable Rng rng, double[] out) {
    densities.begin(shifts, out);
    kernels.vectors().linearPredictor(shifts, wiring.slopes, 0, null, out, LANES);
    refuseDistant(shifts, out);
    Rng stream = rng == null && !REHEARSED.getAndSet(true) ? Rng.seeded(0) : rng;
    narrow.load(shifts, stream);
    for (int step = 0; step < wiring.steps.length; step++) {
      run(step, shifts, stream != null, out);
    }
    narrow.scores.finish(kernels.batches(), kernels.vectors(), densities);
    if (wide != null) {
      wide.finish(out);
    }
    weighPriors(kernels.vectors(), densities);
    densities.finish(kernels.vectors());
    if (rng != null) {
      for (int outcome : wiring.outcomes) {
        refuseUncounted(narrow.arrays[outcome], out);
      }
      prepareRows(kernels.vectors(), densities);
    }
  }

  /**
   * Puts NaN in the score of any point at which a row may be out of reach. A bound from the length
   * of its shift serves, unless that would refuse many, as with the many columns of a smooth.
   */
  private void refuseDistant(double[][] shifts, double[] out) {
    double[] work = densities.work();
    for (int first = 0; first < shifts.length; first++) {
      if (wiring.widths[first] > 0) {
        Arrays.fill(work, 0);
        for (int j = first; j < first + wiring.widths[first]; j++) {
          kernels.vectors().addProduct(shifts[j], shifts[j], work, LANES);
        }
        int doubtful = countAbove(work, wiring.reaches[first]);
        if (doubtful > MOST_DOUBTFUL) {
          refuseRowByRow(first, shifts, out);
        } else if (doubtful > 0) {
          refuseAbove(work, wiring.reaches[first], out);
        }
      }
    }
  }

  private void refuseRowByRow(int first, double[][] shifts, double[] out) {
    double[] work = densities.work();
    for (Wire wire : wiring.steps) {
      if (wire.row != null && wire.row.first() == first) {
        wire.row.predict(kernels.vectors(), shifts, 0, work);
        refuseAbove(work, wire.reach(), out);
      }
    }
  }

  private static int countAbove(double[] values, double limit) {
    int count = 0;
    for (double value : values) {
      count += value > limit ? 1 : 0;
    }
    return count;
  }

  /** In size. */
  private static void refuseAbove(double[] values, double limit, double[] out) {
    for (int i = 0; i < LANES; i++) {
      if (Math.abs(values[i]) > limit) {
        out[i] = Double.NaN;
      }
    }
  }

  private static void refuseBelow(double[] values, double limit, double[] out) {
    for (int i = 0; i < LANES; i++) {
      if (values[i] < limit) {
        out[i] = Double.NaN;
      }
    }
  }

  private static void refuseUncounted(float[] values, double[] out) {
    for (int i = 0; i < LANES; i++) {
      if (!(values[i] < LARGEST_COUNT)) {
        out[i] = Double.NaN;
      }
    }
  }

  private void run(int step, double[][] shifts, boolean drawing, double[] logs) {
    int at = STRIDE * step;
    int flags = wiring.code[at];
    if ((flags & WIDE) != 0) {
      double[] value =
          Objects.requireNonNull(wide).run(wiring.steps[step], wiring.code, at, shifts, logs);
      if ((flags & NARROW) != 0) {
        NarrowGates.narrow(value, narrow.arrays[wiring.code[at + NARROW_OUT]]);
        if (wiring.steps[step].gate == Gate.SERIES) {
          refuseBelow(value, LEAST_SERIES, logs);
        }
      }
    } else if (drawing || (flags & SCORED) != 0) {
      narrow.run(wiring.steps[step], at);
    }
  }
}
