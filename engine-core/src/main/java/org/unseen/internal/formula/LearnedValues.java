package org.unseen.internal.formula;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.unseen.internal.data.Fields;

/**
 * What a formula learns from its data, under the text of the piece that learned it. Once it is
 * closed it learns no more, so new data are treated just as the first were.
 */
final class LearnedValues {
  private final Map<String, double[]> numbers = new LinkedHashMap<>();
  private final Map<String, List<String>> levels = new LinkedHashMap<>();
  private boolean closed;

  void close() {
    closed = true;
  }

  boolean isClosed() {
    return closed;
  }

  double[] numbers(String key, Supplier<double[]> learn) {
    return recall(numbers, key, learn);
  }

  List<String> levels(String key, Supplier<List<String>> learn) {
    return recall(levels, key, learn);
  }

  private <T> T recall(Map<String, T> known, String key, Supplier<T> learn) {
    T value = known.get(key);
    if (value == null) {
      if (closed) {
        throw Recipe.damaged(key);
      }
      value = learn.get();
      known.put(key, value);
    }
    return value;
  }

  void saveIn(Map<String, Object> saved) {
    Map<String, Object> lists = new LinkedHashMap<>();
    numbers.forEach((key, values) -> lists.put(key, Arrays.stream(values).boxed().toList()));
    saved.put("numbers", lists);
    saved.put("levels", new LinkedHashMap<>(levels));
  }

  static LearnedValues from(Fields saved) {
    LearnedValues memory = new LearnedValues();
    Fields numbers = saved.object("numbers");
    for (String key : numbers.keys()) {
      memory.numbers.put(
          key, numbers.list(key, Number.class).stream().mapToDouble(Number::doubleValue).toArray());
    }
    Fields levels = saved.object("levels");
    for (String key : levels.keys()) {
      memory.levels.put(key, levels.list(key, String.class));
    }
    memory.close();
    return memory;
  }

  Map<String, String> baselines() {
    Map<String, String> baselines = new LinkedHashMap<>();
    levels.forEach((key, ordered) -> baselines.put(key, ordered.get(0)));
    return baselines;
  }
}
