package org.unseen.api;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.unseen.Backend;
import org.unseen.InputException;
import org.unseen.StudyGenerator;
import org.unseen.internal.data.Table;
import org.unseen.internal.fit.Execution;
import org.unseen.internal.study.LocalWorkers;
import org.unseen.internal.study.ScenarioSummary;
import org.unseen.internal.study.StudyRun;
import org.unseen.internal.study.plan.Study;

/**
 * A simulation study, run from Java. It is described as for {@code unseen study}, and may take its
 * data from a generator of your own. Immutable: each setter returns a copy.
 *
 * <pre>{@code
 * List<StudyPerformance> rows =
 *     SimulationStudy.of(toml).generator(replicate -> ...).run(Path.of("out"));
 * }</pre>
 */
public final class SimulationStudy {
  private final String text;
  private final @Nullable StudyGenerator generator;
  private final int threads;

  private SimulationStudy(String text, @Nullable StudyGenerator generator, int threads) {
    this.text = text;
    this.generator = generator;
    this.threads = threads;
  }

  /** The study that the text of a study file describes. It is checked when it is run. */
  public static SimulationStudy of(String toml) {
    return new SimulationStudy(toml, null, Runtime.getRuntime().availableProcessors());
  }

  /**
   * Takes the data from a generator. A folder cannot tell that a generator's code has changed, so
   * use a new one whenever it does.
   */
  public SimulationStudy generator(StudyGenerator own) {
    return new SimulationStudy(text, own, threads);
  }

  /** Uses so many threads, not one for each core. Results do not depend on it. */
  public SimulationStudy threads(int count) {
    return new SimulationStudy(text, generator, count);
  }

  /**
   * Computes the replicates that the folder lacks, saving each as it comes. Warnings, such as that
   * another version began the study, go to the {@link System.Logger} named org.unseen.
   *
   * @return a row for each scenario, fit and parameter
   * @throws InputException if the study is not valid, or the folder is another's or in use
   */
  public List<StudyPerformance> run(Path folder) throws IOException {
    return results(folder).performance();
  }

  /**
   * Runs the study as {@link #run} does, and also gives the comparisons among its fits, and what
   * any search found.
   */
  public StudyResults results(Path folder) throws IOException {
    Study study = new Study("the study", text, SimulationStudy::refuseFile, generator);
    System.Logger log = System.getLogger("org.unseen");
    Consumer<String> warn = message -> log.log(System.Logger.Level.WARNING, message);
    try (Execution execution = Executions.of(Backend.AUTO, threads);
        StudyRun run =
            new StudyRun(
                study,
                folder,
                null,
                new LocalWorkers(execution.scheduler(), execution.kernels()),
                execution.progress(),
                warn)) {
      run.complete();
      List<ScenarioSummary> summaries = run.summarise((scenario, record) -> {});
      return new StudyResults(study, summaries, run.search(summaries));
    }
  }

  private static Table refuseFile(String name) {
    throw new InputException(
        "only the command unseen study reads "
            + name
            + ". From Java, give real sites through a generator.");
  }
}
