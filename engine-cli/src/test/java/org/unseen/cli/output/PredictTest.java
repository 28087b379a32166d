package org.unseen.cli.output;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.unseen.cli.output.Fits.number;
import static org.unseen.cli.output.Fits.rows;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.unseen.cli.Cli;

class PredictTest {
  @TempDir Path scratch;

  private Cli predict(Path folder, String table, Object... more) {
    Path data = Fits.write(scratch, "new.csv", table);
    return Cli.run(Stream.concat(Stream.of("predict", folder, data), Stream.of(more)).toArray());
  }

  @ParameterizedTest
  @ValueSource(strings = {"collapsed", "mle"})
  void oneOfTheFittedSitesAloneGetsItsFittedValues(String method) throws IOException {
    Path folder =
        Fits.save(
            scratch,
            "fit",
            "nmixture COUNTS --abundance ~I(scale(elevation)^2)+forest --occupancy ~1 --detection"
                + " ~scale(wind) --no-check --method "
                + method);
    List<String> lines = Files.readAllLines(Fits.COUNTS);
    Map<String, String> predicted =
        rows(predict(folder, lines.get(0) + "\n" + lines.get(2) + "\n").out()).get(0);
    Map<String, String> site = rows(folder.resolve("sites.csv")).get(1);
    for (String column :
        List.of(
            "site",
            "abundance",
            "abundance_lower",
            "occupancy",
            "expected_abundance",
            "expected_abundance_upper")) {
      assertThat(predicted).containsEntry(column, site.get(column));
    }
    assertThat(number(predicted, "expected_abundance")).isLessThan(number(predicted, "abundance"));
    assertThat(predicted)
        .containsEntry(
            "detection.3_upper", rows(folder.resolve("visits.csv")).get(5).get("detection_upper"));
  }

  @Test
  void speciesGetRowsOfTheirOwnAndLevelsAndDatesAreThoseOfTheFit() throws IOException {
    Path folder =
        Fits.save(
            scratch,
            "fit",
            "occupancy COMMUNITY --occupancy ~habitat --detection ~date --no-check");
    List<Map<String, String>> predicted =
        rows(predict(folder, "site,visit,habitat,date\ns1,1,wet,2024-05-16\ns1,2,wet,NA\n").out());
    assertThat(predicted).hasSize(2 * Fits.SPECIES.size());
    assertThat(predicted.get(0))
        .containsAllEntriesOf(rows(folder.resolve("species-sites.csv")).get(0))
        .containsAllEntriesOf(rows(folder.resolve("species-visits.csv")).get(0));
    assertThat(predicted.get(1)).containsEntry("detection", "NA");
    assertThat(predict(folder, "site,habitat\nnew,bog\n").refusal()).contains("bog", "habitat");
  }

  @Test
  void interactingSpeciesGetTheirOccupancyOverAllJointStates() throws IOException {
    Path folder = scratch.resolve("fit");
    Cli fit =
        Fits.fit(
            scratch,
            "occupancy COMMUNITY --interactions --method mle --species wren,<script> --no-check"
                + " --json",
            "--out",
            folder);
    double wren = Math.exp(fit.number("parameters", "occupancy_Intercept[wren]", "estimate"));
    double other = Math.exp(fit.number("parameters", "occupancy_Intercept[<script>]", "estimate"));
    double both =
        wren * other * Math.exp(fit.number("parameters", "interaction[wren:<script>]", "estimate"));
    Map<String, String> predicted = rows(predict(folder, "site\nnew\n").out()).get(0);
    assertThat(number(predicted, "occupancy"))
        .isCloseTo((wren + both) / (1 + wren + other + both), within(1e-10));
    assertThat(number(predicted, "occupancy_lower"))
        .isCloseTo(fit.number("parameters", "occupancy[wren]", "lower"), within(1e-4));
  }

  @Test
  void interactionsThatVaryShapeOccupancyAndArePredictedApart() throws IOException {
    Path folder = scratch.resolve("fit");
    Cli fit =
        Fits.fit(
            scratch,
            "occupancy "
                + Fits.COUNTS.resolveSibling("community.csv")
                + " --species sp03,sp06 --interactions --interaction ~forest --method mle --no-check --json",
            "--out",
            folder);
    double first = Math.exp(fit.number("parameters", "occupancy_Intercept[sp03]", "estimate"));
    double second = Math.exp(fit.number("parameters", "occupancy_Intercept[sp06]", "estimate"));
    double interaction =
        fit.number("parameters", "interaction[sp03:sp06]", "estimate")
            + 0.7 * fit.number("parameters", "interaction_forest[sp03:sp06]", "estimate");
    double both = first * second * Math.exp(interaction);
    List<Map<String, String>> predicted =
        rows(predict(folder, "forest\n0.7\n", "--part", "occupancy").out());
    assertThat(predicted).hasSize(2);
    assertThat(number(predicted.get(0), "occupancy"))
        .isCloseTo((first + both) / (1 + first + second + both), within(1e-10));
    Map<String, String> pair =
        rows(predict(folder, "forest\n0.7\n", "--part", "interaction").out()).get(0);
    assertThat(pair).containsEntry("species", "sp03:sp06");
    assertThat(number(pair, "interaction")).isCloseTo(interaction, within(1e-10));
    assertThat(predict(folder, "forest\n0.7\n", "--part", "interaction,detection").refusal())
        .contains("alone");
    assertThat(rows(folder.resolve("species-pairs.csv"))).hasSize(40);
    assertThat(folder.resolve("report.html"))
        .content()
        .contains(
            "Occupancy and forest", "Interaction and forest", "Interactions at a typical site");
  }

  @Test
  void aSmoothKeepsItsKnotsAndWarnsBeyondItsRange() throws IOException {
    Path folder =
        Fits.save(
            scratch,
            "fit",
            "nmixture COUNTS --abundance ~s(log(elevation),k=4) --method mle --no-check");
    assertThat(folder.resolve("report.html")).content().contains("Abundance: s(log(elevation)");
    Cli within = predict(folder, "elevation\n" + rows(Fits.COUNTS).get(0).get("elevation") + "\n");
    assertThat(rows(within.out()).get(0).get("abundance"))
        .isEqualTo(rows(folder.resolve("sites.csv")).get(0).get("abundance"));
    assertThat(within.err()).doesNotContain("range");
    assertThat(predict(folder, "elevation\n4000\n").err()).contains("outside the fitted range");
  }

  @Test
  void detectionIsOptionalButTheStateIsNot() throws IOException {
    Path folder =
        Fits.save(
            scratch,
            "fit",
            "nmixture COUNTS --abundance ~forest --detection ~wind --method mle --no-check");
    Cli bare = predict(folder, "forest\n0.9\n0.1\n", "--json");
    assertThat((List<?>) bare.json("predictions")).hasSize(2);
    assertThat(bare.err()).contains("Detection is not predicted", "wind");
    assertThat(predict(folder, "wind\n1\n").refusal()).contains("forest");
    assertThat(rows(predict(folder, "wind\n1\n", "--part", "detection").out()).get(0))
        .containsOnlyKeys("site", "detection", "detection_lower", "detection_upper");
    assertThat(predict(folder, "site,forest\nridge,NA\nvale,1\n").refusal())
        .contains("ridge", "forest");
    assertThat(predict(folder, "forest\n1\n", "--part", "occupancy").refusal())
        .contains("abundance");
    assertThat(predict(folder, "forest\n1\n", "--out", scratch.resolve("new.csv")).refusal())
        .contains("replace");
  }

  @Test
  void aFolderThatCannotPredictIsRefused() throws IOException {
    assertThat(predict(scratch, "x\n1\n").refusal()).contains("no saved fit");
    assertThat(
            predict(Fits.save(scratch, "capture", "capture CAPTURES --no-check"), "x\n1\n")
                .refusal())
        .contains("no formula");
    Path folder = Fits.save(scratch, "fit", "nmixture COUNTS --no-check");
    Files.delete(folder.resolve("draws-2.csv"));
    assertThat(predict(folder, "x\n1\n").refusal()).contains("draws", "again");
    String json = Files.readString(folder.resolve("fit.json"));
    Fits.write(folder, "fit.json", json.replace("\"folder_format\": 1", "\"folder_format\": 2"));
    assertThat(predict(folder, "x\n1\n").refusal()).contains("newer release");
    Fits.write(folder, "fit.json", json.replace("\"coefficients\": [ 0", "\"coefficients\": [ 99"));
    assertThat(predict(folder, "x\n1\n").refusal()).contains("damaged", "coefficients");
  }

  @Test
  void predictionsDoNotReplaceTheFilesOfAFit() throws IOException {
    Path folder = Fits.save(scratch, "fit", "nmixture COUNTS --method mle --no-check");
    assertThat(predict(folder, "site\na\n", "--out", folder.resolve("sites.csv")).refusal())
        .contains("belongs to the fit");
    assertThat(predict(folder, "site\na\n", "--out", folder.resolve("new.csv")).status()).isZero();
  }
}
