package org.unseen.cli.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.unseen.cli.Cli;
import org.unseen.internal.math.Portable;

class SeasonsCommandTest {
  private static final Path YEARS = Cli.example("years.csv");

  @TempDir Path folder;

  private static Cli fit(Object... more) {
    List<Object> words =
        new ArrayList<>(List.of("fit", "occupancy", YEARS, "--method", "mle", "--json"));
    words.addAll(List.of(more));
    return Cli.run(words.toArray());
  }

  private static double estimate(Cli fit, String name) {
    return fit.number("parameters", name, "estimate");
  }

  private List<Map<?, ?>> predict(String table, Object... more) throws IOException {
    List<Object> words =
        new ArrayList<>(
            List.of(
                "predict",
                folder.resolve("fit"),
                Files.writeString(folder.resolve("new.csv"), table),
                "--json"));
    words.addAll(List.of(more));
    return ((List<?>) Cli.run(words.toArray()).json("predictions"))
        .stream().<Map<?, ?>>map(row -> (Map<?, ?>) row).toList();
  }

  @Test
  void stackedSeasonsAreTheClosedModelOfEachSiteInEachYear() {
    Cli stacked = fit("--column", "season=year", "--occupancy", "~ forest + year");
    Cli byHand = fit("--column", "site=site,year", "--occupancy", "~ forest + year");
    assertThat(stacked.number("log_likelihood"))
        .isCloseTo(byHand.number("log_likelihood"), within(1e-8));
    double total =
        IntStream.rangeClosed(2019, 2024)
            .mapToDouble(year -> estimate(stacked, "occupied[" + year + "]"))
            .sum();
    assertThat(total).isCloseTo(estimate(byHand, "occupied"), within(1e-4));
    assertThat(Math.pow(estimate(stacked, "growth"), 5))
        .isCloseTo(
            estimate(stacked, "mean_occupancy[2024]") / estimate(stacked, "mean_occupancy[2019]"),
            within(1e-9));
  }

  @Test
  void aTrendGoesOnFromTheFitsOwnCalendar() throws IOException {
    Cli fit =
        fit(
            "--column",
            "season=year",
            "--occupancy",
            "~ season",
            "--out",
            folder.resolve("fit"),
            "--no-check");
    List<Map<?, ?>> rows = predict("site,year\nA,2026\nA,2027\n", "--column", "season=year");
    assertThat(rows).map(row -> String.valueOf(row.get("season"))).containsExactly("2026", "2027");
    double linear = estimate(fit, "occupancy_Intercept") + 8 * estimate(fit, "occupancy_season");
    assertThat((Double) rows.get(0).get("occupancy"))
        .isCloseTo(Portable.logistic(linear), within(1e-9));
  }

  @Test
  void aDynamicFitIsProjectedStepByStep() throws IOException {
    Cli fit =
        fit(
            "--column",
            "season=year",
            "--colonisation",
            "~ forest",
            "--out",
            folder.resolve("fit"),
            "--no-check");
    assertThat(predict("site,forest\nA,0.5\n")).hasSize(6);
    List<Map<?, ?>> rows = predict("site,forest\nA,0.5\n", "--seasons", 9);
    double gain =
        Portable.logistic(
            estimate(fit, "colonisation_Intercept") + 0.5 * estimate(fit, "colonisation_forest"));
    double loss = Portable.logistic(estimate(fit, "extinction_Intercept"));
    double occupancy = Portable.logistic(estimate(fit, "occupancy_Intercept"));
    for (int t = 0; t < 9; t++) {
      assertThat(rows.get(t).get("season")).isEqualTo(Integer.toString(2019 + t));
      assertThat((Double) rows.get(t).get("occupancy")).isCloseTo(occupancy, within(1e-9));
      occupancy = occupancy * (1 - loss) + (1 - occupancy) * gain;
    }
    List<Map<?, ?>> later =
        predict("site,year,forest\nA,2026,0.5\nA,2027,0.5\n", "--column", "season=year");
    assertThat(later.get(8).get("occupancy")).isEqualTo(rows.get(8).get("occupancy"));
    assertThat(Files.readAllLines(folder.resolve("fit/seasons.csv"))).hasSize(1 + 80 * 6);
    assertThat(Files.readString(folder.resolve("fit/report.html")))
        .contains("Mean occupancy", "changes by a factor of");
  }

  @Test
  void aCommunityCannotUseSeasons() throws IOException {
    Path table =
        Files.writeString(
            folder.resolve("two.csv"),
            "species,site,year,visit,y\na,1,1,1,1\na,1,2,1,0\nb,1,1,1,0\nb,1,2,1,1\n");
    assertThat(Cli.run("fit", "occupancy", table, "--column", "season=year").refusal())
        .contains("2 seasons", "--species");
  }
}
