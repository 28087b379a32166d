package org.unseen.cli.command;

import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.unseen.InputException;
import org.unseen.cli.composition.CommunityTables;
import org.unseen.cli.composition.CompositionFolder;
import org.unseen.cli.composition.CompositionJson;
import org.unseen.cli.composition.CompositionRun;
import org.unseen.cli.composition.CompositionText;
import org.unseen.cli.io.ResultFolder;
import org.unseen.cli.io.TableFiles;
import org.unseen.internal.composition.CompositionAnalysis;
import org.unseen.internal.composition.CompositionOptions;
import org.unseen.internal.composition.CompositionOutcome;
import org.unseen.internal.data.Orientation;
import org.unseen.internal.data.SpeciesMatrix;
import org.unseen.internal.fit.Execution;
import org.unseen.internal.formula.Formula;
import org.unseen.internal.reading.ReadingOption;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code unseen composition}. */
@Command(
    name = "composition",
    description = "Test whether community composition changes, for counts, cover or biomass.",
    footer =
        "%nExample:%n  unseen composition examples/meadow-counts.csv"
            + " --site-data examples/meadow-sites.csv \\%n    --formula '~ block + grazing'")
final class CompositionCommand extends ComputeCommand {

  @Parameters(
      paramLabel = "COUNTS",
      description = "A table of sites and species, with or without the covariates.")
  private Path counts;

  @Option(
      names = "--site-data",
      order = 1,
      paramLabel = "FILE",
      description = "A row for each site, with its name and covariates, if COUNTS lacks them.")
  private @Nullable Path siteData;

  @Option(
      names = "--formula",
      order = 2,
      required = true,
      paramLabel = "F",
      description = "The terms to test, in order, and any offset(log(effort)).")
  private String formula;

  @Option(
      names = "--family",
      order = 3,
      paramLabel = "NAME",
      description =
          "negbin (the default), poisson, binomial, gaussian, lognormal, gamma, hurdle-lognormal,"
              + " hurdle-gamma or tweedie.")
  private String family = "negbin";

  @Option(
      names = "--variance-power",
      order = 4,
      paramLabel = "P",
      description =
          "The power of the mean in the variance, for tweedie (default: estimated) or gaussian.")
  private @Nullable Double variancePower;

  @Option(
      names = "--site-effects",
      order = 5,
      description = "Give each site an effect of its own, to test relative abundance alone.")
  private boolean siteEffects;

  @Option(
      names = "--blocks",
      order = 6,
      paramLabel = "COLUMN",
      description = "Permute sites within these groups, such as plots that were revisited.")
  private @Nullable String blocks;

  @Option(
      names = "--clusters",
      order = 7,
      paramLabel = "COLUMN",
      description = "Permute these groups of sites whole.")
  private @Nullable String clusters;

  @Option(
      names = "--resamples",
      order = 8,
      paramLabel = "B",
      description = "Resamples for each term (default: ${DEFAULT-VALUE}).")
  private int resamples = CompositionOptions.DEFAULT_RESAMPLES;

  @Option(
      names = "--rows",
      order = 9,
      paramLabel = "sites|species",
      description =
          "What the rows of COUNTS are (default: as its first header cell says, or else sites).")
  private @Nullable String rows;

  @Option(
      names = "--seed",
      order = 10,
      paramLabel = "N",
      description = "The seed of the resamples (default: ${DEFAULT-VALUE}).")
  private long seed = CompositionOptions.DEFAULT_SEED;

  @Option(
      names = "--out",
      order = 11,
      paramLabel = "DIR",
      description = "Write a report, tables and the JSON result to this folder.")
  private @Nullable Path out;

  @Option(
      names = "--sheet",
      order = 12,
      paramLabel = "NAME",
      description = "The sheet to read, if COUNTS is a workbook.")
  private @Nullable String sheet;

  @Option(
      names = "--site-data-sheet",
      order = 13,
      paramLabel = "NAME",
      description = "The sheet to read, if the site data are in a workbook.")
  private @Nullable String siteDataSheet;

  static CommandSpec withReading() {
    return ReadingArguments.addTo(
        CommandSpec.forAnnotatedObject(new CompositionCommand()),
        ReadingOption.COLUMN,
        ReadingOption.BLANK);
  }

  @Override
  public void run() {
    long start = System.nanoTime();
    CompositionOptions options =
        new CompositionOptions(
            Formula.parse(formula),
            CompositionOptions.family(family),
            variancePower == null ? OptionalDouble.empty() : OptionalDouble.of(variancePower),
            siteEffects,
            blocks,
            clusters,
            resamples,
            seed);
    if (siteData == null && siteDataSheet != null) {
      throw new InputException("--site-data-sheet needs --site-data, which names the workbook.");
    }
    CommunityTables data =
        CommunityTables.read(
            TableFiles.read(counts, sheet),
            ReadingArguments.reading(spec(), name -> TableFiles.read(Path.of(name), siteDataSheet)),
            rows == null ? null : Orientation.parse(rows),
            options);
    SpeciesMatrix matrix = data.matrix();
    try (Execution execution = execution()) {
      CompositionAnalysis analysis =
          new CompositionAnalysis(matrix, matrix.covariates(), options, execution.kernels());
      List<Path> inputs = ReadingArguments.files(spec());
      inputs.add(TableFiles.fileOf(counts));
      ResultFolder folder = out == null ? null : CompositionFolder.open(out, inputs);
      CompositionOutcome outcome = analysis.run(execution.scheduler(), execution.progress());
      double seconds = (System.nanoTime() - start) / 1e9;
      present(
          new CompositionRun(
              matrix, data.warnings(), options, outcome, execution.kernels().name(), seconds),
          folder);
    }
  }

  /** Prints first, so that a folder that cannot be written does not cost the result. */
  private void present(CompositionRun run, @Nullable ResultFolder folder) {
    if (json()) {
      terminal().printJson(CompositionJson.of(run));
    } else {
      terminal().print(CompositionText.of(run));
    }
    terminal().warn(run.warnings());
    if (out != null && folder != null) {
      folder.replace(stage -> CompositionFolder.write(stage, run));
      terminal().note("Wrote " + out.resolve(CompositionFolder.REPORT) + " and its tables.");
    }
  }
}
