package org.unseen.cli.output;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import org.unseen.InputException;
import org.unseen.cli.io.AtomicFiles;
import org.unseen.cli.io.SavedDraws;
import org.unseen.internal.model.FitOptions;
import org.unseen.internal.sampler.Draws;
import org.unseen.internal.sampler.Schedule;
import org.unseen.internal.sampler.Scheduler;
import org.unseen.internal.text.Numbers;

/** Keeps each chain in CmdStan's CSV format. The same draws give the same bytes. */
final class DrawsFiles {
  /** rstan warns if these lines are absent, and real times would make every run's files differ. */
  private static final String FOOTER =
      """
      # The times are in fit.json.
      #  Elapsed Time: 0 seconds (Warm-up)
      #                0 seconds (Sampling)
      #                0 seconds (Total)
      """;

  private DrawsFiles() {}

  static String name(int chain) {
    return "draws-" + (chain + 1) + ".csv";
  }

  static void write(
      Path folder, Draws draws, List<String> columns, FitOptions options, Scheduler scheduler) {
    scheduler.forEach(
        draws.chains(),
        (chain, heartbeat) ->
            AtomicFiles.write(
                folder.resolve(name(chain)),
                out -> {
                  out.write(settings(options, chain, draws.perChain()));
                  out.write(header(columns) + "\n");
                  writeRows(out, draws, chain);
                  out.write(FOOTER);
                }));
  }

  /** Reads back what was written, and refuses files that have changed their shape since. */
  static Draws read(Path folder, List<String> columns, int chains, int perChain) {
    SavedDraws saved = SavedDraws.read(List.of(folder));
    if (saved.chains() != chains
        || saved.perChain() != perChain
        || !List.copyOf(saved.columns().keySet()).equals(columns)) {
      throw new InputException(
          "The draws in "
              + folder
              + " are not those that its fit.json describes. Run the fit again.");
    }
    return new Draws(chains, perChain, saved.columns().values().toArray(double[][]::new));
  }

  /** Stan's readers need the column lp__. It is 0, as in CmdStan's own runs without a density. */
  private static String header(List<String> columns) {
    return "lp__," + String.join(",", columns);
  }

  /**
   * What Stan's readers look for. They know fixed_param as a run without a sampler's statistics.
   */
  private static String settings(FitOptions options, int chain, int draws) {
    Schedule schedule = options.schedule();
    List<String> lines =
        List.of(
            "stan_version_major = 2",
            "stan_version_minor = 21",
            "stan_version_patch = 0",
            "model = unseen_" + options.kind().word(),
            "method = sample",
            "  sample",
            "    num_samples = " + (long) draws * schedule.thin(),
            "    num_warmup = " + schedule.warmup(),
            "    save_warmup = 0",
            "    thin = " + schedule.thin(),
            "    algorithm = fixed_param",
            "id = " + (chain + 1),
            "random",
            "  seed = " + options.seed());
    return "# " + String.join("\n# ", lines) + "\n";
  }

  private static void writeRows(Writer out, Draws draws, int chain) throws IOException {
    StringBuilder line = new StringBuilder();
    for (int draw = chain * draws.perChain(); draw < (chain + 1) * draws.perChain(); draw++) {
      line.setLength(0);
      line.append('0');
      for (int parameter = 0; parameter < draws.parameters(); parameter++) {
        double value = draws.of(parameter)[draw];
        line.append(',')
            .append(
                Double.isFinite(value)
                    ? Numbers.exact(value)
                    : Double.isNaN(value) ? "nan" : value > 0 ? "inf" : "-inf");
      }
      out.append(line.append('\n'));
    }
  }
}
