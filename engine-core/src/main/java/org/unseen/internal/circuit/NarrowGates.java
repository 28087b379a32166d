package org.unseen.internal.circuit;

import static org.unseen.internal.kernel.BatchKernels.LANES;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.kernel.VectorKernels;
import org.unseen.internal.random.Rng;

/** What the gates work on in single precision, and which of its arrays the present step has. */
final class NarrowGates {
  final float[][] arrays;

  /** With a column of zeros, as the kernels take them in pairs. */
  final float[][] shifts;

  final LaneScores scores = new LaneScores();
  final LaneDraws draws = new LaneDraws();

  private final Kernels kernels;
  private final int[] code;
  private double[] work = {};
  private @Nullable NegativeBinomials negativeBinomials;
  private @Nullable Rng rng;
  private int at;

  NarrowGates(Kernels kernels, Wiring wiring) {
    this.kernels = kernels;
    code = wiring.code;
    arrays = new float[wiring.narrowArrays()][LANES];
    shifts = new float[wiring.origin.length + 1][LANES];
  }

  /** Takes up a batch. */
  void load(double[][] batch, @Nullable Rng stream) {
    rng = stream;
    for (int j = 0; j < batch.length; j++) {
      narrow(batch[j], shifts[j]);
    }
  }

  static void narrow(double[] from, float[] to) {
    for (int i = 0; i < LANES; i++) {
      to[i] = (float) from[i];
    }
  }

  /** Runs the step whose code starts here. */
  void run(Wire wire, int start) {
    at = start;
    wire.gate.run(kernels.batches(), wire, this);
  }

  float[] out() {
    return arrays[code[at + Wiring.NARROW_OUT]];
  }

  float[] x() {
    return arrays[code[at + Wiring.INPUTS]];
  }

  float[] y() {
    return arrays[code[at + Wiring.INPUTS + 1]];
  }

  float[] z() {
    return arrays[code[at + Wiring.INPUTS + 2]];
  }

  float[] w() {
    return arrays[code[at + Wiring.INPUTS + 3]];
  }

  Rng rng() {
    return Objects.requireNonNull(rng);
  }

  NegativeBinomials negativeBinomials() {
    negativeBinomials = negativeBinomials == null ? new NegativeBinomials() : negativeBinomials;
    return negativeBinomials;
  }

  void root(double degree) {
    float[] x = x();
    work = work.length == 0 ? new double[LANES] : work;
    for (int i = 0; i < LANES; i++) {
      work[i] = x[i];
    }
    VectorKernels vectors = kernels.vectors();
    vectors.log(work, work, LANES);
    vectors.affine(1 / degree, work, 0, work, LANES);
    vectors.exp(work, work, LANES);
    narrow(work, out());
  }
}
