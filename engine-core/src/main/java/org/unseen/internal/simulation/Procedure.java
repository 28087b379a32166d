package org.unseen.internal.simulation;

import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.unseen.internal.data.Table;
import org.unseen.internal.reading.Reading;

/**
 * A subject of studies that is not a model of {@code unseen fit}, such as an estimator or a test.
 * It brings its own data and its own analysis, and is registered in {@code Simulators}.
 *
 * @param <D> a data set
 */
public interface Procedure<D> {
  /** The value of {@code model} in a study file. */
  String model();

  /** As {@link Simulator#prepare}. */
  Generator<D> prepare(Blueprint blueprint);

  /** Reads data sets made elsewhere, each one table, and may complete their truth. */
  BiFunction<Table, Truth, D> reader(Blueprint blueprint, Reading reading);

  /** The true values that such data sets may have, beside those named as its findings are. */
  default List<String> otherTruths() {
    return List.of();
  }

  /** Reads one {@code [[fit]]}. Asking for a key is what declares it. */
  ReplicateAnalysis<D> analysis(StudyTable fit, Blueprint blueprint);

  /** A data set as the tables that its command reads, by the stem of the file's name. */
  Map<String, Table> tables(D data);
}
