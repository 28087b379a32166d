package org.unseen.internal.fit;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.unseen.InputException;
import org.unseen.internal.data.Dataset;
import org.unseen.internal.model.FitOptions;
import org.unseen.internal.model.Option;

/**
 * A separate fit for each group of some data. Each has the bits that its data would give alone, and
 * one that is refused costs the others nothing.
 *
 * @param results what was kept of each fit, in the groups' order
 * @param refusals why each of the other groups has no fit
 */
public record GroupFits<T>(Map<String, T> results, Map<String, String> refusals) {
  /** What is kept of a group's fit. It is called from many threads. */
  public interface Keeper<T> {
    T keep(String group, FitResult fit, Execution execution);
  }

  /** Fits the groups in parallel. If every one is refused, so is the whole. */
  public static <T> GroupFits<T> of(
      Map<String, Supplier<Dataset>> groups,
      FitOptions options,
      Execution execution,
      Keeper<T> keeper) {
    List<String> names = new ArrayList<>(groups.keySet());
    if (options.has(Option.SPECIES) && names.containsAll(options.species())) {
      throw new InputException("--species does not go with a fit for each species. Leave one out.");
    }
    List<Supplier<Dataset>> data = new ArrayList<>(groups.values());
    AtomicReferenceArray<T> kept = new AtomicReferenceArray<>(names.size());
    AtomicReferenceArray<String> refused = new AtomicReferenceArray<>(names.size());
    execution.progress().begin("Fitting", names.size());
    execution
        .scheduler()
        .forEach(
            names.size(),
            (index, heartbeat) -> {
              try (Execution serial = Execution.serial(execution.kernels())) {
                FitResult fit =
                    fit(data.get(index), options, serial, why -> refused.set(index, why));
                if (fit != null) {
                  kept.set(index, keeper.keep(names.get(index), fit, serial));
                }
              }
              execution.progress().advance(1);
            });
    Map<String, T> results = new LinkedHashMap<>();
    Map<String, String> refusals = new LinkedHashMap<>();
    for (int index = 0; index < names.size(); index++) {
      if (refused.get(index) == null) {
        results.put(names.get(index), kept.get(index));
      } else {
        refusals.put(names.get(index), refused.get(index));
      }
    }
    if (results.isEmpty()) {
      throw new InputException(
          "No group could be fitted. For {}: {}", names.get(0), refused.get(0));
    }
    return new GroupFits<>(results, refusals);
  }

  private static @Nullable FitResult fit(
      Supplier<Dataset> group, FitOptions options, Execution serial, Consumer<String> refusal) {
    try {
      Dataset data = group.get();
      data.requireDetections();
      return Fitter.fit(Problem.of(data, options), serial);
    } catch (InputException e) {
      refusal.accept(String.valueOf(e.getMessage()));
      return null;
    }
  }
}
