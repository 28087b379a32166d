package org.unseen.internal.simulation;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.unseen.internal.data.Axis;
import org.unseen.internal.data.CaptureHistories;
import org.unseen.internal.data.CaptureRows;
import org.unseen.internal.data.Table;
import org.unseen.internal.formula.Variable;
import org.unseen.internal.model.Surface;

/** The covariates of a pilot's marked animals, as a study reads them. */
record PilotAnimals(CaptureRows records, List<Variable> variables) {
  static PilotAnimals of(CaptureHistories data, List<Surface> surfaces) {
    Map<String, Variable> variables = new LinkedHashMap<>();
    for (Surface surface : surfaces) {
      for (Variable variable : surface.design().recipe().variables()) {
        if (variable.axis() == Axis.SITE) {
          variables.putIfAbsent(variable.name(), variable);
        }
      }
    }
    return new PilotAnimals(data.records(), List.copyOf(variables.values()));
  }

  /** A row for each animal. */
  Table table() {
    int[] caught = records.caught();
    List<IntFunction<String>> columns =
        variables.stream()
            .map(variable -> PilotCovariates.cells(records.covariates(), variable, caught))
            .toList();
    List<String> header = variables.stream().map(Variable::name).toList();
    Table.Builder table = Table.builder("the pilot's animals", header);
    for (int row : caught) {
      List<String> cells = columns.stream().map(column -> column.apply(row)).toList();
      for (int copy = 0; copy < records.animals(row); copy++) {
        table.add(cells);
      }
    }
    return table.build();
  }
}
