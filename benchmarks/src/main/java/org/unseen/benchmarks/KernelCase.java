package org.unseen.benchmarks;

import java.util.function.DoubleSupplier;
import java.util.function.Function;
import org.unseen.internal.kernel.Kernels;

/**
 * A row of the kernel table. Register it in {@link KernelCases}.
 *
 * @param name its label, which is also its JMH parameter
 * @param instructions the vector arithmetic instructions that each element passes through
 * @param longMultiplies how many of those are 64-bit multiplications, which AVX2 has to compose
 * @param latent whether it updates latent states, and so must beat its scalar twin by a set margin
 * @param work prepares one call on {@link #ELEMENTS} elements, which returns one of its results
 */
record KernelCase(
    String name,
    double instructions,
    int longMultiplies,
    boolean latent,
    Function<Kernels, DoubleSupplier> work) {
  /** Few enough for a kernel's arrays to stay in the first-level cache. */
  static final int ELEMENTS = 512;

  /**
   * Three 32-bit multiplications, two shifts down, one up and two additions, less the one counted.
   */
  private static final int EXTRA_FOR_LONG_MULTIPLY = 7;

  KernelCase(String name, double instructions, Function<Kernels, DoubleSupplier> work) {
    this(name, instructions, 0, false, work);
  }

  double instructionsOn(Machine.Platform platform) {
    return instructions + (platform.avx512() ? 0 : longMultiplies * EXTRA_FOR_LONG_MULTIPLY);
  }
}
