package org.unseen.cli.peer;

import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.unseen.PosteriorSummary;
import org.unseen.Version;
import org.unseen.internal.fit.Execution;
import org.unseen.internal.fit.FitResult;
import org.unseen.internal.fit.Fitter;
import org.unseen.internal.fit.Posterior;
import org.unseen.internal.fit.Problem;
import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.model.Option;

/** Times our own fit on one core, in a JVM that repeated fits have warmed. */
public final class OwnRun {
  private static final double LEAST_WARMING_SECONDS = 3;
  private static final double MOST_WARMING_SECONDS = 15;
  private static final double MEASURING_SECONDS = 1;

  /** The JVM counts as warm once its compilers are busy for less than this share of the time. */
  private static final double QUIET_SHARE = 0.05;

  private OwnRun() {}

  /** Warms the JVM, and then takes a {@link #median}. */
  public static EngineRun of(Problem problem, Kernels kernels) {
    warm(() -> median(problem, kernels));
    return median(problem, kernels);
  }

  /** Repeats about a second's work until the JVM has stopped compiling it. */
  public static void warm(Runnable work) {
    long start = System.nanoTime();
    boolean quiet = false;
    while (seconds(start) < (quiet ? LEAST_WARMING_SECONDS : MOST_WARMING_SECONDS)) {
      long round = System.nanoTime();
      double compiling = compilerSeconds();
      work.run();
      quiet = compilerSeconds() - compiling < QUIET_SHARE * seconds(round);
    }
  }

  /** Of a second's worth of fits with successive seeds, the one with the median ESS per second. */
  public static EngineRun median(Problem problem, Kernels kernels) {
    List<EngineRun> runs = new ArrayList<>();
    long firstSeed = problem.options().seed();
    double compileSeconds = compilerSeconds();
    long start = System.nanoTime();
    while (seconds(start) < MEASURING_SECONDS) {
      long begun = System.nanoTime();
      Problem seeded =
          Problem.of(problem.data(), problem.options().with(Option.SEED, firstSeed + runs.size()));
      FitResult fit = Fitter.fit(seeded, Execution.serial(kernels));
      Posterior posterior = Objects.requireNonNull(fit.posterior());
      Map<String, PosteriorSummary> headline = new LinkedHashMap<>(posterior.summaries());
      seeded.model().parameters().stream()
          .filter(parameter -> !parameter.isHeadline())
          .forEach(parameter -> headline.remove(parameter.name()));
      runs.add(
          new EngineRun(
              "unseen",
              "unseen " + Version.current(),
              headline,
              compileSeconds,
              fit.timing().warmup(),
              fit.timing().sampling(),
              seconds(begun),
              posterior.report().divergences()));
    }
    runs.sort(Comparator.comparingDouble(EngineRun::essPerSecond));
    return runs.get((runs.size() - 1) / 2);
  }

  private static double compilerSeconds() {
    CompilationMXBean compiler = ManagementFactory.getCompilationMXBean();
    return compiler == null ? 0 : compiler.getTotalCompilationTime() / 1e3;
  }

  static double seconds(long start) {
    return (System.nanoTime() - start) / 1e9;
  }
}
