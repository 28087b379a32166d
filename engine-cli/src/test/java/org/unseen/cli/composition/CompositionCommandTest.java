package org.unseen.cli.composition;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.unseen.cli.Cli;

class CompositionCommandTest {
  private static final Path COUNTS = Cli.example("meadow-counts.csv");
  private static final Path SITES = Cli.example("meadow-sites.csv");

  @TempDir private Path folder;

  private static Cli run(Path counts, Path sites, String formula, Object... more) {
    List<Object> words =
        new ArrayList<>(
            List.of(
                "composition",
                counts,
                "--site-data",
                sites,
                "--formula",
                formula,
                "--resamples=19"));
    words.addAll(List.of(more));
    return Cli.run(words.toArray());
  }

  private Path edited(Path file, String pattern, String replacement) throws IOException {
    return Files.writeString(
        folder.resolve(file.getFileName()),
        Files.readString(file).replaceAll(pattern, replacement));
  }

  /** The statistics are sums over species of the deviances that R's glm gives. */
  @Test
  void poissonStatisticsMatchR() {
    Cli cli =
        run(COUNTS, SITES, "~ block + grazing + offset(log(area))", "--family=poisson", "--json");
    assertThat(cli.number("terms", "block", "statistic")).isCloseTo(1836.2183, within(1e-3));
    assertThat(cli.number("terms", "grazing", "statistic")).isCloseTo(349.6285, within(1e-3));
    assertThat(cli.number("terms", "block", "df")).isEqualTo(36);
    Cli relative = run(COUNTS, SITES, "~ grazing", "--family=poisson", "--site-effects", "--json");
    assertThat(relative.number("terms", "grazing", "statistic")).isCloseTo(142.4502, within(1e-3));
    assertThat(relative.out()).contains("\"species\": null");
  }

  @Test
  void printsTheTermsAndTheirSpecies() {
    assertThat(run(COUNTS, SITES, "~ block * grazing").out())
        .contains("Family:  negbin", "Species, for grazing", "clover")
        .containsPattern("block:grazing +36 +\\d+\\.\\d\\d +[01]\\.\\d{3}");
  }

  @Test
  void aPolynomialIsOneTerm() {
    Cli together = run(COUNTS, SITES, "~ poly(area, 2)", "--json");
    Cli apart = run(COUNTS, SITES, "~ area + I(area^2)", "--json");
    assertThat(together.number("terms", "poly(area, 2)", "statistic"))
        .isCloseTo(
            apart.number("terms", "area", "statistic")
                + apart.number("terms", "I(area^2)", "statistic"),
            within(1e-5));
  }

  @Test
  void anEmptyCellCostsAnInteractionItsDegreesOfFreedom() throws IOException {
    Cli cli = run(COUNTS, edited(SITES, "D,grazed", "D,fenced"), "~ block * grazing", "--json");
    assertThat(cli.number("terms", "block:grazing", "df")).isEqualTo(24);
    assertThat(cli.err()).contains("fewer degrees of freedom");
  }

  @ParameterizedTest
  @CsvSource({"--family=negbin", "--family=hurdle-gamma", "--site-effects"})
  void backEndsAndThreadsGiveTheSameBits(String option) {
    Cli scalar =
        run(COUNTS, SITES, "~ grazing", option, "--backend=scalar", "--threads=1", "--json");
    Cli simd = run(COUNTS, SITES, "~ grazing", option, "--backend=simd", "--threads=2", "--json");
    assertThat(simd.json("terms")).isEqualTo(scalar.json("terms"));
    assertThat(simd.json("coefficients")).isEqualTo(scalar.json("coefficients"));
  }

  @Test
  void sitesAreMatchedByName() throws IOException {
    List<String> lines = new ArrayList<>(Files.readAllLines(SITES));
    Collections.rotate(lines.subList(1, lines.size()), 5);
    Path shuffled = Files.write(folder.resolve("shuffled.csv"), lines);
    assertThat(run(COUNTS, shuffled, "~ grazing", "--json").json("terms"))
        .isEqualTo(run(COUNTS, SITES, "~ grazing", "--json").json("terms"));
  }

  @Test
  void aSiteInOnlyOneFileIsNamed() throws IOException {
    assertThat(run(COUNTS, edited(SITES, "B2,", "B7,"), "~ grazing").refusal())
        .contains("no row for site B2 of " + COUNTS);
    assertThat(run(COUNTS, edited(SITES, "\\z", "B1,B,grazed,9\n"), "~ grazing").refusal())
        .contains("'B1' is also in row 6");
  }

  /** The meadow's counts, after the site data and a column that is no species. */
  private Path oneTable() throws IOException {
    List<String> counts = Files.readAllLines(COUNTS);
    List<String> sites = Files.readAllLines(SITES);
    List<String> lines = new ArrayList<>();
    for (int row = 0; row < counts.size(); row++) {
      String site = sites.get(row);
      lines.add(
          site.substring(0, site.lastIndexOf(','))
              + (row == 0 ? ",sheep" : "," + (3 + row))
              + counts.get(row).substring(counts.get(row).indexOf(',')));
    }
    return Files.write(folder.resolve("one.csv"), lines);
  }

  @Test
  void oneTableGivesWhatTwoDo() throws IOException {
    Path one = oneTable();
    Object wanted = run(COUNTS, SITES, "~ grazing", "--blocks=block", "--json").json("terms");
    Cli alone =
        Cli.run(
            "composition",
            one,
            "--formula=~grazing",
            "--blocks=block",
            "--resamples=19",
            "--column=count=bent:orchid",
            "--json");
    assertThat(alone.json("terms")).isEqualTo(wanted);
    assertThat(alone.json("data", "columns", "unused")).isEqualTo(List.of("sheep"));
    assertThat(run(one, one, "~ sheep", "--json").number("terms", "sheep", "df")).isEqualTo(12);
    assertThat(run(one, one, "~ sheep", "--column=count=sheep:orchid").out())
        .contains("12 species", "covariates = sheep");
  }

  @Test
  void aColumnThatMayBeNoSpeciesIsNotTestedInSilence() throws IOException {
    Path one = oneTable();
    assertThat(Cli.run("composition", one, "--formula=~block+grazing", "--resamples=1").err())
        .containsPattern("sheep.* looks like one.*--column count=");
    Cli shared = run(one, edited(SITES, "area", "sheep"), "~ block + grazing", "--json");
    assertThat(shared.number("terms", "grazing", "df")).isEqualTo(12);
    assertThat(shared.err()).contains("the site data have sheep too");
  }

  @Test
  void aMissingValueIsRefused() throws IOException {
    assertThat(run(edited(COUNTS, "B1,32", "B1,NA"), SITES, "~ grazing").refusal())
        .contains("row 6", "bent", "missing");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          counts  | ~ grazing              | --family=gamma        | row \\d+, column .*hurdle-gamma.*tweedie
          counts  | ~ grazing              | --family=lognormal    | hurdle-lognormal.*tweedie
          biomass | ~ grazing              | --family=negbin       | row \\d+, column .*whole number.*tweedie
          biomass | ~ grazing              | --family=poisson      | whole number.*tweedie
          counts  | ~ site                 | --seed=1              | no residual degrees of freedom. Drop a term
          counts  | ~ 1                    | --seed=1              | no term to test
          counts  | ~ 0 + grazing          | --seed=1              | no intercept
          counts  | ~ s(area)              | --seed=1              | poly
          counts  | ~ area + I(2*area)     | --seed=1              | collinear
          counts  | ~ block + offset(100*area) | --seed=1          | offset\\(log
          counts  | ~ grazing              | --family=negbim       | Did you mean 'negbin'
          counts  | ~ grazing              | --variance-power=1.5  | tweedie or gaussian
          counts  | ~ grazing              | --blocks=site         | nothing to resample
          counts  | ~ grazing              | --clusters=area       | one size
          """)
  void badInputIsRefusedWithTheRemedy(String data, String formula, String option, String pattern) {
    assertThat(run(Cli.example("meadow-" + data + ".csv"), SITES, formula, option).refusal())
        .containsPattern(pattern);
  }

  @Test
  void theFolderHasTheTablesAndAReportInWhichNamesStayText() throws IOException {
    Path out = folder.resolve("out");
    Cli cli =
        run(
            edited(COUNTS, "clover", "<b>clover"),
            SITES,
            "~ block + grazing",
            "--out",
            out,
            "--json");
    assertThat(out.resolve("composition.json")).hasContent(cli.out());
    assertThat(Files.readAllLines(out.resolve("terms.csv")))
        .hasSize(3)
        .startsWith("term,df,statistic,p,failed_resamples");
    assertThat(Files.readAllLines(out.resolve("species.csv")))
        .hasSize(25)
        .startsWith("term,species,statistic,p");
    assertThat(Files.readAllLines(out.resolve("coefficients.csv")))
        .hasSize(13)
        .startsWith("species,Intercept,block[B],block[C],block[D],grazing[grazed],dispersion");
    assertThat(Files.readAllLines(out.resolve("residuals.csv")))
        .hasSize(193)
        .startsWith("site,species,value,mean,variance,residual");
    assertThat(Files.readString(out.resolve("report.html")))
        .contains(
            "Mean and variance of each species",
            "Quantile residuals",
            "observed / expected",
            "&lt;b&gt;clover")
        .doesNotContain("<b>clover", "NaN");
  }

  @Test
  void outReplacesAnEarlierTestButNeitherTheDataNorAnotherReport() throws IOException {
    Path data = Files.copy(COUNTS, folder.resolve("species.csv"));
    assertThat(run(data, SITES, "~ grazing", "--out", folder).refusal()).contains("species.csv");
    assertThat(data).hasSameBinaryContentAs(COUNTS);
    Path out = Files.createDirectory(folder.resolve("out"));
    Path report = Files.writeString(out.resolve("report.html"), "a fit's");
    assertThat(run(COUNTS, SITES, "~ grazing", "--out", out).refusal()).contains("report.html");
    Files.delete(report);
    run(COUNTS, SITES, "~ grazing", "--out", out);
    run(COUNTS, SITES, "~ block", "--out", out);
    assertThat(out.resolve("terms.csv")).content().contains("block").doesNotContain("grazing");
  }

  @Test
  void aTotalRowOfTheSiteDataIsLeftOut() throws IOException {
    Path sites = edited(SITES, "\\z", "Total,,,24\n");
    assertThat(run(COUNTS, sites, "~ area").err()).contains("row 18 is a total");
    assertThat(run(COUNTS, sites, "~ area", "--json").json("terms"))
        .isEqualTo(run(COUNTS, SITES, "~ area", "--json").json("terms"));
  }
}
