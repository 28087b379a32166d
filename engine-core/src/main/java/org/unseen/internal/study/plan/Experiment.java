package org.unseen.internal.study.plan;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import org.unseen.InputException;
import org.unseen.internal.data.Dataset;
import org.unseen.internal.data.Table;
import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.model.FitOptions;
import org.unseen.internal.random.Rng;
import org.unseen.internal.simulation.Blueprint;
import org.unseen.internal.simulation.Generator;
import org.unseen.internal.simulation.StudyTable;
import org.unseen.internal.simulation.Truth;
import org.unseen.internal.study.record.FitRecord;

/**
 * A scenario's generator with its fits.
 *
 * @param <D> a data set
 */
public final class Experiment<D> {
  private static final int REHEARSALS = 20;

  private record Trial<D>(String name, long key, StudyTable table, Judge<D> judge) {}

  private final Blueprint blueprint;
  private final Generator<D> generator;
  private final Function<D, Map<String, Table>> tables;
  private final List<Trial<D>> trials = new ArrayList<>();
  private final List<List<String>> expected = new ArrayList<>();

  Experiment(Blueprint blueprint, Generator<D> generator, Function<D, Map<String, Table>> tables) {
    this.blueprint = blueprint;
    this.generator = generator;
    this.tables = tables;
  }

  void add(String name, StudyTable table, Judge<D> judge) {
    trials.add(new Trial<>(name, Digest.of(List.of(name)), table, judge));
  }

  /** Tries each fit on data of this scenario, so that its errors come before any work. */
  void rehearse() {
    trials.forEach(trial -> expected.add(rehearse(trial)));
  }

  private List<String> rehearse(Trial<D> trial) {
    List<String> parameters = List.of();
    List<String> truths = List.of();
    InputException refusal = null;
    int generated = 0;
    for (int attempt = 0; attempt < REHEARSALS && parameters.isEmpty(); attempt++) {
      Rng rng = Rng.seeded(attempt);
      Truth truth = blueprint.truth().draw(rng);
      try {
        D data = generator.generate(truth, rng);
        generated++;
        truths = List.copyOf(truth.values().keySet());
        parameters = trial.judge().rehearse(data, truth);
      } catch (InputException e) {
        refusal = e;
      }
    }
    if (parameters.isEmpty() && refusal != null) {
      throw generated == 0
          ? blueprint
              .truth()
              .section()
              .refuse("", "no data can be simulated from this truth. " + refusal.getMessage())
          : trial
              .table()
              .refuse("name", "the fit '" + trial.name() + "' cannot run. " + refusal.getMessage());
    }
    return parameters.isEmpty() ? truths : parameters;
  }

  /** The names of the fits, in the order of a record. */
  public List<String> fits() {
    return trials.stream().map(Trial::name).toList();
  }

  /** What a fit is expected to report; the true values, if no trial data set could tell. */
  public List<String> parameters(int fit) {
    return expected.get(fit);
  }

  /** Whether some part of the truth is an expression, and so has no coefficients. */
  public boolean isCurved() {
    return blueprint.truth().isCurved();
  }

  Blueprint blueprint() {
    return blueprint;
  }

  List<FitRecord> run(ReplicateStreams streams, Kernels kernels) {
    Rng rng = streams.data();
    Truth truth = blueprint.truth().draw(rng);
    D data;
    try {
      data = generator.generate(truth, rng);
    } catch (InputException e) {
      return Collections.nCopies(trials.size(), FitRecord.failed(String.valueOf(e.getMessage())));
    }
    List<FitRecord> records = new ArrayList<>();
    for (Trial<D> trial : trials) {
      try {
        records.add(trial.judge().judge(data, truth, streams.fitSeed(trial.key()), kernels));
      } catch (CancellationException e) {
        throw e;
      } catch (IllegalArgumentException | IllegalStateException | ArithmeticException e) {
        records.add(FitRecord.failed(Objects.requireNonNullElse(e.getMessage(), e.toString())));
      }
    }
    return records;
  }

  Specimen specimen(ReplicateStreams streams) {
    Rng rng = streams.data();
    Truth truth = blueprint.truth().draw(rng);
    D data = generator.generate(truth, rng);
    Map<String, FitOptions> fits = new LinkedHashMap<>();
    for (Trial<D> trial : trials) {
      FitOptions options = trial.judge().options(streams.fitSeed(trial.key()));
      if (options != null) {
        fits.put(trial.name(), options);
      }
    }
    return new Specimen(tables.apply(data), truth, data instanceof Dataset set ? set : null, fits);
  }
}
