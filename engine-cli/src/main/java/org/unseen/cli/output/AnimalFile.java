package org.unseen.cli.output;

import java.nio.file.Path;
import java.util.List;
import org.unseen.internal.check.Forecaster;
import org.unseen.internal.data.CaptureHistories;
import org.unseen.internal.data.Column;
import org.unseen.internal.data.Frame;
import org.unseen.internal.data.OccasionGrid;
import org.unseen.internal.fit.Execution;
import org.unseen.internal.fit.FitResult;
import org.unseen.internal.marked.AnimalKinds;

/**
 * Writes animals.csv: the chances of each kind of marked animal, on each occasion if they change.
 */
final class AnimalFile {
  private AnimalFile() {}

  static void write(Path folder, FitResult fit, Execution execution) {
    if (!(fit.problem().data() instanceof CaptureHistories histories)
        || fit.problem().model().surfaces().isEmpty()) {
      return;
    }
    List<String> variables = fit.problem().options().variables();
    AnimalKinds kinds = new AnimalKinds(histories, variables);
    Frame covariates = kinds.frame().only(variables);
    Forecaster.Predictions chances =
        Forecaster.of(fit).predict(OccasionGrid.ONCE.over(covariates), List.of(), execution);
    EstimateTable table = PredictionTable.of(chances.sites(), chances.quantities());
    int each = table.rows() / kinds.count();
    table.numbers("caught", row -> kinds.animals(row / each));
    for (String name : covariates.names()) {
      Column column = covariates.labels(name);
      table.text(name, row -> column.text(row / each));
    }
    table.write(folder.resolve("animals.csv"));
  }
}
