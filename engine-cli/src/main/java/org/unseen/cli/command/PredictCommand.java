package org.unseen.cli.command;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.unseen.InputException;
import org.unseen.cli.io.AtomicFiles;
import org.unseen.cli.io.CsvFiles;
import org.unseen.cli.io.TableFiles;
import org.unseen.cli.json.ResultJson;
import org.unseen.cli.output.EstimateTable;
import org.unseen.cli.output.FitFolder;
import org.unseen.cli.output.PredictionTable;
import org.unseen.cli.output.SavedFit;
import org.unseen.internal.check.Forecaster;
import org.unseen.internal.data.Frame;
import org.unseen.internal.data.OccasionGrid;
import org.unseen.internal.data.SurveyData;
import org.unseen.internal.data.Table;
import org.unseen.internal.fit.Execution;
import org.unseen.internal.model.Part;
import org.unseen.internal.reading.Layouts;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code unseen predict}. */
@Command(
    name = "predict",
    description = "Predict abundance, occupancy and detection at new sites, with 95%% intervals.",
    footer = "%nExample:%n  unseen predict fit examples/new-sites.csv --out predictions.csv")
final class PredictCommand extends ComputeCommand {
  private static final int CHARACTERS_PRINTED_AT_ONCE = 1 << 16;

  @Parameters(
      index = "0",
      paramLabel = "FIT_DIR",
      description = "A folder written by 'unseen fit --out'.")
  private Path folder;

  @Parameters(
      index = "1",
      paramLabel = "NEW_DATA",
      description = "A table of the covariates at the new sites.")
  private Path data;

  @Option(
      names = "--part",
      split = ",",
      paramLabel = "NAME",
      description = "Predict only this part, such as occupancy or detection. Repeatable.")
  private List<String> parts = List.of();

  @Option(
      names = "--out",
      paramLabel = "FILE",
      description = "Write the table to a CSV file, not to standard output.")
  private @Nullable Path out;

  @Option(
      names = "--sheet",
      paramLabel = "NAME",
      description = "The sheet to read, if NEW_DATA is a workbook.")
  private @Nullable String sheet;

  @Override
  public void run() {
    SavedFit fit = SavedFit.read(folder);
    Forecaster forecaster = fit.forecaster();
    forecaster.require(parts);
    boolean ofPairs = parts.contains(Part.INTERACTION.key());
    if (ofPairs && Set.copyOf(parts).size() > 1) {
      throw new InputException(
          "--part interaction gives rows for pairs, and the other parts for species. Ask for it alone.");
    }
    Table newData = TableFiles.read(data, sheet);
    SurveyData sites =
        forecaster.seasons().areOccasions()
            ? OccasionGrid.ONCE.over(Frame.of(newData))
            : Layouts.newSites(
                newData, ReadingArguments.reading(spec()), forecaster.visitCovariates());
    if (out != null) {
      AtomicFiles.prepare(out, data);
      ReadingArguments.files(spec()).forEach(joined -> AtomicFiles.prepare(out, joined));
      FitFolder.protect(out);
    }
    Forecaster.Predictions predictions;
    try (Execution execution = execution()) {
      predictions = forecaster.predict(sites, parts, execution);
    }
    List<String> warnings =
        Stream.of(fit.warnings(), sites.warnings(), predictions.warnings())
            .flatMap(List::stream)
            .toList();
    EstimateTable table =
        PredictionTable.of(
            predictions.sites(),
            predictions.quantities().stream()
                .filter(quantity -> quantity.isOfPair() == ofPairs)
                .toList());
    if (out != null) {
      table.write(out);
    }
    if (json()) {
      Map<String, Object> json = new LinkedHashMap<>();
      json.put("format", ResultJson.FORMAT);
      json.put("predictions", IntStream.range(0, table.rows()).mapToObj(table::object).toList());
      json.put("warnings", warnings);
      terminal().printJson(json);
    } else if (out == null) {
      print(table);
    }
    sites.notes().forEach(terminal()::note);
    terminal().warn(warnings);
  }

  private void print(EstimateTable table) {
    StringBuilder text = new StringBuilder(CsvFiles.line(table.header()));
    for (int row = 0; row < table.rows(); row++) {
      text.append(CsvFiles.line(table.row(row)));
      if (text.length() > CHARACTERS_PRINTED_AT_ONCE) {
        terminal().print(text);
        text.setLength(0);
      }
    }
    terminal().print(text);
  }
}
