package org.unseen.internal.circuit;

import static java.util.Objects.requireNonNull;
import static org.unseen.internal.circuit.Wiring.INPUTS;
import static org.unseen.internal.circuit.Wiring.NARROW;
import static org.unseen.internal.circuit.Wiring.NARROW_OUT;
import static org.unseen.internal.circuit.Wiring.SCORED;
import static org.unseen.internal.circuit.Wiring.STRIDE;
import static org.unseen.internal.circuit.Wiring.WIDE;
import static org.unseen.internal.kernel.BatchKernels.LANES;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.unseen.internal.kernel.BatchKernels;
import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.kernel.VectorKernels;
import org.unseen.internal.random.Rng;
import org.unseen.internal.sampler.BatchTarget;

/** Runs a circuit on batches of points. A subclass adds the prior, and writes the draws. */
public abstract class CircuitBatch implements BatchTarget {
  /** Floats count exactly up to here. */
  private static final float LARGEST_COUNT = 0x1p24f;

  private final Kernels kernels;
  private final Wiring wiring;
  private final float[][] arrays;

  /** With a column of zeros, as the kernels take them in pairs. */
  private final float[][] narrowShifts;

  private final double[] work = new double[LANES];
  private final double[] spare = new double[LANES];
  private final LaneScores scores = new LaneScores();
  private final LaneDraws draws = new LaneDraws();
  private final WideGates wide;

  protected CircuitBatch(Kernels kernels, Wiring wiring) {
    this.kernels = kernels;
    this.wiring = wiring;
    arrays = new float[wiring.narrowArrays()][LANES];
    narrowShifts = new float[wiring.origin.length + 1][LANES];
    wide = new WideGates(kernels, wiring.wideArrays());
  }

  /**
   * Adds the log prior of each point, less that of the origin. The other two arrays are scratch.
   */
  protected abstract void addLogPrior(
      VectorKernels vectors,
      double[] origin,
      double[][] shifts,
      double[] work,
      double[] spare,
      double[] out);

  /** The number of values that the circuit reports. */
  protected final int outcomes() {
    return wiring.outcomes.length;
  }

  /** One of them, in one lane of the last batch. */
  protected final double outcome(int outcome, int lane) {
    return arrays[wiring.outcomes[outcome]][lane];
  }

  @Override
  public final void score(double[][] shifts, @Nullable Rng rng, double[] out) {
    kernels.vectors().linearPredictor(shifts, wiring.slopes, 0, null, out, LANES);
    load(shifts, out);
    for (int step = 0; step < wiring.steps.length; step++) {
      run(wiring.steps[step], STRIDE * step, shifts, rng, out);
    }
    scores.finish(kernels.batches(), kernels.vectors(), out);
    wide.finish(out);
    addLogPrior(kernels.vectors(), wiring.origin, shifts, work, spare, out);
    for (int k = 0; rng != null && k < wiring.outcomes.length; k++) {
      refuseUncounted(arrays[wiring.outcomes[k]], out);
    }
    // Whatever is infinite has overflowed, and becomes NaN.
    kernels.vectors().axpy(0, out, out, LANES);
  }

  /**
   * Takes up a batch, and puts NaN in the score of any point at which a row may be out of reach.
   */
  private void load(double[][] shifts, double[] out) {
    for (int first = 0; first < shifts.length; first++) {
      narrow(shifts[first], narrowShifts[first]);
      if (wiring.widths[first] > 0) {
        Arrays.fill(work, 0);
        for (int j = first; j < first + wiring.widths[first]; j++) {
          kernels.vectors().addProduct(shifts[j], shifts[j], work, LANES);
        }
        refuseAbove(work, wiring.reaches[first], out);
      }
    }
  }

  private static void narrow(double[] from, float[] to) {
    for (int i = 0; i < LANES; i++) {
      to[i] = (float) from[i];
    }
  }

  private static void refuseAbove(double[] values, double limit, double[] out) {
    for (int i = 0; i < LANES; i++) {
      if (values[i] > limit) {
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

  private void root(float[] x, double degree, float[] out) {
    for (int i = 0; i < LANES; i++) {
      work[i] = x[i];
    }
    VectorKernels vectors = kernels.vectors();
    vectors.log(work, work, LANES);
    vectors.affine(1 / degree, work, 0, work, LANES);
    vectors.exp(work, work, LANES);
    narrow(work, out);
  }

  private void run(Wire wire, int at, double[][] shifts, @Nullable Rng rng, double[] logs) {
    int[] code = wiring.code;
    if (rng == null && (code[at] & SCORED) == 0) {
      return;
    }
    if ((code[at] & WIDE) != 0) {
      double[] value = wide.run(wire, code, at, shifts, logs);
      if ((code[at] & NARROW) != 0) {
        narrow(value, arrays[code[at + NARROW_OUT]]);
      }
      return;
    }
    BatchKernels batches = kernels.batches();
    float[] out = arrays[code[at + NARROW_OUT]];
    float[] x = arrays[code[at + INPUTS]];
    float[] y = arrays[code[at + INPUTS + 1]];
    float[] z = arrays[code[at + INPUTS + 2]];
    float[] w = arrays[code[at + INPUTS + 3]];
    switch (wire.gate) {
      case CONSTANT -> Arrays.fill(out, (float) wire.central);
      case TALLY -> Arrays.fill(out, (float) wire.amount);
      case EXPONENTIAL -> batches.exponential(narrowShifts, wire.row().single(), out);
      case PROBIT_ODDS -> batches.probitOdds(narrowShifts, wire.row().single(), out);
      case MULTIPLY_ADD -> batches.multiplyAdd(x, y, z, out);
      case QUOTIENT -> batches.quotient(x, y, z, w, out);
      case EITHER -> batches.either(x, y, out);
      case CHOOSE -> batches.choose(x, y, z, w, out);
      case EXPM1 -> batches.expm1(x, out);
      case LOG1P -> batches.log1p(x, out);
      case ROOT -> root(x, wire.y.central, out);
      case SERIES -> batches.series(wire.series().single(), x, wire.y.isZero() ? null : y, out);
      case FACTOR -> scores.factor(batches, wire, x);
      case TERM -> scores.term(batches, wire, x, y, logs);
      case ADD -> batches.addProduct(x, y, 0, (float) wire.amount, w);
      case STATE -> draws.state(batches, x, requireNonNull(rng), out, w);
      case EVENTS -> draws.events(batches, x, (int) wire.amount, requireNonNull(rng), w);
      case BINOMIAL -> LaneDraws.binomial(x, y, requireNonNull(rng), w);
      case TERMS -> draws.terms(batches, wire, x, y, z, requireNonNull(rng), w);
      case COUNT -> draws.count(batches, wire, x, y, requireNonNull(rng), w);
    }
  }
}
