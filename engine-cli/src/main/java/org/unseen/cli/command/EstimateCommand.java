package org.unseen.cli.command;

import java.nio.file.Path;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.unseen.SamplingDesign;
import org.unseen.cli.io.TableFiles;
import org.unseen.cli.json.ResultJson;
import org.unseen.cli.terminal.SummaryTables;
import org.unseen.internal.data.Table;
import org.unseen.internal.estimate.Estimates;
import org.unseen.internal.estimate.TwoSamples;
import org.unseen.internal.estimate.UnitSample;
import org.unseen.internal.text.Words;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code unseen estimate}, with a subcommand for each estimator. */
@Command(
    name = "estimate",
    description = "Estimate a population's size from two samples, or a total from a sample.",
    footer = "%nExample:%n  unseen estimate petersen --marked 60 --caught 45 --recaptured 12",
    subcommands = {EstimateCommand.Petersen.class, EstimateCommand.Total.class})
final class EstimateCommand {
  private abstract static class Estimator extends ComputeCommand {
    final void print(String heading, Estimates estimates) {
      if (json()) {
        terminal().printJson(ResultJson.of(spec().name(), estimates));
      } else {
        terminal().print(heading + "\n\n" + SummaryTables.ofEstimates(estimates.parameters()));
      }
      terminal().warn(estimates.warnings());
    }
  }

  @Command(
      name = "petersen",
      description = "Lincoln-Petersen, Chapman and maximum-likelihood estimates from two samples.",
      footer = "%nExample:%n  unseen estimate petersen --marked 60 --caught 45 --recaptured 12")
  static final class Petersen extends Estimator {
    @Option(
        names = "--marked",
        order = 1,
        required = true,
        paramLabel = "N1",
        description = "Animals caught and marked the first time.")
    private int marked;

    @Option(
        names = "--caught",
        order = 2,
        required = true,
        paramLabel = "N2",
        description = "Animals caught the second time, marked or not.")
    private int caught;

    @Option(
        names = "--recaptured",
        order = 3,
        required = true,
        paramLabel = "M2",
        description = "Marked animals among those.")
    private int recaptured;

    @Override
    public void run() {
      print(
          Words.format(
              "Population size from two samples: {} marked, {} caught, {} recaptured",
              marked,
              caught,
              recaptured),
          new TwoSamples(marked, caught, recaptured).estimate());
    }
  }

  @Command(
      name = "total",
      description =
          "Horvitz-Thompson estimate of a total, from units sampled with known probabilities.",
      footer =
          "%nExample:%n  unseen estimate total examples/plots.csv --probability probability --value"
              + " value")
  static final class Total extends Estimator {
    @Parameters(
        paramLabel = "DATA",
        description = "A table with a row for each unit in the sample.")
    private Path data;

    @Option(
        names = "--probability",
        order = 1,
        required = true,
        paramLabel = "COLUMN",
        description = "Each unit's chance of being in the sample.")
    private String probability;

    @Option(
        names = "--value",
        order = 2,
        paramLabel = "COLUMN",
        description = "What to total (default: 1 for each unit, which counts them).")
    private @Nullable String value;

    @Option(
        names = "--design",
        order = 3,
        paramLabel = "independent|simple",
        description = "How units entered the sample (default: independent).")
    private SamplingDesign design = SamplingDesign.INDEPENDENT;

    @Option(
        names = "--sheet",
        order = 4,
        paramLabel = "NAME",
        description = "The sheet to read, if DATA is a workbook.")
    private @Nullable String sheet;

    @Override
    public void run() {
      Table table = TableFiles.read(data, sheet);
      Estimates estimates = UnitSample.of(table, probability, value).estimate(design);
      table.notes().forEach(terminal()::note);
      terminal().warn(table.warnings());
      print(
          Words.format(
              "Horvitz-Thompson {}: {} in the sample, {} design",
              value == null ? "number of units" : "total of " + value,
              Words.count(table.rows(), "unit"),
              design.name().toLowerCase(Locale.ROOT)),
          estimates);
    }
  }
}
