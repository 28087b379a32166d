package org.unseen.cli.command;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.unseen.cli.Cli;

/** What the commands make of people's files, and what they say about it. */
class FieldFilesTest {
  @TempDir private Path folder;

  /** A workbook with a sheet for each of these examples, and a footer on each. */
  private Path workbook(String... examples) throws IOException {
    Path file = folder.resolve("field.xlsx");
    try (OutputStream out = Files.newOutputStream(file);
        Workbook workbook = new Workbook(out, "test", "1.0")) {
      for (String example : examples) {
        Worksheet sheet = workbook.newWorksheet(example);
        List<String> lines = Files.readAllLines(Cli.example(example + ".csv"));
        for (int row = 0; row < lines.size(); row++) {
          String[] cells = lines.get(row).split(",", -1);
          for (int column = 0; column < cells.length; column++) {
            sheet.value(row, column, cells[column]);
          }
        }
        sheet.value(lines.size() + 1, 0, "Entered in spring");
      }
    }
    return file;
  }

  private static Cli fit(Path data, Object... more) {
    return Cli.run(
        Stream.concat(
                Stream.of("fit", "nmixture", data, "--method", "mle", "--json"), Stream.of(more))
            .toArray());
  }

  @Test
  void fitAndPredictReadTheSheetThatIsNamed() throws IOException {
    Path book = workbook("detections", "counts", "new-sites");
    Path saved = folder.resolve("fit");
    Cli chosen = fit(book, "--sheet", "Counts", "--no-check", "--out", saved);
    assertThat(chosen.json("parameters"))
        .isEqualTo(fit(Cli.example("counts.csv")).json("parameters"));
    assertThat(chosen.number("data", "sites")).isEqualTo(150);
    assertThat(Files.readString(saved.resolve("fit.json"))).contains("--sheet Counts");
    assertThat(fit(book).json("data", "notes").toString())
        .contains("counts", "new-sites", "only 'detections' was read");

    Cli predicted = Cli.run("predict", saved, book, "--sheet", "new-sites");
    assertThat(predicted.out())
        .contains("clearing")
        .isEqualTo(Cli.run("predict", saved, Cli.example("new-sites.csv")).out());
    assertThat(predicted.err()).contains("footer");
  }

  @Test
  void compositionTakesBothTablesFromOneWorkbook() throws IOException {
    Path book = workbook("plots", "meadow-sites", "meadow-counts");
    Cli sheets =
        Cli.run(
            "composition",
            book,
            "--sheet=meadow-counts",
            "--site-data",
            book,
            "--site-data-sheet=meadow-sites",
            "--formula=~ grazing",
            "--resamples=9",
            "--json");
    Cli files =
        Cli.run(
            "composition",
            Cli.example("meadow-counts.csv"),
            "--site-data",
            Cli.example("meadow-sites.csv"),
            "--formula=~ grazing",
            "--resamples=9",
            "--json");
    assertThat(sheets.json("terms")).isEqualTo(files.json("terms"));
    assertThat(sheets.json("data", "notes").toString()).contains("(sheet meadow-sites)");
  }

  @Test
  void aSheetThatIsNotThereIsRefused() throws IOException {
    Path book = workbook("counts", "plots");
    assertThat(
            Cli.run("estimate", "total", book, "--probability=probability", "--sheet=plot")
                .refusal())
        .contains("no sheet 'plot'", "plots");
    assertThat(fit(Cli.example("counts.csv"), "--sheet", "counts").refusal())
        .contains("not an .xlsx workbook");
  }

  @Test
  void theOriginOfDatesIsANoteAndNoWarning() throws IOException {
    List<String> lines = Files.readAllLines(Cli.example("counts.csv"));
    StringBuilder text = new StringBuilder(lines.get(0) + ",day\n");
    for (int row = 1; row < lines.size(); row++) {
      text.append(lines.get(row)).append(",2024-05-").append(10 + row % 20).append('\n');
    }
    Cli fit = fit(Files.writeString(folder.resolve("dated.csv"), text), "--detection", "~ day");
    assertThat(fit.json("data", "notes").toString()).contains("day 1 is 2024-01-01");
    assertThat((List<?>) fit.json("warnings")).isEmpty();
  }

  @Test
  void aBoundSaysWhetherItWasChosen() {
    Path data = Cli.example("captures.csv");
    assertThat(Cli.run("fit", "capture", data).out())
        .containsPattern("max animals: \\d+ \\(chosen from the data\\)");
    assertThat(Cli.run("fit", "capture", data, "--max-animals=500").out())
        .contains("max animals: 500\n")
        .doesNotContain("chosen");
  }

  @Test
  void aLevelThatMayBeATypoIsNoted() throws IOException {
    Path sites = folder.resolve("sites.csv");
    String clean = Files.readString(Cli.example("meadow-sites.csv"));
    Object[] command = {
      "composition",
      Cli.example("meadow-counts.csv"),
      "--site-data",
      sites,
      "--formula=~ grazing",
      "--resamples=9"
    };
    Files.writeString(sites, clean);
    assertThat(Cli.run(command).out()).contains("grazing").doesNotContain("spelling");
    Files.writeString(sites, clean.replaceFirst("fenced", "fencde"));
    assertThat(Cli.run(command).out()).contains("A1", "only one where grazing is 'fencde'");
    Files.writeString(sites, clean.replaceFirst("fenced", "\uff46enced"));
    assertThat(Cli.run(command).refusal()).contains("another spelling");
  }

  @Test
  void theReportNamesThePairsThatInteract() throws IOException {
    StringBuilder text = new StringBuilder("species,site,y.1,y.2,y.3\n");
    for (int site = 0; site < 120; site++) {
      boolean[] present = {site % 2 == 0, site % 2 == 0 ^ site % 7 == 0, site % 5 < 2};
      for (int species = 0; species < present.length; species++) {
        String visits = site % 3 == species ? "0,1,1" : "1,1,1";
        text.append("ABC".charAt(species)).append(',').append(site).append(',');
        text.append(present[species] ? visits : "0,0,0").append('\n');
      }
    }
    Path data = Files.writeString(folder.resolve("pairs.csv"), text);
    Path out = folder.resolve("pairs");
    Cli.run("fit", "occupancy", data, "--interactions", "--method=mle", "--no-check", "--out", out);
    assertThat(Files.readString(out.resolve("report.html")))
        .contains("A:B share sites more often", "No other pair")
        .doesNotContain("log for abundance");
  }

  @Test
  void maximumLikelihoodSaysWhichOptionsItIgnores() {
    assertThat(fit(Cli.example("counts.csv"), "--draws", 50, "--chains", 2).err())
        .contains("warning: Maximum likelihood", "--chains", "--draws")
        .doesNotContain("--thin");
  }
}
