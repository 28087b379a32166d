package org.unseen.internal.simd;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.unseen.Backend;
import org.unseen.internal.kernel.Backends;
import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.kernel.ScalarKernels;
import org.unseen.internal.random.Rng;

/** Holds vector kernels against their scalar twins. */
final class Twins {
  /** The vector back end. Asking for it fails where it cannot run. */
  static final Kernels SIMD = Backends.choose(Backend.SIMD, notice -> {});

  private static final int[] LENGTHS =
      IntStream.concat(IntStream.rangeClosed(0, 70), IntStream.of(127, 256, 999, 1000, 1001, 2051))
          .toArray();

  /** An emulated processor needs longer. */
  private static final long MOST_WARM_UP_CPU_NANOS =
      Long.getLong("unseen.warmUpSeconds", 15) * 1_000_000_000;

  private Twins() {}

  /** Runs a kernel on n elements, made from the stream, and returns all that it computed. */
  interface Trial {
    double[] run(Kernels kernels, Rng rng, int n);
  }

  /** Requires the same bits from both back ends at lengths 0 to 70 and beyond. */
  static void assertSameBits(Trial trial) {
    for (int n : LENGTHS) {
      double[] scalar = trial.run(ScalarKernels.INSTANCE, Rng.keyed(1, n), n);
      double[] vector = trial.run(SIMD, Rng.keyed(1, n), n);
      assertThat(Arrays.mismatch(vector, scalar))
          .as("the first element that differs at length %d and %d bits", n, Lanes.BITS)
          .isEqualTo(-1);
    }
  }

  /**
   * Repeats some work until it allocates nothing, which shows that C2 has turned it into vector
   * instructions and boxes no vector. The work just runs once at widths that are emulated with
   * objects and never chosen: those that the processor lacks, and 128 bits on x86.
   */
  static void assertCompilesWithoutBoxing(Runnable work) {
    work.run();
    if (!Processor.obstacle().isEmpty()) {
      return;
    }
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long start = threads.getCurrentThreadCpuTime();
    long bytes;
    do {
      long before = threads.getCurrentThreadAllocatedBytes();
      for (int repeat = 0; repeat < 100; repeat++) {
        work.run();
      }
      bytes = threads.getCurrentThreadAllocatedBytes() - before;
    } while (bytes > 0 && threads.getCurrentThreadCpuTime() - start < MOST_WARM_UP_CPU_NANOS);
    assertThat(bytes).as("bytes allocated in 100 runs at %d bits", Lanes.BITS).isZero();
  }

  /** n uniform variates between two bounds. */
  static double[] uniforms(Rng rng, int n, double low, double high) {
    double[] values = new double[n];
    Arrays.setAll(values, i -> low + (high - low) * rng.uniform());
    return values;
  }

  /** Several results as one array. */
  static double[] joined(double[]... parts) {
    return Arrays.stream(parts).flatMapToDouble(Arrays::stream).toArray();
  }
}
