package org.unseen.internal.estimate;

import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.unseen.InputException;
import org.unseen.internal.data.Cells;
import org.unseen.internal.data.Limits;
import org.unseen.internal.data.Table;
import org.unseen.internal.reading.Reading;
import org.unseen.internal.simulation.Blueprint;
import org.unseen.internal.simulation.Generator;
import org.unseen.internal.simulation.Procedure;
import org.unseen.internal.simulation.ReplicateAnalysis;
import org.unseen.internal.simulation.StudyTable;
import org.unseen.internal.simulation.Support;
import org.unseen.internal.simulation.Truth;
import org.unseen.internal.text.Words;

/** Studies the two-sample estimators, with samples of fixed sizes from a closed population. */
public final class PetersenProcedure implements Procedure<TwoSamples> {
  @Override
  public String model() {
    return "petersen";
  }

  @Override
  public Generator<TwoSamples> prepare(Blueprint blueprint) {
    int marked = blueprint.design().integer("marked", 1, Limits.ANIMALS);
    int caught = blueprint.design().integer("caught", 1, Limits.ANIMALS);
    blueprint.truth().declare("N", Support.COUNT);
    return (truth, rng) -> {
      int total = (int) truth.get("N");
      if (total < Math.max(marked, caught)) {
        throw new InputException(
            "A sample of {} cannot come from N = {} animals.", Math.max(marked, caught), total);
      }
      shareSize(truth);
      int recaptured = 0;
      for (int taken = 0; taken < caught; taken++) {
        recaptured += rng.nextInt(total - taken) < marked - recaptured ? 1 : 0;
      }
      return new TwoSamples(marked, caught, recaptured);
    };
  }

  /** Every estimator is judged against N. */
  private static void shareSize(Truth truth) {
    if (!Double.isNaN(truth.find("N"))) {
      List.of("petersen", "chapman", "mle")
          .forEach(estimator -> truth.put(estimator, truth.get("N")));
    }
  }

  @Override
  public BiFunction<Table, Truth, TwoSamples> reader(Blueprint blueprint, Reading reading) {
    return (table, truth) -> {
      shareSize(truth);
      if (table.rows() != 1) {
        throw new InputException(
            "{} has {}. A data set is one row of marked, caught and recaptured.",
            table.source(),
            Words.count(table.rows(), "row"));
      }
      return new TwoSamples(
          count(table, "marked"), count(table, "caught"), count(table, "recaptured"));
    };
  }

  private static int count(Table table, String name) {
    int column = table.require(name);
    double value = Cells.number(table.cell(0, column));
    if (value != (int) value) {
      throw new InputException(
          "{}: {} is not a whole number.",
          table.describeCell(0, column),
          Cells.quote(table.cell(0, column)));
    }
    return (int) value;
  }

  @Override
  public List<String> otherTruths() {
    return List.of("N");
  }

  @Override
  public ReplicateAnalysis<TwoSamples> analysis(StudyTable fit, Blueprint blueprint) {
    return (samples, seed, kernels) -> samples.estimate().findings();
  }

  @Override
  public Map<String, Table> tables(TwoSamples samples) {
    Table.Builder table =
        Table.builder("the simulated samples", List.of("marked", "caught", "recaptured"));
    table.add(
        Integer.toString(samples.marked()),
        Integer.toString(samples.caught()),
        Integer.toString(samples.recaptured()));
    return Map.of("data", table.build());
  }
}
