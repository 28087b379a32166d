package org.unseen.cli.command;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.unseen.cli.Cli;

class EstimateCommandTest {
  @Test
  void whatDoesNotExistIsNullAndIsExplained() {
    Cli run =
        Cli.run(
            "estimate", "petersen", "--marked", 20, "--caught", 10, "--recaptured", 0, "--json");
    assertThat(run.number("parameters", "chapman", "estimate")).isEqualTo(230);
    assertThat(run.number("parameters", "mle", "estimate")).isNaN();
    assertThat(run.out()).contains("\"estimate\": null");
    assertThat(run.json("warnings").toString()).contains("do not exist");
    assertThat(run.err()).contains("do not exist");
  }

  @Test
  void totalsAColumnUnderEitherDesign(@TempDir Path folder) throws IOException {
    Path plots =
        Files.writeString(
            folder.resolve("plots.csv"), "plot,pi,nests\na,0.25,1\nb,0.25,3\nc,0.25,2\n");
    Cli simple =
        Cli.run(
            "estimate",
            "total",
            plots,
            "--probability",
            "pi",
            "--value",
            "nests",
            "--design",
            "simple",
            "--json");
    assertThat(simple.number("parameters", "total", "estimate")).isEqualTo(24);
    assertThat(simple.number("parameters", "total", "se")).isEqualTo(6);
    assertThat(Cli.run("estimate", "total", plots, "--probability", "pi").out())
        .containsPattern("total +12.0 +6.0");
    assertThat(Cli.run("estimate", "total", plots, "--probability", "nests").refusal())
        .contains("row 3, column nests");
    assertThat(
            Cli.run("estimate", "total", plots, "--probability", "pi", "--value", "nest").refusal())
        .contains("'nests'");
  }

  @Test
  void refusesImpossibleOrMissingCounts() {
    assertThat(
            Cli.run("estimate", "petersen", "--marked", 5, "--caught", 9, "--recaptured", 6)
                .refusal())
        .contains("5 were marked");
    assertThat(Cli.run("estimate", "petersen", "--marked", 5, "--caught", 9).refusal())
        .contains("--recaptured");
    assertThat(Cli.run("estimate").refusal()).contains("petersen, total");
  }
}
