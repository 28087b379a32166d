package org.unseen.internal.study.plan;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.unseen.InputException;
import org.unseen.internal.data.Table;
import org.unseen.internal.random.Rng;
import org.unseen.internal.simulation.Blueprint;
import org.unseen.internal.simulation.StudyTable;
import org.unseen.internal.simulation.Truth;
import org.unseen.internal.simulation.TruthPlan;
import org.unseen.internal.study.supply.Catalogue;
import org.unseen.internal.study.supply.DataRequest;
import org.unseen.internal.study.supply.DataSupply;
import org.unseen.internal.study.supply.SuppliedData;
import org.unseen.internal.text.Words;

/**
 * One scenario's data sets from a {@link DataSupply}.
 *
 * @param <D> a data set
 */
final class SuppliedSource<D> implements DataSource<D> {
  /** A scenario's place in a supply. */
  record Place(DataSupply supply, int scenario, int group) {}

  private final Place place;
  private final TruthPlan plan;
  private final BiFunction<Table, Truth, D> reader;
  private final Map<String, Object> design = new LinkedHashMap<>();

  SuppliedSource(Place place, Blueprint blueprint, BiFunction<Table, Truth, D> reader) {
    this.place = place;
    this.reader = reader;
    plan = blueprint.truth();
    if (place.supply().catalogue().isStored()) {
      refuseSimulation(blueprint);
    }
    OwnGenerator.declare(blueprint)
        .forEach((path, value) -> design.put(path.substring(path.indexOf('.') + 1), value));
  }

  private static void refuseSimulation(Blueprint blueprint) {
    for (String name : List.of("design", "covariates", "violations")) {
      StudyTable table = blueprint.section(name);
      for (String key : table.keys()) {
        throw table.refuse(
            key,
            Words.format(
                "{}: with [data] nothing is simulated, so [{}] has no use. Leave it out. If columns of the data tell scenarios apart, name them in axes.",
                key,
                name));
      }
    }
    StudyTable truth = blueprint.truth().section();
    truth
        .entries()
        .forEach(
            (key, entry) -> {
              if (key.equals("from")
                  || (entry.value() instanceof StudyTable table && table.has("from"))) {
                throw truth.refuse(
                    key,
                    key
                        + ": the truth of data made elsewhere cannot be drawn. Give a number, or a table as truth in [data].");
              }
            });
  }

  @Override
  public Drawn<D> draw(ReplicateStreams streams) {
    DataRequest request = request(streams);
    SuppliedData supplied = place.supply().get(request);
    Truth truth = new Truth();
    request.truth().forEach(truth::put);
    supplied.truth().forEach(truth::put);
    Table table = supplied.table();
    try {
      return new Drawn<>(
          table == null ? null : reader.apply(table, truth), truth, supplied.failure());
    } catch (InputException e) {
      return new Drawn<>(null, truth, String.valueOf(e.getMessage()));
    }
  }

  @Override
  public int trials() {
    Catalogue catalogue = place.supply().catalogue();
    return Math.min(
        place.supply().trials(),
        catalogue.isStored() ? catalogue.groups().get(place.group()).size() : Integer.MAX_VALUE);
  }

  DataRequest request(ReplicateStreams streams) {
    Rng rng = streams.data();
    long seed = rng.nextLong() >>> 11;
    return new DataRequest(
        place.scenario(),
        place.group(),
        streams.replicate(),
        seed,
        Collections.unmodifiableMap(design),
        plan.draw(rng).values());
  }

  String label(int replicate) {
    return place.supply().label(place.group(), replicate);
  }
}
