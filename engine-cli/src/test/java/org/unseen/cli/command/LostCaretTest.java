package org.unseen.cli.command;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.unseen.cli.Cli;

class LostCaretTest {
  @ParameterizedTest
  @CsvSource({
    "w.1, w.2, ~w+I(w2), I(w^2)",
    "w.1, w.2, ~I(w2/10), I(w^2)",
    "w1, w2, ~I(w2), I(w^2)",
    "w1, w2, ~I(x13), I(x1^3)",
    "w.1, w.2, ~I(w.2), ",
    "w1, w2, ~I(w2-w1), ",
    "w1, w2, ~w2, ",
    "x, z, ~I(x1), "
  })
  void refusesOnlyWhatLooksLikeAPower(
      String first, String second, String formula, String meant, @TempDir Path folder)
      throws IOException {
    String rows = "1,0,1,2,5\n0,0,2,1,3\n1,1,4,3,1\n0,1,3,7,2\n0,0,5,4,4\n1,1,1,5,6\n";
    Path file = folder.resolve("t.csv");
    Files.writeString(file, "y.1,y.2," + first + "," + second + ",x1\n" + rows);
    Cli run = Cli.run("fit", "occupancy", file, "--detection", formula, "--method", "mle");
    if (meant == null) {
      assertThat(run.status()).as(run.err()).isZero();
    } else {
      assertThat(run.refusal()).contains(meant);
    }
  }
}
