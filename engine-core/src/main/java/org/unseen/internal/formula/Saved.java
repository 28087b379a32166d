package org.unseen.internal.formula;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.unseen.InputException;
import org.unseen.internal.data.Cells;

/** Reads the fields of a saved recipe, and refuses any that is absent or of the wrong type. */
record Saved(Map<?, ?> fields) {
  static InputException damaged(String key) {
    return new InputException(
        "The saved formula is damaged at " + Cells.quote(key) + ". Run the fit again.");
  }

  List<String> keys() {
    return fields.keySet().stream().map(String::valueOf).toList();
  }

  <T> T get(String key, Class<T> type) {
    return cast(key, fields.get(key), type);
  }

  double number(String key) {
    return get(key, Number.class).doubleValue();
  }

  Saved object(String key) {
    if (fields.get(key) instanceof Map<?, ?> inner) {
      return new Saved(inner);
    }
    throw damaged(key);
  }

  <T> List<T> list(String key, Class<T> type) {
    if (fields.get(key) instanceof List<?> items) {
      return items.stream().map(item -> cast(key, item, type)).toList();
    }
    throw damaged(key);
  }

  private static <T> T cast(String key, @Nullable Object value, Class<T> type) {
    if (value == null || !type.isInstance(value)) {
      throw damaged(key);
    }
    return type.cast(value);
  }
}
