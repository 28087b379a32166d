package org.unseen.cli.composition;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.unseen.TermTest;
import org.unseen.cli.io.AtomicFiles;
import org.unseen.cli.io.CsvFiles;
import org.unseen.cli.io.ResultFolder;
import org.unseen.cli.json.Json;
import org.unseen.internal.composition.FittedModel.Cell;
import org.unseen.internal.data.Cells;

/** Writes the folder of {@code unseen composition --out}. */
public final class CompositionFolder {
  public static final String REPORT = "report.html";

  private static final String MANIFEST = "composition.json";
  private static final ResultFolder.Kind KIND =
      new ResultFolder.Kind(
          "composition test",
          List.of(MANIFEST),
          Pattern.compile(
              "composition\\.json|report\\.html|(terms|species|coefficients|residuals)\\.csv"));

  private CompositionFolder() {}

  public static ResultFolder open(Path folder, List<Path> inputs) {
    return ResultFolder.open(folder, KIND, inputs.toArray(Path[]::new));
  }

  public static void write(Path folder, CompositionRun run) {
    AtomicFiles.write(folder.resolve(MANIFEST), Json.write(CompositionJson.of(run)));
    writeTests(folder, run.outcome().terms());
    List<String> header = run.coefficientHeader();
    CsvFiles.write(folder.resolve("coefficients.csv"), header, run.coefficientRows(Cells::text));
    List<Cell> cells = run.outcome().model().cells(run.options().seed());
    CsvFiles.write(
        folder.resolve("residuals.csv"),
        List.of("site", "species", "value", "mean", "variance", "residual"),
        cells.size(),
        row -> residualRow(cells.get(row)));
    AtomicFiles.write(folder.resolve(REPORT), CompositionReport.html(run, cells));
  }

  private static void writeTests(Path folder, List<TermTest> terms) {
    List<List<String>> byTerm = new ArrayList<>();
    List<List<String>> bySpecies = new ArrayList<>();
    for (TermTest term : terms) {
      byTerm.add(
          List.of(
              term.term(),
              Integer.toString(term.df()),
              Cells.text(term.statistic()),
              Cells.text(term.p()),
              Integer.toString(term.failedResamples())));
      for (TermTest.Species species : term.species()) {
        bySpecies.add(
            List.of(
                term.term(),
                species.name(),
                Cells.text(species.statistic()),
                Cells.text(species.p())));
      }
    }
    CsvFiles.write(
        folder.resolve("terms.csv"),
        List.of("term", "df", "statistic", "p", "failed_resamples"),
        byTerm);
    CsvFiles.write(
        folder.resolve("species.csv"), List.of("term", "species", "statistic", "p"), bySpecies);
  }

  private static List<String> residualRow(Cell cell) {
    return List.of(
        cell.site(),
        cell.species(),
        Cells.text(cell.value()),
        Cells.text(cell.mean()),
        Cells.text(cell.variance()),
        Cells.text(cell.residual()));
  }
}
