package org.unseen.cli.command;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.unseen.cli.Cli;
import org.unseen.internal.diagnostics.Summariser;
import org.unseen.internal.random.Rng;

class DiagnoseCommandTest {
  private static final int LENGTH = 600;

  @TempDir private Path folder;
  private final double[] a = new double[2 * LENGTH];
  private final double[] b = new double[2 * LENGTH];

  @BeforeEach
  void drawOneParameterThatMixesAndOneThatDoesNot() {
    Rng rng = Rng.seeded(1);
    Arrays.setAll(a, i -> rng.normal());
    Arrays.setAll(b, i -> rng.normal() + i / LENGTH);
  }

  @Test
  void readsATableWhoseRowsAreInAnyOrder() throws IOException {
    Path table =
        write(
            "draws.csv",
            "\"\",.chain,.iteration,a,b\n"
                + lines(
                    2 * LENGTH,
                    row -> {
                      int i = row * 7 % (2 * LENGTH);
                      return row
                          + ","
                          + (i / LENGTH + 1)
                          + ","
                          + (i % LENGTH + 1)
                          + ","
                          + a[i]
                          + ","
                          + b[i];
                    }));
    assertReadsBothParameters(Cli.run("diagnose", table, "--json"));
    Cli text = Cli.run("diagnose", table);
    assertThat(text.out()).contains("2 chains of 600 draws");
    assertThat(text.err()).contains("not converged", "for b (1.");
  }

  @Test
  void aRunWithFixedParametersHasNoWarmUpToDrop() throws IOException {
    String settings = "# num_warmup = 5\n# save_warmup = true\n#   algorithm = fixed_param\n";
    for (int chain = 0; chain < 2; chain++) {
      int first = chain * LENGTH;
      write(
          "draws-" + (chain + 1) + ".csv",
          settings + "lp__,a,b\n" + lines(LENGTH, i -> "0," + a[first + i] + "," + b[first + i]));
    }
    assertReadsBothParameters(Cli.run("diagnose", folder, "--json"));
  }

  @Test
  void readsCmdStanFilesWithoutTheirWarmUp() throws IOException {
    for (int chain = 0; chain < 2; chain++) {
      int first = chain * LENGTH;
      write(
          "draws-" + (chain + 1) + ".csv",
          "# model = m\n"
              + "#   num_warmup = 5\n"
              + "#   save_warmup = true\n"
              + "#   thin = 2\n"
              + "lp__,divergent__,a,b\n"
              + "0,1,99,99\n".repeat(3)
              + "# Adaptation terminated\n# 1, 1\n"
              + lines(
                  LENGTH, i -> "0," + (i == 9 ? 1 : 0) + "," + a[first + i] + "," + b[first + i])
              + "#\n#  Elapsed Time: 1 seconds\n");
    }
    Cli result = Cli.run("diagnose", folder, "--json");
    assertReadsBothParameters(result);
    assertThat(result.err()).contains("2 divergent transitions");
  }

  @Test
  void readsCodaFilesInAnyOrder() throws IOException {
    Path index = write("CODAindex.txt", "a 1 600\nb 601 1200\n");
    Path[] chains = new Path[2];
    for (int chain = 0; chain < 2; chain++) {
      int first = chain * LENGTH;
      chains[chain] =
          write(
              "CODAchain" + chain,
              lines(LENGTH, i -> i + "  " + a[first + i])
                  + lines(LENGTH, i -> i + "\t" + b[first + i]));
    }
    assertReadsBothParameters(Cli.run("diagnose", chains[0], chains[1], index, "--json"));
    assertThat(Cli.run("diagnose", chains[0]).refusal()).contains("Name its index");
    assertThat(Cli.run("diagnose", index).refusal()).contains("holds no draws");
    assertThat(Cli.run("diagnose", index, write("short", "1 0.5\n")).refusal())
        .contains("up to line 600");
    assertThat(Cli.run("diagnose", index, chains[0], chains[0]).refusal()).contains("named twice");
  }

  @Test
  void refusesWhatItCouldOnlyMisread() throws IOException {
    assertThat(refusal(".chain,a\n1,0.5\n1,0.7\n2,0.1\n")).contains("chain 2 of", "1 draw of a");
    assertThat(refusal(".chain,a\n1,0.5\n1,oops\n")).contains("row 3, column a", "'oops'");
    assertThat(refusal(".iteration,a\n1,0.5\n2,0.1\n1,0.3\n")).contains("comes twice");
    assertThat(refusal(".chain,a\n1,0.5\nNA,0.1\n")).contains("row 3", "chain is missing");
    assertThat(refusal(".chain,.iteration\n1,1\n")).contains("no parameters");
    assertThat(refusal("# cut short\nlp__,a\n0,1\n0\n")).contains("row 4");
    assertThat(refusal("# nothing\n")).contains("no draws");
    assertThat(
            Cli.run("diagnose", write("a.csv", "a,b\n1,2\n"), write("b.csv", "a,c\n1,2\n"))
                .refusal())
        .contains("other parameters");
  }

  @Test
  void infiniteDrawsGiveAWarningAndNoDiagnostics() throws IOException {
    Cli result = Cli.run("diagnose", write("draws.csv", ".chain,a\n1,1\n1,2\n1,Inf\n"), "--json");
    assertThat(result.number("parameters", "a", "q50")).isEqualTo(2);
    assertThat(result.err()).contains("missing or infinite");
  }

  private void assertReadsBothParameters(Cli result) {
    assertThat(((Map<?, ?>) result.json("parameters")).keySet()).hasToString("[a, b]");
    assertThat(result.number("parameters", "a", "ess_bulk"))
        .isEqualTo(new Summariser().summarise(a, 2).essBulk());
    assertThat(result.number("parameters", "b", "rhat"))
        .isEqualTo(new Summariser().summarise(b, 2).rhat());
  }

  private String refusal(String text) throws IOException {
    return Cli.run("diagnose", write("bad.csv", text)).refusal();
  }

  private Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  private static String lines(int count, IntFunction<String> line) {
    return IntStream.range(0, count)
        .mapToObj(i -> line.apply(i) + "\n")
        .collect(Collectors.joining());
  }
}
