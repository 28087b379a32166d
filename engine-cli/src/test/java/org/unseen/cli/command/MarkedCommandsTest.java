package org.unseen.cli.command;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.unseen.cli.Cli;
import org.unseen.cli.io.TableFiles;
import org.unseen.internal.data.Cells;
import org.unseen.internal.data.Table;

/** Fits of marked animals with formulas, from their files to what is done with them. */
class MarkedCommandsTest {
  private static final String TESTED =
      """
      model = "survival"
      replicates = 4
      design = { occasions = 4, releases = 150 }
      covariates = { sex = { levels = ["f", "m"] }, mass = { from = "normal(0,1)" } }
      formulas = { survival = "~ sex" }
      options = { method = "mle" }
      truth = { survival_Intercept = -0.5, "survival_sex[m]" = 2, detection_Intercept = 1 }
      fit = [{ name = "large", survival = "~ sex + occasion" }, { name = "small", survival = "~ occasion" }]
      test = [{ name = "sexes", fit = "large", null = "small" }]
      """;

  @TempDir Path folder;

  private Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  private Path saved(String name, String model, String data, String option, String value) {
    Path out = folder.resolve(name);
    Cli.run(
            "fit",
            model,
            Cli.example(data),
            option,
            value,
            "--method=mle",
            "--no-check",
            "--out",
            out,
            "--json")
        .json();
    return out;
  }

  @Test
  void markFilesGiveTheirGroupsCovariatesAndLosses() throws IOException {
    Path mark =
        file(
            "birds.inp",
            "111 9 4 1.5;\n110 7 9 2.5;\n101 3 2 2.5;\n100 12 20 1.5;\n011 6 0 2.5;\n010 8 9 1.5;\n110 -2 0 1.5;\n");
    Path plain =
        file(
            "birds.csv",
            """
        a,b,c,freq,group,mass
        1,1,0,-2,F,1.5
        0,1,0,9,M,1.5
        0,1,0,8,F,1.5
        0,1,1,6,F,2.5
        1,0,0,20,M,1.5
        1,0,0,12,F,1.5
        1,0,1,2,M,2.5
        1,0,1,3,F,2.5
        1,1,0,9,M,2.5
        1,1,0,7,F,2.5
        1,1,1,4,M,1.5
        1,1,1,9,F,1.5
        """);
    for (String model : List.of("survival", "capture")) {
      Cli first =
          Cli.run(
              "fit",
              model,
              mark,
              "--groups=F,M",
              "--covariates=mass",
              "--detection=~ group + mass",
              "--draws=50",
              "--warmup=50",
              "--json");
      Cli second =
          Cli.run(
              "fit",
              model,
              plain,
              "--detection=~ group + mass",
              "--draws=50",
              "--warmup=50",
              "--json");
      assertThat(first.json("parameters")).isEqualTo(second.json("parameters"));
      assertThat(first.number("data", "lost_on_capture")).isEqualTo(2);
    }
  }

  @Test
  void predictionsFollowEachAnimalOverTheOccasions() throws IOException {
    Path fit = saved("fit", "survival", "ringed.csv", "--survival", "~ sex + factor(occasion)");
    List<?> all =
        (List<?>)
            Cli.run("predict", fit, file("new.csv", "sex\nmale\n"), "--json").json("predictions");
    List<?> one =
        (List<?>)
            Cli.run("predict", fit, file("one.csv", "sex,occasion\nmale,3\n"), "--json")
                .json("predictions");
    assertThat(all).hasSize(6);
    assertThat(one).hasSize(1);
    assertThat((Double) ((Map<?, ?>) one.get(0)).get("survival"))
        .isBetween(0.3, 0.9)
        .isEqualTo(((Map<?, ?>) all.get(2)).get("survival"));
    assertThat((Double) ((Map<?, ?>) all.get(5)).get("survival")).isNaN();
    assertThat(Files.readAllLines(fit.resolve("animals.csv"))).hasSize(1 + 2 * 6);
    assertThat(Cli.run("predict", fit, file("late.csv", "sex,occasion\nmale,9\n")).refusal())
        .contains("occasion", "9");
  }

  @Test
  void aConditionalLikelihoodIsRankedOnlyAgainstItsLike() {
    Path mass = saved("mass", "capture", "trapped.csv", "--detection", "~ mass");
    Path learning = saved("learning", "capture", "trapped.csv", "--detection", "~ caught_before");
    Path full = saved("full", "capture", "trapped.csv", "--model", "M0");
    assertThat(Cli.run("select", learning, mass).status()).isZero();
    assertThat(Cli.run("select", mass, full).refusal()).contains("conditional on being caught");
    assertThat(Cli.run("predict", learning, Cli.example("trapped.csv")).out())
        .startsWith("animal,detection.first,")
        .contains("detection.again");
  }

  @Test
  void aStudyTestsNestedFormulasWhoseKindsOfAnimalDiffer() throws IOException {
    Path out = folder.resolve("out");
    assertThat(Cli.run("study", file("good.toml", TESTED), "--out", out).status()).isZero();
    Table performance = TableFiles.read(out.resolve("performance.csv"));
    assertThat(
            IntStream.range(0, performance.rows())
                .filter(row -> performance.row(row).contains("sexes"))
                .mapToObj(row -> Cells.number(performance.cell(row, performance.require("power")))))
        .containsExactly(1.0);
    Path bad = file("bad.toml", TESTED.replace("\"~ occasion\"", "\"~ mass\""));
    assertThat(Cli.run("study", bad, "--out", folder.resolve("bad")).refusal())
        .contains("no special case");
  }
}
