package org.unseen.benchmarks;

import static org.unseen.benchmarks.KernelCase.ELEMENTS;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;
import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.kernel.SingleOddsKernels;
import org.unseen.internal.random.Rng;

/** The kernel table's rows for communities and interactions. */
final class MultispeciesKernelCases {
  private static final int STATES = 8;

  /** A vector holds twice as many floats, so each instruction counts as half. */
  private static final double SINGLE_INSTRUCTIONS = 16 / 2.0;

  private final Rng rng = Rng.seeded(1);
  private final double[] linear = KernelCases.uniforms(rng, -4, 4);
  private final double[] outcomes =
      Arrays.stream(KernelCases.uniforms(rng, -1.5, 1)).map(Math::rint).toArray();
  private final double[] lesser = new double[ELEMENTS];
  private final double[] scratch = new double[ELEMENTS];
  private final double[] ones = KernelCases.uniforms(rng, 1, 1);
  private final double[] products = new double[ELEMENTS];

  List<KernelCase> all() {
    double[][] right = new double[STATES][];
    Arrays.setAll(right, state -> KernelCases.uniforms(rng, 0, 1));
    double[][] out = new double[STATES][ELEMENTS];
    return List.of(
        new KernelCase("Community visit, logit", 25, kernels -> () -> logitVisit(kernels)),
        new KernelCase("Community visit, single precision", SINGLE_INSTRUCTIONS, this::singleVisit),
        new KernelCase("Community visit, probit", 68, kernels -> () -> probitVisit(kernels)),
        new KernelCase(
            "Interactions, 64 joint states",
            STATES * STATES,
            kernels ->
                () -> {
                  kernels.multispecies().matrixProduct(right, right, out, STATES, ELEMENTS);
                  return out[0][0];
                }));
  }

  private double logitVisit(Kernels kernels) {
    System.arraycopy(ones, 0, products, 0, ELEMENTS);
    System.arraycopy(ones, 0, scratch, 0, ELEMENTS);
    kernels.vectors().exp(linear, lesser, ELEMENTS);
    kernels.multispecies().timesOdds(lesser, outcomes, products, scratch, ELEMENTS);
    return products[0];
  }

  private DoubleSupplier singleVisit(Kernels kernels) {
    float[] column = new float[ELEMENTS];
    float[] looked = new float[ELEMENTS];
    for (int i = 0; i < ELEMENTS; i++) {
      column[i] = (float) linear[i];
      looked[i] = (float) Math.abs(outcomes[i]);
    }
    SingleOddsKernels.Terms terms = new SingleOddsKernels.Terms();
    Arrays.fill(terms.columns, column);
    Arrays.fill(terms.weights, 0.01f);
    float[] any = new float[ELEMENTS];
    float[] spare = new float[ELEMENTS];
    return () -> {
      kernels.singleOdds().joinOdds(terms, looked, looked, any, spare, ELEMENTS);
      return any[0];
    };
  }

  private double probitVisit(Kernels kernels) {
    System.arraycopy(ones, 0, products, 0, ELEMENTS);
    kernels.multispecies().lesserChances(linear, lesser, scratch, ELEMENTS);
    kernels.multispecies().timesChances(linear, lesser, outcomes, products, ELEMENTS);
    return products[0];
  }
}
