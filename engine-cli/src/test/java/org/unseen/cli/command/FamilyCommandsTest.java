package org.unseen.cli.command;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.unseen.cli.Cli;
import org.unseen.cli.io.CsvFiles;
import org.unseen.cli.output.SavedFit;
import org.unseen.internal.model.FitOptions;
import org.unseen.internal.model.Option;
import org.unseen.internal.study.plan.Specimen;
import org.unseen.internal.study.plan.Study;

/**
 * What every family must pass as a command, for each study that {@code FamiliesTest} calibrates.
 */
class FamilyCommandsTest {
  private static final Path FOLDER = Cli.ROOT.resolve("engine-core/src/test/resources/families");

  @TempDir Path folder;

  /** The one list: a calibration study for each model, small so that the priors still matter. */
  static List<Named<Path>> studies() throws IOException {
    try (Stream<Path> files = Files.list(FOLDER)) {
      return files.sorted().map(file -> Named.of(file.getFileName().toString(), file)).toList();
    }
  }

  private static Specimen first(Path study) throws IOException {
    return new Study("study.toml", Files.readString(study), name -> null, null)
        .scenarios()
        .get(0)
        .specimen(1);
  }

  /** The words {@code MODEL DATA [options]} that fit the study's first data set. */
  private List<Object> model(Path study) throws IOException {
    return model(study, folder);
  }

  static List<Object> model(Path study, Path folder) throws IOException {
    Specimen specimen = first(study);
    CsvFiles.write(folder.resolve("data.csv"), specimen.tables().get("data"));
    FitOptions options = specimen.fits().get("collapsed");
    List<Object> words =
        new ArrayList<>(List.of(options.kind().word(), folder.resolve("data.csv")));
    words.addAll(specimen.data().readingWords());
    words.addAll(options.with(Option.CHAINS, 2).with(Option.DRAWS, 60).arguments());
    return words;
  }

  private static Cli run(String command, List<Object> model, Object... more) {
    List<Object> words = new ArrayList<>(List.of(command.split(" ")));
    words.addAll(model);
    words.addAll(List.of(more));
    words.add("--json");
    return Cli.run(words.toArray());
  }

  @ParameterizedTest
  @MethodSource("studies")
  void theBitsDependOnNeitherKernelsNorThreads(Path study) throws IOException {
    List<Object> model = model(study);
    assertThat(run("fit", model, "--backend", "simd", "--threads", 2).json("parameters"))
        .isEqualTo(run("fit", model, "--backend", "scalar", "--threads", 1).json("parameters"));
  }

  @ParameterizedTest
  @MethodSource("studies")
  void bothPeersGetAProgramForTheTopLevelParameters(Path study) throws IOException {
    List<Object> model = model(study);
    Map<?, ?> fitted = (Map<?, ?>) run("fit", model).json("parameters");
    for (String peer : List.of("stan", "jags")) {
      Map<?, ?> exported =
          (Map<?, ?>) run("export " + peer, model, "--out", folder.resolve(peer)).json("variables");
      assertThat(exported)
          .isNotEmpty()
          .allSatisfy((name, variable) -> assertThat(fitted.get(name)).isNotNull());
    }
  }

  @ParameterizedTest
  @MethodSource("studies")
  void aSavedFitPredictsOrSaysThatItHasNoFormula(Path study) throws IOException {
    Path fit = folder.resolve("fit");
    run("fit", model(study), "--out", fit, "--replicates", 5).json("checks", "loo");
    Cli predicted =
        run(
            "predict",
            List.of(fit, folder.resolve("data.csv")),
            first(study).data().readingWords().toArray());
    if (SavedFit.read(fit).forecaster().parts().isEmpty()) {
      assertThat(predicted.refusal()).contains("no formula");
      return;
    }
    Map<?, ?> row = (Map<?, ?>) ((List<?>) predicted.json("predictions")).get(0);
    assertThat(row.keySet().stream().map(String::valueOf).filter(name -> name.endsWith("_lower")))
        .isNotEmpty()
        .anySatisfy(
            name ->
                assertThat((Double) row.get(name))
                    .isLessThan((Double) row.get(name.replace("_lower", "_upper"))));
  }

  @ParameterizedTest
  @MethodSource("studies")
  void aFitWritesAStudyThatRuns(Path study) throws IOException {
    Path plan = folder.resolve("plan.toml");
    run("fit", model(study), "--study", plan).json();
    assertThat(
            (List<?>)
                Cli.run("simulate", plan, "--out", folder.resolve("data"), "--json").json("files"))
        .isNotEmpty();
  }
}
