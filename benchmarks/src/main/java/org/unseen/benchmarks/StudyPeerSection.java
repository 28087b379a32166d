package org.unseen.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.unseen.Backend;
import org.unseen.cli.peer.EngineRun;
import org.unseen.cli.peer.Export;
import org.unseen.cli.peer.PeerRun;
import org.unseen.internal.data.Dataset;
import org.unseen.internal.fit.Execution;
import org.unseen.internal.fit.Problem;
import org.unseen.internal.kernel.Backends;
import org.unseen.internal.model.FitOptions;
import org.unseen.internal.model.ModelKind;
import org.unseen.internal.model.Option;
import org.unseen.internal.peer.Peer;
import org.unseen.internal.study.plan.Study;

/** A study's whole replicate, beside the fit alone in JAGS and in Stan. */
final class StudyPeerSection implements Section {
  private static final int OWN_REPLICATES = 2000;
  private static final int PEER_REPLICATES = 5;
  private static final int WANTED_ESS = 400;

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
    the first %d of its data sets with one chain, starting from our posterior. Its time is that of its
    warm-up (150 iterations in Stan, 500 in JAGS), plus the sampling that a least bulk ESS of %d takes
    at the rate that it reached. So a peer is not charged for starting R, compiling a Stan model,
    simulating, diagnosing or saving. The spread is between data sets.

    """
            .formatted(PEER_REPLICATES, WANTED_ESS)
        + PeerSection.versions();
  }

  @Override
  public List<Result> measure(Path scratch) throws IOException {
    Study study = StudySection.study(OWN_REPLICATES, StudySection.BAYESIAN);
    StudySection.time(study, 2, scratch);
    Figure own = StudySection.time(study, 1, scratch).seconds().scaled(1e3, Unit.MILLISECONDS);
    List<Result> results = new ArrayList<>(List.of(new Result("unseen", "A replicate", own)));
    for (Peer peer : Peer.values()) {
      double[] seconds = new double[PEER_REPLICATES];
      for (int i = 0; i < seconds.length; i++) {
        Dataset data =
            (Dataset) Objects.requireNonNull(study.scenarios().get(0).specimen(i + 1).data());
        seconds[i] = seconds(peer, data, scratch.resolve(peer.word() + i));
      }
      Figure time = new Figure(Unit.SECONDS, seconds).scaled(1e3, Unit.MILLISECONDS);
      results.add(new Result(peer.title(), "A replicate", time));
      results.add(
          new Result(peer.title(), "Our lead", time.over(own))
              .atLeast(peer == Peer.JAGS ? 1000 : 100));
    }
    return results;
  }

  private static double seconds(Peer peer, Dataset data, Path folder) throws IOException {
    boolean jags = peer == Peer.JAGS;
    FitOptions options =
        FitOptions.of(ModelKind.NMIXTURE)
            .with(Option.ABUNDANCE, "~ forest")
            .with(Option.DETECTION, "~ wind")
            .with(Option.CHAINS, 1)
            .with(Option.WARMUP, jags ? 500 : 150)
            .with(Option.DRAWS, jags ? 20_000 : 2000);
    Execution execution = Execution.serial(Backends.choose(Backend.SIMD, notice -> {}));
    EngineRun run = PeerRun.of(peer, new Export(Problem.of(data, options), execution), folder);
    return (jags ? run.compileSeconds() : 0)
        + run.warmupSeconds()
        + WANTED_ESS / run.essPerSecond();
  }
}
