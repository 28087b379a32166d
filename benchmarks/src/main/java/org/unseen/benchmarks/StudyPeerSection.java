package org.unseen.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.unseen.Backend;
import org.unseen.cli.peer.EngineRun;
import org.unseen.cli.peer.Export;
import org.unseen.cli.peer.PeerRun;
import org.unseen.cli.peer.Runner;
import org.unseen.internal.data.Dataset;
import org.unseen.internal.fit.Execution;
import org.unseen.internal.fit.Problem;
import org.unseen.internal.kernel.Backends;
import org.unseen.internal.model.FitOptions;
import org.unseen.internal.model.ModelKind;
import org.unseen.internal.model.Option;
import org.unseen.internal.model.Part;
import org.unseen.internal.peer.Peer;
import org.unseen.internal.study.plan.Study;

/** A study's whole replicate, beside the same in Stan, and the fit alone in JAGS and in Stan. */
final class StudyPeerSection implements Section {
  private static final int PEER_REPLICATES = 5;
  private static final int WANTED_ESS = 400;
  private static final int STAN_DRAWS = 600;

  /**
   * Prints the seconds and the least bulk ESS of each replicate. The first export's script loads
   * the model.
   */
  private static final String STAN_STUDY =
      """
      setwd(commandArgs(TRUE)[1])
      source("stan0/run.R", chdir = TRUE)
      for (folder in rep(Sys.glob("stan*"), 3)) {
        seconds <- system.time(gcFirst = FALSE, {
          fit <- suppressWarnings(sampling(model, data = read_dump(file.path(folder, "data.R")), pars = monitored,
            init = list(read_dump(file.path(folder, "inits-1.R"))), chains = 1, warmup = warmup, iter = warmup + %d,
            seed = seed, refresh = 0, control = list(metric = metric)))
          found <- apply(as.array(fit, pars = monitored), 3, function(x) c(mean = mean(x), sd = sd(x),
            quantile(x, c(0.025, 0.975)), rhat = posterior::rhat(x), ess_bulk = posterior::ess_bulk(x)))
          write.csv(found, file.path(folder, "found.csv"))
        })[["elapsed"]]
        cat("replicate", seconds, min(found["ess_bulk", ]), "\\n")
      }
      """
          .formatted(STAN_DRAWS);

  @Override
  public String name() {
    return "study-peers";
  }

  @Override
  public String title() {
    return "Studies against Stan and JAGS";
  }

  @Override
  public String method() {
    return """
    Our time is a whole Bayesian replicate of [the study above](#studies), on one thread. A peer fits
    the first %d of its data sets with one chain, starting from our posterior, after a warm-up of 150
    iterations in Stan and 500 in JAGS. The spread is between data sets.

    Stan's whole replicate is one turn of a loop in R, with the model compiled and loaded: it reads the
    data, takes %d draws, summarises them with `posterior` and saves that. A fit alone is the engine's
    warm-up, plus the sampling that a least bulk ESS of exactly %d takes at the rate that it reached.

    """
            .formatted(PEER_REPLICATES, STAN_DRAWS, WANTED_ESS)
        + PeerSection.versions();
  }

  @Override
  public List<TableCell> measure(Path scratch) throws IOException {
    Study study = StudySection.study(StudySection.BAYESIAN);
    double[] ess = new double[study.replicates()];
    Figure own =
        StudySection.time(study, List.of(1), scratch, ess).get(0).scaled(1e3, Unit.MILLISECONDS);
    List<TableCell> results = new ArrayList<>();
    results.add(new TableCell("unseen, whole replicate", "Time", own));
    results.add(medianEss("unseen, whole replicate", ess));
    for (Peer peer : Peer.values()) {
      double[] seconds = new double[PEER_REPLICATES];
      for (int i = 0; i < seconds.length; i++) {
        Dataset data =
            (Dataset) Objects.requireNonNull(study.scenarios().get(0).specimen(i + 1).data());
        seconds[i] = seconds(peer, data, scratch.resolve(peer.word() + i));
      }
      Figure time = new Figure(Unit.SECONDS, seconds).scaled(1e3, Unit.MILLISECONDS);
      String row = peer.title() + ", fit alone";
      TableCell lead = new TableCell(row, "Our lead", time.over(own));
      results.add(new TableCell(row, "Time", time));
      results.add(peer == Peer.JAGS ? lead.atLeast(1000) : lead);
    }
    results.addAll(stanStudy(scratch, own));
    return results;
  }

  private static List<TableCell> stanStudy(Path scratch, Figure own) throws IOException {
    Path script = Files.writeString(scratch.resolve("study.R"), STAN_STUDY);
    // The first pass over the data sets is for R to load and compile its own code.
    List<String[]> lines =
        Processes.output(List.of("Rscript", script.toString(), scratch.toString()))
            .lines()
            .filter(line -> line.startsWith("replicate"))
            .skip(PEER_REPLICATES)
            .map(line -> line.split(" ", -1))
            .toList();
    Figure time =
        new Figure(
            Unit.MILLISECONDS,
            lines.stream().mapToDouble(words -> 1e3 * Double.parseDouble(words[1])).toArray());
    String row = "Stan, whole replicate";
    return List.of(
        new TableCell(row, "Time", time),
        medianEss(row, lines.stream().mapToDouble(words -> Double.parseDouble(words[2])).toArray()),
        new TableCell(row, "Our lead", time.over(own)).atLeast(100));
  }

  private static TableCell medianEss(String row, double[] ess) {
    return new TableCell(
        row, "Median ESS", new Figure(Unit.COUNT, new Figure(Unit.COUNT, ess).median()));
  }

  private static double seconds(Peer peer, Dataset data, Path folder) throws IOException {
    boolean jags = peer == Peer.JAGS;
    FitOptions options =
        FitOptions.of(ModelKind.NMIXTURE)
            .with(Part.ABUNDANCE, "~ forest")
            .with(Part.DETECTION, "~ wind")
            .with(Option.CHAINS, 1)
            .with(Option.WARMUP, jags ? 500 : 150)
            .with(Option.DRAWS, jags ? 12_000 : 2000);
    Execution execution = Execution.serial(Backends.choose(Backend.SIMD, notice -> {}));
    EngineRun run =
        PeerRun.of(Runner.usual(peer), new Export(Problem.of(data, options), execution), folder);
    return (jags ? run.compileSeconds() : 0)
        + run.warmupSeconds()
        + WANTED_ESS / run.essPerSecond();
  }
}
