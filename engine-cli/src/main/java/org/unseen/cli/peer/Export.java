package org.unseen.cli.peer;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.unseen.InputException;
import org.unseen.cli.io.AtomicFiles;
import org.unseen.cli.io.CsvFiles;
import org.unseen.internal.fit.Execution;
import org.unseen.internal.fit.Fitter;
import org.unseen.internal.fit.Problem;
import org.unseen.internal.model.FitOptions;
import org.unseen.internal.model.Option;
import org.unseen.internal.peer.DumpData;
import org.unseen.internal.peer.OlderStan;
import org.unseen.internal.peer.Peer;
import org.unseen.internal.peer.PeerProgram;
import org.unseen.internal.peer.Template;
import org.unseen.internal.random.Rng;
import org.unseen.internal.sampler.Draws;
import org.unseen.internal.sampler.Schedule;

/** Writes a model, its data, starting values and a script that runs them, for JAGS or Stan. */
public final class Export {
  /** Our own draws, by which Stan's sums are cut off and its coefficients centred. */
  private static final int PILOT_DRAWS = 1000;

  private final Problem problem;
  private final List<double[]> pilot = new ArrayList<>();

  /** Fits the problem briefly: the chains of the other engine start from our posterior. */
  public Export(Problem problem, Execution execution) {
    FitOptions options = problem.options();
    if (!options.method().isBayesian()) {
      throw new InputException(
          "Only a Bayesian fit can be given to JAGS or Stan. Use --method collapsed.");
    }
    this.problem = problem;
    FitOptions brief =
        options
            .with(Option.METHOD, "collapsed")
            .with(Option.CHAINS, 1)
            .with(Option.DRAWS, PILOT_DRAWS)
            .with(Option.THIN, 1);
    Draws draws = Fitter.sample(Problem.of(problem.data(), brief), execution).draws();
    for (int draw = 0; draw < draws.size(); draw++) {
      pilot.add(draws.row(draw, new double[draws.parameters()]));
    }
  }

  /** The files that an export writes, with the starting values of its first chain. */
  public static List<String> files(Peer peer) {
    return peer == Peer.JAGS
        ? List.of("data.R", "inits-1.R", "model.jags", "run.jags", "parameters.csv")
        : List.of(
            "data.R",
            "inits-1.R",
            "data.json",
            "inits-1.json",
            "model.stan",
            "run.R",
            "run.sh",
            "parameters.csv");
  }

  /** Writes the files, and returns the variable that holds each of our parameters. */
  public Map<String, String> write(Peer peer, Path folder) {
    PeerProgram program = problem.model().program(peer, pilot);
    Schedule schedule = problem.options().schedule();
    Rng seeds = Rng.seeded(problem.options().seed());
    Map<String, String> files = new LinkedHashMap<>();
    files.put("data.R", program.data().dump());
    for (int chain = 0; chain < schedule.chains(); chain++) {
      DumpData start =
          program.start().apply(pilot.get((int) ((long) chain * pilot.size() / schedule.chains())));
      String stream =
          "\".RNG.name\" <- \"base::Mersenne-Twister\"\n\".RNG.seed\" <- "
              + seeds.nextInt(Integer.MAX_VALUE)
              + "\n";
      files.put(starts(chain + 1, "R"), start.dump() + (peer == Peer.JAGS ? stream : ""));
      if (peer == Peer.STAN) {
        files.put(starts(chain + 1, "json"), start.json());
      }
    }
    if (peer == Peer.JAGS) {
      files.put("model.jags", program.code());
      files.put(Runner.JAGS.script(), jagsScript(schedule, monitored(program)));
    } else {
      addStan(files, program, schedule, seeds.nextInt(Integer.MAX_VALUE));
    }
    AtomicFiles.createFolder(folder);
    files.forEach((name, text) -> AtomicFiles.write(folder.resolve(name), text));
    removeStarts(folder, schedule.chains() + 1);
    CsvFiles.write(
        folder.resolve("parameters.csv"),
        List.of("parameter", "variable"),
        program.variables().entrySet().stream()
            .map(entry -> List.of(entry.getKey(), entry.getValue()))
            .toList());
    return program.variables();
  }

  private static String starts(int chain, String format) {
    return "inits-" + chain + "." + format;
  }

  private static List<String> monitored(PeerProgram program) {
    return program.variables().values().stream()
        .map(name -> name.replaceAll("\\[.*", ""))
        .distinct()
        .toList();
  }

  /** An earlier export into this folder may have had more chains. */
  private static void removeStarts(Path folder, int first) {
    try {
      int chain = first;
      while (Files.deleteIfExists(folder.resolve(starts(chain, "R")))) {
        Files.deleteIfExists(folder.resolve(starts(chain, "json")));
        chain++;
      }
    } catch (IOException e) {
      throw new UncheckedIOException("Cannot remove an old file from " + folder + ".", e);
    }
  }

  private static String jagsScript(Schedule schedule, List<String> monitored) {
    StringBuilder script =
        new StringBuilder(
            "# From this folder: jags run.jags\nmodel in \"model.jags\"\ndata in \"data.R\"\n");
    script.append("compile, nchains(").append(schedule.chains()).append(")\n");
    for (int chain = 1; chain <= schedule.chains(); chain++) {
      script
          .append("parameters in \"inits-")
          .append(chain)
          .append(".R\", chain(")
          .append(chain)
          .append(")\n");
    }
    script.append("initialize\nupdate ").append(Math.max(2, schedule.warmup())).append('\n');
    for (String name : monitored) {
      script
          .append("monitor ")
          .append(name)
          .append(", thin(")
          .append(schedule.thin())
          .append(")\n");
    }
    return script
        .append("update ")
        .append((long) schedule.draws() * schedule.thin())
        .append("\ncoda *\nexit\n")
        .toString();
  }

  private static void addStan(
      Map<String, String> files, PeerProgram program, Schedule schedule, int seed) {
    files.put("data.json", program.data().json());
    files.put("model.stan", program.code());
    files.put("model-2.26.stan", OlderStan.withoutFma(program.code()));
    files.put("model-2.21.stan", OlderStan.inOldSyntax(program.code()));
    Map<String, Object> settings = new LinkedHashMap<>();
    settings.put("chains", schedule.chains());
    settings.put("warmup", schedule.warmup());
    settings.put("draws", schedule.draws());
    settings.put("thin", schedule.thin());
    settings.put("seed", seed);
    settings.put("metric", program.denseMetric() ? "\"dense_e\"" : "\"diag_e\"");
    files.put(Runner.CMDSTAN.script(), script(Runner.CMDSTAN, settings, "="));
    settings.put("monitored", "c(\"" + String.join("\", \"", monitored(program)) + "\")");
    files.put(Runner.RSTAN.script(), script(Runner.RSTAN, settings, " <- "));
  }

  /** The settings follow the script's first paragraph. */
  private static String script(Runner runner, Map<String, Object> settings, String assign) {
    String lines =
        settings.entrySet().stream()
            .map(setting -> setting.getKey() + assign + setting.getValue())
            .collect(Collectors.joining("\n"));
    return Template.read(Export.class, runner.script())
        .replaceFirst("\n\n", "\n\n" + lines + "\n\n");
  }
}
