package org.unseen.cli.command;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.unseen.cli.Cli;

/** Fits with smooths, from the command line to what is saved and what is refused. */
class SmoothCommandTest {
  private static final String SMOOTH = "--abundance=~ s(elevation)";
  private static final String INFLATED = "--occupancy=~ forest";

  @TempDir Path scratch;

  private static Cli fit(Path data, String... options) {
    List<Object> words = new ArrayList<>(List.of("fit", "nmixture", data));
    words.addAll(List.of(options));
    return Cli.run(words.toArray());
  }

  private Path save(String name, String... options) {
    Path folder = scratch.resolve(name);
    List<String> words = new ArrayList<>(List.of(options));
    words.addAll(List.of("--detection=~ wind", "--no-check", "--out=" + folder));
    Cli run = fit(Cli.example("hills.csv"), words.toArray(String[]::new));
    assertThat(run.status()).as(run.err()).isZero();
    return folder;
  }

  @ParameterizedTest
  @ValueSource(strings = {"mle", "em", "collapsed --chains=2 --warmup=100 --draws=200"})
  void aSavedFitDrawsItsSmoothAndPredictsThePeak(String method) throws IOException {
    List<String> options = new ArrayList<>(List.of(("--method=" + method).split(" ")));
    options.addAll(List.of(SMOOTH, INFLATED));
    Path folder = save("fit", options.toArray(String[]::new));
    assertThat(folder.resolve("report.html")).content().contains("Abundance: s(elevation)");
    Path sites =
        Files.writeString(scratch.resolve("new.csv"), "site,elevation,forest,wind\na,900,1,0\n");
    List<String> lines = Cli.run("predict", folder, sites).out().lines().toList();
    List<String> header = List.of(lines.get(0).split(","));
    String[] row = lines.get(1).split(",");
    double lower = Double.parseDouble(row[header.indexOf("abundance_lower")]);
    double upper = Double.parseDouble(row[header.indexOf("abundance_upper")]);
    // The truth is 8.2.
    assertThat(lower).isBetween(6.0, 8.2);
    assertThat(upper).isBetween(8.2, 11.0);
  }

  @Test
  void selectPutsTheTrueModelFirst() {
    Path line = save("line", "--method=mle", "--abundance=~ elevation", INFLATED);
    Path plain = save("plain", SMOOTH);
    Path both = save("both", SMOOTH, INFLATED);
    for (String criterion : List.of("marginal", "bic")) {
      String table = Cli.run("select", line, plain, both, "--by", criterion).out();
      assertThat(table.indexOf(both.toString()))
          .isNotNegative()
          .isLessThan(table.indexOf(line.toString()))
          .isLessThan(table.indexOf(plain.toString()));
    }
  }

  @Test
  void whatCannotBeSmoothedIsRefusedWithARemedy() throws IOException {
    Path data =
        Files.writeString(
            scratch.resolve("few.csv"),
            "site,y.1,y.2,habitat,depth\na,1,0,wet,1\nb,2,1,dry,2\nc,0,0,wet,3\nd,3,1,dry,4\n");
    assertThat(fit(data, "--abundance=~ s(habitat)").refusal()).contains("habitat", "factor");
    assertThat(fit(data, "--abundance=~ s(depth)").refusal()).contains("depth", "k=4");
    assertThat(fit(Cli.example("hills.csv"), SMOOTH, "--method=gibbs").refusal())
        .contains("--method collapsed");
  }
}
