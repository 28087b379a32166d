package org.unseen.benchmarks;

import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.function.DoubleSupplier;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;
import org.unseen.Backend;
import org.unseen.internal.kernel.Backends;

/**
 * JMH's measurement of one call of a kernel. All kernels share a JVM, as they do in a study, so
 * that a vector that is boxed only after other kernels have run shows in the allocation.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Warmup(iterations = 1, time = 30, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 3, time = 30, timeUnit = TimeUnit.MILLISECONDS)
public class KernelBenchmark {
  private static final List<KernelCase> CASES = KernelCases.all();
  private static final List<Backend> BACKENDS = List.of(Backend.SCALAR, Backend.SIMD);

  /** Enough calls for C2 to compile a kernel that is entered once in each. */
  private static final int COMPILING_CALLS = 3000;

  /** A row of {@link KernelCases}. */
  @Param("0")
  public int row;

  @Param("SIMD")
  public Backend backend;

  private DoubleSupplier work;

  @Setup
  public void prepare() {
    work = CASES.get(row).work().apply(Backends.choose(backend, System.err::println));
  }

  @Benchmark
  public double call() {
    return work.getAsDouble();
  }

  /**
   * Prints a line for each row: the nanoseconds and bytes of a scalar call, then of a vector one.
   */
  public static void main(String[] arguments) throws RunnerException {
    compileAll();
    for (int row = 0; row < CASES.size(); row++) {
      for (Backend backend : BACKENDS) {
        RunResult result =
            new Runner(
                    new OptionsBuilder()
                        .include(KernelBenchmark.class.getName())
                        .param("row", String.valueOf(row))
                        .param("backend", backend.name())
                        .forks(0)
                        .addProfiler(GCProfiler.class)
                        .shouldFailOnError(true)
                        .verbosity(VerboseMode.SILENT)
                        .build())
                .runSingle();
        System.out.print(result.getPrimaryResult().getStatistics().getPercentile(50) + " ");
        System.out.print(
            Objects.requireNonNull(result.getSecondaryResults().get("gc.alloc.rate.norm"))
                    .getStatistics()
                    .getMin()
                + " ");
      }
      System.out.println();
    }
  }

  private static void compileAll() {
    KernelBenchmark benchmark = new KernelBenchmark();
    for (int row = 0; row < CASES.size(); row++) {
      for (Backend backend : BACKENDS) {
        benchmark.row = row;
        benchmark.backend = backend;
        benchmark.prepare();
        for (int call = 0; call < COMPILING_CALLS; call++) {
          benchmark.call();
        }
      }
    }
  }
}
