package org.unseen.benchmarks;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.unseen.Backend;
import org.unseen.cli.command.Commands;
import org.unseen.cli.peer.EngineRun;
import org.unseen.cli.peer.Export;
import org.unseen.cli.peer.OwnRun;
import org.unseen.cli.peer.PeerRun;
import org.unseen.cli.peer.Runner;
import org.unseen.internal.fit.Execution;
import org.unseen.internal.fit.Fitter;
import org.unseen.internal.fit.Problem;
import org.unseen.internal.kernel.Backends;
import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.model.Option;

/**
 * Fits one model in a warm JVM, for a {@link Conversation}. Its arguments are a scratch folder and
 * the words {@code MODEL DATA [options]}.
 */
final class WarmFits {
  /** Answered by the seconds of a likelihood fit, and its log-likelihood. */
  static final String LIKELIHOOD = "likelihood";

  private static final long SECOND = 1_000_000_000;

  private final Kernels kernels = Backends.choose(Backend.SIMD, notice -> {});
  private final Path scratch;
  private final Problem problem;

  private WarmFits(Path scratch, Problem problem) {
    this.scratch = scratch;
    this.problem = problem;
    OwnRun.warm(
        problem.options().method().isBayesian()
            ? () -> OwnRun.median(problem, kernels)
            : this::likelihood);
  }

  /** Answered by our ESS a second, the peer's, the largest z between them, and its version. */
  static String against(Runner runner, int seed, int chains) {
    return runner.name() + " " + seed + " " + chains;
  }

  public static void main(String[] arguments) throws IOException {
    WarmFits fits =
        new WarmFits(
            Path.of(arguments[0]),
            Commands.problem(List.of(arguments).subList(1, arguments.length)));
    BufferedReader in =
        new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
    for (String line = in.readLine(); line != null; line = in.readLine()) {
      List<Object> answer =
          line.equals(LIKELIHOOD) ? fits.likelihood() : fits.compare(line.split(" ", -1));
      System.out.println(
          Conversation.MARK
              + answer.stream().map(String::valueOf).collect(Collectors.joining("\t")));
    }
  }

  private List<Object> likelihood() {
    DoubleStream.Builder seconds = DoubleStream.builder();
    double logLikelihood = Double.NaN;
    for (long start = System.nanoTime(); System.nanoTime() - start < SECOND; ) {
      long begun = System.nanoTime();
      Problem fresh = Problem.of(problem.data(), problem.options());
      logLikelihood =
          Objects.requireNonNull(Fitter.fit(fresh, Execution.serial(kernels)).optimum())
              .logLikelihood();
      seconds.add((double) (System.nanoTime() - begun) / SECOND);
    }
    return List.of(new Figure(Unit.SECONDS, seconds.build().toArray()).median(), logLikelihood);
  }

  private List<Object> compare(String[] words) throws IOException {
    Problem seeded =
        Problem.of(problem.data(), problem.options().with(Option.SEED, Long.parseLong(words[1])));
    EngineRun own = OwnRun.median(seeded, kernels);
    Problem theirs =
        Problem.of(
            problem.data(), seeded.options().with(Option.CHAINS, Integer.parseInt(words[2])));
    EngineRun peer =
        PeerRun.of(
            Runner.valueOf(words[0]),
            new Export(theirs, Execution.serial(kernels)),
            Files.createTempDirectory(scratch, "peer"));
    return List.of(
        own.essPerSecond(), peer.essPerSecond(), peer.largestDisagreement(own), peer.version());
  }
}
