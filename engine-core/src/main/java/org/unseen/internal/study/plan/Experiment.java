package org.unseen.internal.study.plan;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.unseen.InputException;
import org.unseen.internal.data.Dataset;
import org.unseen.internal.data.Table;
import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.model.FitOptions;
import org.unseen.internal.simulation.Blueprint;
import org.unseen.internal.simulation.StudyTable;
import org.unseen.internal.simulation.Truth;
import org.unseen.internal.study.record.FitRecord;

/**
 * A scenario's source of data with its fits.
 *
 * @param <D> a data set
 */
public final class Experiment<D> {
  private record Trial<D>(String name, long key, StudyTable table, Judge<D> judge) {}

  private final Blueprint blueprint;
  private final DataSource<D> source;
  private final Function<D, Map<String, Table>> tables;
  private final List<Trial<D>> trials = new ArrayList<>();

  private Function<D, List<String>> otherTruths = data -> List.of();
  private final DerivedPlan derived;
  private Contests contests = Contests.NONE;
  private @Nullable Rehearsal rehearsal;

  Experiment(
      Blueprint blueprint,
      DataSource<D> source,
      DerivedPlan derived,
      Function<D, Map<String, Table>> tables) {
    this.blueprint = blueprint;
    this.source = source;
    this.derived = derived;
    this.tables = tables;
  }

  void add(String name, StudyTable table, Judge<D> judge) {
    trials.add(new Trial<>(name, Digest.of(List.of(name)), table, judge));
  }

  void hold(Contests among) {
    contests = among;
  }

  public Contests contests() {
    return contests;
  }

  /** Names what may have a true value although no fit reports it. */
  void allowTruths(Function<D, List<String>> names) {
    otherTruths = names;
  }

  /**
   * Tries each fit on data of this scenario, so that its errors come before any work.
   *
   * @param wanted the true values that should match a parameter
   */
  void rehearse(IntFunction<ReplicateStreams> streams, Collection<String> wanted) {
    Rehearsal tried =
        new Rehearsal(
            source, streams, trials.stream().map(Trial::judge).toList(), otherTruths, wanted);
    rehearsal = tried;
    if (supplied() == null && !tried.failure().isEmpty()) {
      throw blueprint
          .truth()
          .section()
          .refuse("", "no data can be simulated from this truth. " + tried.failure());
    }
    for (int fit = 0; fit < trials.size(); fit++) {
      InputException refusal = tried.refusal(fit);
      if (refusal != null) {
        Trial<D> trial = trials.get(fit);
        throw trial
            .table()
            .refuse("name", "the fit '" + trial.name() + "' cannot run. " + refusal.getMessage());
      }
    }
    tried.release(data -> contests.rehearse(data, tried.known()));
  }

  Rehearsal rehearsal() {
    return Objects.requireNonNull(rehearsal);
  }

  /** Null if the data are simulated. */
  @Nullable SuppliedSource<D> supplied() {
    return source instanceof SuppliedSource<D> supplied ? supplied : null;
  }

  /** The names of the fits, in the order of a record. */
  public List<String> fits() {
    return trials.stream().map(Trial::name).toList();
  }

  /** What a fit is expected to report; the true values, if no trial data set could tell. */
  public List<String> parameters(int fit) {
    return Stream.concat(rehearsal().parameters(fit).stream(), contests.testsOf(fit).stream())
        .toList();
  }

  /** Whether some part of the truth is an expression, and so has no coefficients. */
  public boolean isCurved() {
    return blueprint.truth().isCurved();
  }

  Blueprint blueprint() {
    return blueprint;
  }

  List<FitRecord> run(ReplicateStreams streams, Kernels kernels) {
    DataSource.Drawn<D> drawn = source.draw(streams);
    Truth truth = drawn.truth();
    derived.complete(truth);
    D data = drawn.data();
    if (data == null) {
      return Collections.nCopies(trials.size(), FitRecord.failed(drawn.failure()));
    }
    List<Judge.Verdict> verdicts = new ArrayList<>();
    for (Trial<D> trial : trials) {
      try {
        verdicts.add(trial.judge().judge(data, truth, streams.fitSeed(trial.key()), kernels));
      } catch (CancellationException e) {
        throw e;
      } catch (IllegalArgumentException | IllegalStateException | ArithmeticException e) {
        verdicts.add(
            new Judge.Verdict(
                new ArrayList<>(), Objects.requireNonNullElse(e.getMessage(), e.toString()), null));
      }
    }
    contests.settle(verdicts, kernels);
    List<FitRecord> records = new ArrayList<>();
    verdicts.forEach(verdict -> records.add(verdict.toRecord()));
    return records;
  }

  /** Null if the replicate has none. */
  @Nullable D data(ReplicateStreams streams) {
    return source.draw(streams).data();
  }

  Specimen specimen(ReplicateStreams streams) {
    DataSource.Drawn<D> drawn = source.draw(streams);
    Truth truth = drawn.truth();
    derived.complete(truth);
    D data = drawn.data();
    if (data == null) {
      throw new InputException("This replicate has no data that can be fitted. " + drawn.failure());
    }
    Map<String, FitOptions> fits = new LinkedHashMap<>();
    for (Trial<D> trial : trials) {
      FitOptions options = trial.judge().options(data, streams.fitSeed(trial.key()));
      if (options != null) {
        fits.put(trial.name(), options);
      }
    }
    return new Specimen(tables.apply(data), truth, data instanceof Dataset set ? set : null, fits);
  }
}
