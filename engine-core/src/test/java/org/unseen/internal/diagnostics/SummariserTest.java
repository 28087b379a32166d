package org.unseen.internal.diagnostics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.unseen.PosteriorSummary;
import org.unseen.internal.random.Rng;

class SummariserTest {
  private static final String POSTERIOR =
      """
      for (line in strsplit(readLines(commandArgs(TRUE)), " ")) {
        x <- matrix(as.numeric(line[-1]), ncol = as.integer(line[1]))
        cat(sprintf("%.17g", c(mean(x), sd(x), quantile(x, c(0.025, 0.5, 0.975)),
          posterior::mcse_mean(x), posterior::rhat(x), posterior::ess_bulk(x), posterior::ess_tail(x))), fill = 999)
      }\
      """;

  private final Summariser summariser = new Summariser();

  @Test
  @Tag("external")
  void matchesRsPosteriorPackage(@TempDir Path folder) throws IOException, InterruptedException {
    List<String> input = new ArrayList<>();
    List<PosteriorSummary> ours = new ArrayList<>();
    for (int[] shape : new int[][] {{4, 250}, {1, 101}, {3, 9}, {2, 14}, {3, 3001}}) {
      for (double correlation : new double[] {-0.8, 0, 0.7, 0.998}) {
        for (int kind = 0; kind < 3; kind++) {
          double[] draws = autoregression(shape[0], shape[1], correlation);
          for (int i = 0; i < draws.length; i++) {
            draws[i] =
                kind == 0
                    ? draws[i]
                    : kind == 1 ? Math.rint(3 * draws[i]) : 1e6 + draws[i] * (1 + i / shape[1]);
          }
          input.add(
              shape[0]
                  + " "
                  + Arrays.stream(draws)
                      .mapToObj(Double::toHexString)
                      .collect(Collectors.joining(" ")));
          ours.add(summariser.summarise(draws, shape[0]));
        }
      }
    }
    Path script = Files.writeString(folder.resolve("oracle.R"), POSTERIOR);
    Process r =
        new ProcessBuilder(
                "Rscript",
                script.toString(),
                Files.write(folder.resolve("draws"), input).toString())
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    List<String> lines =
        new String(r.getInputStream().readAllBytes(), StandardCharsets.UTF_8).lines().toList();
    assertThat(r.waitFor()).as("the exit status of R, which needs the posterior package").isZero();
    assertThat(lines).hasSameSizeAs(ours);
    for (int i = 0; i < lines.size(); i++) {
      PosteriorSummary s = ours.get(i);
      double[] fields = {
        s.mean(),
        s.sd(),
        s.lower(),
        s.median(),
        s.upper(),
        s.mcse(),
        s.rhat(),
        s.essBulk(),
        s.essTail()
      };
      String[] theirs = lines.get(i).replace("NA", "NaN").replace("Inf", "Infinity").split(" ");
      for (int j = 0; j < fields.length; j++) {
        double expected = Double.parseDouble(theirs[j]);
        assertThat(fields[j])
            .as("case %d, field %d", i, j)
            .isCloseTo(
                expected,
                within(Double.isFinite(expected) ? 1e-12 + 1e-7 * Math.abs(expected) : 0));
      }
    }
  }

  @Test
  void theEffectiveSizeOfAnAutoregressionIsKnown() {
    for (double correlation : new double[] {-0.3, 0, 0.9, 0.99}) {
      PosteriorSummary summary = summariser.summarise(autoregression(4, 50_000, correlation), 4);
      double expected = 200_000 * (1 - correlation) / (1 + correlation);
      assertThat(summary.essBulk() / expected).isBetween(0.8, 1.2);
      assertThat(summary.mcse() * Math.sqrt(expected) / summary.sd()).isBetween(0.9, 1.1);
      assertThat(Convergence.warnings(Map.of("x", summary), 4)).isEmpty();
    }
  }

  @Property(seed = "1", tries = 100)
  void theSortAgreesWithTheJdks(
      @ForAll @IntRange(min = 1, max = 12_000) int n, @ForAll @IntRange(max = 60) int tightness) {
    Rng rng = Rng.keyed(n, tightness);
    double[] values = new double[n];
    Arrays.setAll(
        values,
        i ->
            rng.nextInt(20) == 0
                ? Math.scalb(rng.normal(), rng.nextInt(900))
                : rng.nextInt(4) - 1 + Math.scalb(rng.normal(), -tightness));
    double[] sorted = new double[n];
    int[] order = new int[n];
    new RadixOrder(n).sort(values, sorted, order);
    assertThat(Arrays.mismatch(sorted, Arrays.stream(values).sorted().toArray())).isEqualTo(-1);
    assertThat(
            Arrays.mismatch(
                sorted, Arrays.stream(order).distinct().mapToDouble(i -> values[i]).toArray()))
        .isEqualTo(-1);
  }

  @Test
  void aWorkspaceRemembersNothing() {
    double[] draws = autoregression(4, 1000, 0.5);
    summariser.summarise(autoregression(4, 1000, 0.999), 4);
    assertThat(summariser.summarise(draws, 4)).isEqualTo(new Summariser().summarise(draws, 4));
  }

  @Test
  void otherLevelsMoveTheInterval() {
    PosteriorSummary summary = summariser.summarise(new double[] {5, 1, 4, 2, 3}, 1, 0.75);
    assertThat(List.of(summary.lower(), summary.median(), summary.upper()))
        .containsExactly(1.5, 3.0, 4.5);
  }

  @Test
  void aConstantHasNoDiagnosticsAndNoWarning() {
    double[] draws = new double[400];
    Arrays.fill(draws, 0.1);
    PosteriorSummary summary = summariser.summarise(draws, 4);
    assertThat(summary)
        .isEqualTo(
            new PosteriorSummary(
                0.1, 0, 0.1, 0.1, 0.1, Double.NaN, Double.NaN, Double.NaN, Double.NaN));
    assertThat(Convergence.warnings(Map.of("x", summary), 4)).isEmpty();
  }

  @Test
  void eachKindOfTroubleIsNamed() {
    double[] stuck = new double[200];
    Arrays.fill(stuck, 0, 100, 1);
    assertThat(warnings(stuck, 2)).contains("not converged", "x (infinite)");
    assertThat(warnings(autoregression(4, 500, 0.99), 4))
        .contains("R-hat is above 1.01 for x (1.", "below 400");
    assertThat(warnings(new double[] {1, 2, 3, 4}, 4)).contains("too few draws");
    assertThat(warnings(new double[] {1}, 1)).contains("too few draws");
    stuck[7] = Double.POSITIVE_INFINITY;
    assertThat(warnings(stuck, 2)).contains("missing or infinite");
    stuck[7] = Double.NaN;
    assertThat(summariser.summarise(stuck, 2).median()).isNaN();
  }

  private String warnings(double[] draws, int chains) {
    return String.join(
        " ", Convergence.warnings(Map.of("x", summariser.summarise(draws, chains)), chains));
  }

  private static double[] autoregression(int chains, int length, double correlation) {
    Rng rng = Rng.keyed(3, chains, length);
    double[] draws = new double[chains * length];
    for (int i = 0; i < draws.length; i++) {
      draws[i] =
          i % length == 0
              ? rng.normal() / Math.sqrt(1 - correlation * correlation)
              : correlation * draws[i - 1] + rng.normal();
    }
    return draws;
  }
}
