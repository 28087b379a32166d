package org.unseen.internal.study.plan;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.unseen.InputException;
import org.unseen.internal.data.Dataset;
import org.unseen.internal.simulation.Truth;

/** What trying a scenario's fits on a few data sets has shown, before any work. */
final class Rehearsal {
  private static final int ENOUGH = 20;

  private final List<List<String>> reported = new ArrayList<>();
  private final Map<Integer, InputException> refusals = new TreeMap<>();
  private final Set<String> known = new LinkedHashSet<>();
  private final Set<String> truths = new LinkedHashSet<>();
  private final List<String> warnings = new ArrayList<>();
  private String failure = "";
  private int read;
  private @Nullable Dataset fitForAll;

  /**
   * Goes on until every fit has run, as a first data set may lack detections or a factor's level.
   *
   * @param others names that may have a true value although no fit reports them
   * @param wanted the names that some fit should know
   */
  <D> Rehearsal(
      DataSource<D> source,
      IntFunction<ReplicateStreams> streams,
      List<Judge<D>> fits,
      Function<D, List<String>> others,
      Collection<String> wanted) {
    fits.forEach(fit -> reported.add(List.of()));
    for (int replicate = 1;
        replicate <= source.trials()
            && read < ENOUGH
            && (reported.contains(List.of()) || !known.containsAll(wanted));
        replicate++) {
      DataSource.Drawn<D> drawn = source.draw(streams.apply(replicate));
      D data = drawn.data();
      truths.addAll(drawn.truth().values().keySet());
      if (data == null) {
        failure = failure.isEmpty() ? drawn.failure() : failure;
        continue;
      }
      if (read++ == 0 && data instanceof Dataset set) {
        warnings.addAll(set.warnings());
      }
      boolean allRan = true;
      for (int fit = 0; fit < fits.size(); fit++) {
        allRan &= tryFit(fit, fits.get(fit), data, drawn.truth());
      }
      if (allRan && fitForAll == null && data instanceof Dataset set) {
        fitForAll = set;
      }
      known.addAll(others.apply(data));
    }
  }

  private <D> boolean tryFit(int fit, Judge<D> judge, D data, Truth truth) {
    try {
      List<String> names = judge.rehearse(data, truth);
      known.addAll(names);
      if (reported.get(fit).isEmpty()) {
        reported.set(fit, names);
      }
      return !names.isEmpty();
    } catch (InputException e) {
      refusals.putIfAbsent(fit, e);
      return false;
    }
  }

  /** Hands over a data set that every fit could take, if there was one, and forgets it. */
  void release(Consumer<Dataset> use) {
    if (fitForAll != null) {
      use.accept(fitForAll);
      fitForAll = null;
    }
  }

  /** What a fit will report; the true values, if no data set could tell. */
  List<String> parameters(int fit) {
    return reported.get(fit).isEmpty() ? List.copyOf(truths) : reported.get(fit);
  }

  /** Why a fit could run on no data set; null if it could, or if none could tell. */
  @Nullable InputException refusal(int fit) {
    return reported.get(fit).isEmpty() ? refusals.get(fit) : null;
  }

  /** Why there was no data set to try; empty if there was one, or if none was asked for. */
  String failure() {
    return read == 0 ? failure : "";
  }

  /** Every name that some fit gave. */
  Set<String> known() {
    return known;
  }

  /** What may be wrong with the first data set. */
  List<String> warnings() {
    return warnings;
  }
}
