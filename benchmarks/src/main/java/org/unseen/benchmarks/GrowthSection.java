package org.unseen.benchmarks;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.unseen.cli.io.CsvFiles;

/** The whole command, on surveys of growing size. */
final class GrowthSection extends HeadlineSection {
  private static final int TURNS = 1;
  private static final int VISITS = 4;
  private static final int MEAN = 3;
  private static final List<Integer> SITES = List.of(100, 1000, 10_000, 100_000);
  private static final List<String> METHODS = List.of("collapsed", "mle");

  GrowthSection(boolean brief) {
    super("growth", "Growth with size", brief);
  }

  @Override
  public String method() {
    return """
    The whole command `unseen fit nmixture`, from a cold start and on every core. A simulated site has %d
    visits, about %d animals, two covariates of its own and one of its visits. Small fits take the time
    that Java needs to start. [A million sites](../benchmarks/engine.md#a-million-sites) fit in 2 GB. Turns: %d.
    """
        .formatted(VISITS, MEAN, turns(TURNS));
  }

  @Override
  public List<TableCell> measure(Path scratch) {
    List<TableCell> cells = new ArrayList<>();
    for (int sites : SITES) {
      Path file = scratch.resolve(sites + ".csv");
      CsvFiles.write(file, Surveys.simulate(sites, VISITS, MEAN, Integer.MAX_VALUE).toTable());
      List<Runnable> fits =
          METHODS.stream().<Runnable>map(method -> () -> fit(file, method)).toList();
      if (cells.isEmpty()) {
        // The first run of a build makes its class-data archive.
        fits.get(0).run();
      }
      List<Figure> seconds = Figure.inTurns(turns(TURNS), fits);
      String row = String.format(Locale.ROOT, "%,d sites", sites);
      cells.add(new TableCell(row, "Bayesian", seconds.get(0)));
      cells.add(new TableCell(row, "Likelihood", seconds.get(1)));
    }
    return cells;
  }

  private static void fit(Path file, String method) {
    Launcher.output(
        List.of(
            "fit",
            "nmixture",
            file.toString(),
            "--abundance=" + Surveys.SITE_FORMULA,
            "--detection=" + Surveys.VISIT_FORMULA,
            "--method=" + method));
  }
}
