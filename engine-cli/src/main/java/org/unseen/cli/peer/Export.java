package org.unseen.cli.peer;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.unseen.InputException;
import org.unseen.cli.io.AtomicFiles;
import org.unseen.cli.io.CsvFiles;
import org.unseen.internal.fit.Execution;
import org.unseen.internal.fit.Fitter;
import org.unseen.internal.fit.Problem;
import org.unseen.internal.model.FitOptions;
import org.unseen.internal.model.Option;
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

  private static final Pattern ARRAY = Pattern.compile("array\\[([^]]*)] (.*?\\w);");

  private final Problem problem;
  private final List<double[]> pilot = new ArrayList<>();

  /** Fits the problem briefly: the chains of the other engine start from our posterior. */
  public Export(Problem problem, Execution execution) {
    FitOptions options = problem.options();
    if (!options.method().isBayesian() || options.hasSmooth()) {
      throw new InputException(
          "Only a Bayesian fit without smooth terms can be given to JAGS or Stan.");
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

  /** The script in an exported folder. */
  public static String script(Peer peer) {
    return peer == Peer.JAGS ? "run.jags" : "run.R";
  }

  /** The command that runs an exported folder, from inside it. */
  public static List<String> command(Peer peer) {
    return List.of(peer == Peer.JAGS ? "jags" : "Rscript", script(peer));
  }

  /** Writes the files, and returns the variable that holds each of our parameters. */
  public Map<String, String> write(Peer peer, Path folder) {
    PeerProgram program = problem.model().program(peer, pilot);
    Schedule schedule = problem.options().schedule();
    Rng seeds = Rng.seeded(problem.options().seed());
    AtomicFiles.createFolder(folder);
    AtomicFiles.write(folder.resolve("data.R"), program.data().toString());
    for (int chain = 0; chain < schedule.chains(); chain++) {
      String start =
          program
              .start()
              .apply(pilot.get((int) ((long) chain * PILOT_DRAWS / schedule.chains())))
              .toString();
      String stream =
          "\".RNG.name\" <- \"base::Mersenne-Twister\"\n\".RNG.seed\" <- "
              + seeds.nextInt(Integer.MAX_VALUE)
              + "\n";
      AtomicFiles.write(
          folder.resolve("inits-" + (chain + 1) + ".R"),
          peer == Peer.JAGS ? start + stream : start);
    }
    removeStarts(folder, schedule.chains() + 1);
    List<String> monitored =
        program.variables().values().stream()
            .map(name -> name.replaceAll("\\[.*", ""))
            .distinct()
            .toList();
    if (peer == Peer.JAGS) {
      AtomicFiles.write(folder.resolve("model.jags"), program.code());
      AtomicFiles.write(folder.resolve(script(peer)), jagsScript(schedule, monitored));
    } else {
      AtomicFiles.write(folder.resolve("model-2.26.stan"), program.code());
      AtomicFiles.write(
          folder.resolve("model.stan"), ARRAY.matcher(program.code()).replaceAll("$2[$1];"));
      AtomicFiles.write(
          folder.resolve(script(peer)),
          stanScript(schedule, monitored, program.denseMetric(), seeds.nextInt(Integer.MAX_VALUE)));
    }
    CsvFiles.write(
        folder.resolve("parameters.csv"),
        List.of("parameter", "variable"),
        program.variables().entrySet().stream()
            .map(entry -> List.of(entry.getKey(), entry.getValue()))
            .toList());
    return program.variables();
  }

  /** An earlier export into this folder may have had more chains. */
  private static void removeStarts(Path folder, int first) {
    try {
      int chain = first;
      while (Files.deleteIfExists(folder.resolve("inits-" + chain + ".R"))) {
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

  private static String stanScript(
      Schedule schedule, List<String> monitored, boolean dense, int seed) {
    String settings =
        String.join(
            "\n",
            "chains <- " + schedule.chains(),
            "warmup <- " + schedule.warmup(),
            "draws <- " + schedule.draws(),
            "thin <- " + schedule.thin(),
            "seed <- " + seed,
            "metric <- \"" + (dense ? "dense_e" : "diag_e") + "\"",
            "monitored <- c(\"" + String.join("\", \"", monitored) + "\")");
    return Template.read(Export.class, script(Peer.STAN))
        .replaceFirst("\n\n", "\n\n" + settings + "\n\n");
  }
}
