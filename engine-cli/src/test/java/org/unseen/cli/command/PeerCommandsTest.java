package org.unseen.cli.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.unseen.cli.Cli;

class PeerCommandsTest {
  /** Between them, these reach every branch of every model's code. */
  private static final List<String> MODELS =
      List.of(
          "nmixture counts.csv --abundance ~forest --detection ~wind",
          "nmixture counts.csv --abundance ~forest --mixture negbin --occupancy ~1",
          "nmixture counts.csv --mixture negbin --prior size=half-normal(5)",
          "nmixture counts.csv --occupancy ~forest --prior abundance=normal(0,1)",
          "nmixture counts.csv --mixture gamma --prior lambda=gamma(2,1)",
          "nmixture hills.csv --abundance ~s(elevation,k=5) --method collapsed",
          "occupancy detections.csv --occupancy ~forest",
          "occupancy detections.csv --occupancy ~forest --link probit",
          "occupancy years.csv --column season=year --occupancy ~season",
          "occupancy years.csv --column season=year --colonisation ~forest",
          "occupancy years.csv --column season=year --occupancy ~forest+(1|site)",
          "capture captures.csv --model Mt --max-animals 200",
          "capture captures.csv --model Mb --max-animals 200",
          "capture captures.csv --model Mh --max-animals 200",
          "richness species.csv --visits 6 --max-species 70",
          "richness species.csv --visits 6 --max-species 50 --link probit --correlated",
          "occupancy community.csv --species sp01,sp02,sp03,sp04 --occupancy ~forest",
          "occupancy community.csv --species sp01,sp02 --interactions");

  /** Where .ci/install puts it. */
  private static final Path STANC = Path.of(System.getProperty("user.home"), ".cache/unseen/stanc");

  /**
   * The script and the old syntax parse, both forms of the data hold the same, and each design is
   * as wide as they say.
   */
  private static final String CHECK_IN_R =
      "for (f in dir()) { parse(file.path(f, 'run.R'));"
          + " dump <- new.env(); sys.source(file.path(f, 'data.R'), dump);"
          + " json <- jsonlite::fromJSON(file.path(f, 'data.json'));"
          + " stopifnot(setequal(names(json), names(dump)));"
          + " for (n in names(json)) stopifnot(isTRUE(all.equal(c(json[[n]]), c(dump[[n]]))));"
          + " for (n in grep('^C_', names(json), value = TRUE))"
          + " stopifnot(rev(dim(dump[[sub('C', 'X', n)]]))[1] == json[[n]]);"
          + " old <- if (numeric_version(rstan::stan_version()) < '2.26') '2.21' else '2.26' };"
          + " files <- Sys.glob(paste0('*/model-', old, '.stan'));"
          + " for (f in files[!duplicated(tools::md5sum(files))]) rstan::stanc(f)";

  @TempDir Path folder;

  static List<String> models() {
    return MODELS;
  }

  private static Cli run(String command, String model, Object... more) {
    List<Object> words = new ArrayList<>(List.of(command.split(" ")));
    for (String word : model.split(" ")) {
      words.add(word.endsWith(".csv") ? Cli.example(word) : word);
    }
    words.addAll(List.of(more));
    return Cli.run(words.toArray());
  }

  private static String execute(Path where, String... command) throws Exception {
    Process process =
        new ProcessBuilder(command).directory(where.toFile()).redirectErrorStream(true).start();
    String log = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(process.waitFor()).as(log).isZero();
    return log;
  }

  @Tag("external")
  @Test
  void compareRunsJagsAndFindsAgreement() {
    Cli result = run("compare", "capture captures.csv --with jags --draws 2000 --json");
    assertThat(result.number("engines", "jags", "largest_z")).isLessThan(4);
    assertThat(result.number("engines", "jags", "least_ess_bulk")).isGreaterThan(200);
    assertThat(result.number("engines", "jags", "sampling_seconds")).isPositive();
    assertThat(result.number("engines", "jags", "ratio"))
        .isCloseTo(
            result.number("engines", "unseen", "ess_per_second")
                / result.number("engines", "jags", "ess_per_second"),
            within(1e-6));
  }

  @Tag("external")
  @ParameterizedTest
  @MethodSource("models")
  void jagsRunsTheExportAndFindsOurMeans(String model) throws Exception {
    boolean slow = model.contains("--correlated");
    Map<?, ?> variables =
        (Map<?, ?>)
            run(
                    "export jags",
                    model,
                    "--chains",
                    1,
                    "--warmup",
                    slow ? 20 : 300,
                    "--draws",
                    slow ? 60 : 700,
                    "--out",
                    folder,
                    "--json")
                .json("variables");
    execute(folder, "jags", "run.jags");
    Cli theirs =
        Cli.run(
            "diagnose",
            folder.resolve("CODAindex.txt"),
            folder.resolve("CODAchain1.txt"),
            "--json");
    Cli ours = run("fit", model, "--chains", 1, "--json");
    Map<?, ?> drawn = (Map<?, ?>) theirs.json("parameters");
    variables.forEach(
        (name, variable) -> {
          String column =
              drawn.containsKey(variable)
                  ? (String) variable
                  : ((String) variable).replace("[1]", "");
          // So short a Gibbs chain is worth as little as one draw.
          assertThat(theirs.number("parameters", column, "mean"))
              .as((String) name)
              .isCloseTo(
                  ours.number("parameters", (String) name, "mean"),
                  within((slow ? 3.5 : 1.5) * ours.number("parameters", (String) name, "sd")));
        });
  }

  @Tag("external")
  @Test
  void currentStanAndOldRstanAcceptEveryModel(@TempDir Path scratch) throws Exception {
    int models = 0;
    for (String model : MODELS) {
      run("export stan", model, "--warmup", 100, "--out", folder.resolve("m" + models++), "--json")
          .json();
    }
    for (Named<Path> study : FamilyCommandsTest.studies()) {
      List<Object> words = new ArrayList<>(List.of("export", "stan"));
      words.addAll(FamilyCommandsTest.model(study.getPayload(), scratch));
      words.addAll(List.of("--out", folder.resolve("m" + models++), "--json"));
      Cli.run(words.toArray()).json();
    }
    for (int model = 0; model < models; model++) {
      Path export = folder.resolve("m" + model);
      // A variable in the slower layout takes all that it touches with it, and halves the speed.
      assertThat(execute(export, STANC.toString(), "--O1", "--debug-mem-patterns", "model.stan"))
          .as(Files.readString(export.resolve("model.stan")))
          .doesNotContain(": AoS");
      execute(export, STANC.toString(), "--info", "model-2.26.stan");
      execute(export, "sh", "-n", "run.sh");
    }
    execute(
        folder, "Rscript", "-e", "stopifnot(length(dir()) == " + models + ")", "-e", CHECK_IN_R);
  }

  @Test
  void namesStayOutOfCode() throws IOException {
    Path data =
        Files.writeString(
            folder.resolve("hostile.csv"),
            Files.readString(Cli.example("community.csv"))
                .replace("sp01", "<script>")
                .replace("sp02", "=1+1"));
    for (String engine : List.of("jags", "stan")) {
      Path out = folder.resolve(engine);
      Cli.run(
              "export",
              engine,
              "occupancy",
              data,
              "--species",
              "<script>,=1+1",
              "--interactions",
              "--out",
              out,
              "--json")
          .json();
      try (Stream<Path> files = Files.list(out)) {
        for (Path file : files.toList()) {
          assertThat(Files.readString(file).contains("<script>"))
              .as(file.toString())
              .isEqualTo(file.endsWith("parameters.csv"));
        }
      }
    }
  }

  @Test
  void aSecondExportReplacesTheFirstButNoOtherFiles() throws IOException {
    run("export jags", "capture captures.csv --chains 3 --json --out", folder).json();
    Files.writeString(folder.resolve("CODAchain3.txt"), "draws of the first model");
    run("export jags", "capture captures.csv --chains 2 --json --out", folder).json();
    assertThat(folder.resolve("inits-2.R")).exists();
    assertThat(folder.resolve("inits-3.R")).doesNotExist();
    assertThat(folder.resolve("CODAchain3.txt")).exists();
    assertThat(run("export stan", "capture captures.csv --out", folder).refusal())
        .contains("data.R is in the way");
  }

  @Test
  void whatNoPeerCanFitIsRefused() {
    assertThat(run("export stan", "nmixture counts.csv --method mle --out", folder).refusal())
        .contains("Only a Bayesian fit");
    assertThat(run("export bugs", "nmixture counts.csv --out", folder).refusal())
        .contains("Choose jags or stan");
    assertThat(run("compare", "nmixture counts.csv --with nimble").refusal()).contains("'nimble'");
  }
}
