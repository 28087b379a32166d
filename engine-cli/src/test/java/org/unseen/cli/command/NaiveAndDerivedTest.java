package org.unseen.cli.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.unseen.cli.Cli;
import org.unseen.cli.io.TableFiles;
import org.unseen.internal.data.Cells;
import org.unseen.internal.data.Table;

class NaiveAndDerivedTest {
  /** The largest counts are 2, 0, 0, 1 where it is dry, and 3, 4, 0, 1 where it is wet. */
  private static final String COUNTS =
      """
      site,y.1,y.2,habitat,wind.1,wind.2
      1,2,1,dry,1,2
      2,0,0,dry,2,1
      3,NA,0,dry,NA,3
      4,0,1,dry,1,NA
      5,1,3,wet,3,2
      6,NA,4,wet,NA,1
      7,0,0,wet,2,2
      8,1,1,wet,1,3
      """;

  @TempDir Path scratch;

  private Cli fit(String model, Object... options) throws IOException {
    Path data = Files.writeString(scratch.resolve("counts.csv"), COUNTS);
    return Cli.run(Stream.concat(Stream.of("fit", model, data), Stream.of(options)).toArray());
  }

  /** Some columns of a parameter's row in a saved summary. */
  private double[] saved(String folder, String parameter, String... columns) {
    Table table = TableFiles.read(scratch.resolve(folder + "/summary.csv"));
    int row =
        IntStream.range(0, table.rows())
            .filter(i -> table.cell(i, 0).equals(parameter))
            .findFirst()
            .orElseThrow();
    return Stream.of(columns)
        .mapToDouble(name -> Cells.number(table.cell(row, table.require(name))))
        .toArray();
  }

  @Test
  void aNaiveFitIsTheGlmOfTheLargestCounts() throws IOException {
    Cli run =
        fit(
            "nmixture",
            "--naive",
            "--abundance",
            "~ habitat",
            "--detection",
            "~ wind",
            "--prior",
            "detection=normal(0,1)",
            "--method",
            "mle",
            "--derive",
            "ratio=exp(`abundance_habitat[wet]`)",
            "--out",
            scratch.resolve("counts"));
    assertThat(run.err()).contains("ignores detection").doesNotContain("two usable visits");
    double se = Math.sqrt(1.0 / 3 + 1.0 / 8);
    assertThat(saved("counts", "abundance_habitat[wet]", "estimate", "se"))
        .containsExactly(new double[] {Math.log(8.0 / 3), se}, within(1e-5));
    assertThat(saved("counts", "ratio", "estimate", "upper"))
        .containsExactly(new double[] {8.0 / 3, 8.0 / 3 * Math.exp(1.959964 * se)}, within(1e-4));
    assertThat(saved("counts", "N_total", "estimate", "lower", "upper")).containsOnly(11);

    fit(
        "occupancy",
        "--naive",
        "--occupancy",
        "~ habitat",
        "--method",
        "mle",
        "--out",
        scratch.resolve("presence"));
    assertThat(saved("presence", "occupancy_habitat[wet]", "estimate", "se"))
        .containsExactly(
            new double[] {Math.log(3), Math.sqrt(1.0 / 2 + 1.0 / 2 + 1.0 / 3 + 1)}, within(1e-5));

    fit("nmixture", "--method", "mle", "--no-check", "--out", scratch.resolve("full"));
    assertThat(Cli.run("select", scratch.resolve("counts"), scratch.resolve("full")).err())
        .contains("a naive fit");
  }

  @Test
  void derivedDrawsAreSavedBesideThoseTheyComeFrom() throws IOException {
    fit(
        "occupancy",
        "--naive",
        "--derive",
        "psi=plogis(occupancy_Intercept)",
        "--derive",
        "percent=100*psi",
        "--draws",
        "101",
        "--chains",
        "1",
        "--out",
        scratch.resolve("fit"));
    double median = saved("fit", "occupancy_Intercept", "q50")[0];
    assertThat(saved("fit", "percent", "q50")[0])
        .isCloseTo(100 / (1 + Math.exp(-median)), within(1e-9));
    assertThat(Files.readString(scratch.resolve("fit/draws-1.csv"))).contains(",psi,percent\n");
    assertThat(Cli.run("predict", scratch.resolve("fit"), scratch.resolve("counts.csv")).out())
        .startsWith("site,occupancy,");
  }

  @Test
  void aNaiveCountOfAnimalsIsThoseCaught() {
    assertThat(Cli.run("fit", "capture", Cli.example("captures.csv"), "--naive").out())
        .containsPattern("133 animals(?s).*N +133 +0");
  }

  @Test
  void aBadExpressionIsRefusedBeforeTheFit() throws IOException {
    assertThat(fit("nmixture", "--derive", "p=plogis(detection_intercept)").err())
        .contains("--derive p", "detection_Intercept");
    assertThat(fit("nmixture", "--derive", "N_total=1").err()).contains("another name");
    assertThat(fit("nmixture", "--derive", "exp(abundance_Intercept)").err())
        .contains("NAME=EXPRESSION");
  }
}
