package org.unseen.internal.data;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.unseen.InputException;

/** Reads a saved JSON object, and refuses a field that is absent or of the wrong type. */
public record Fields(String source, Map<?, ?> map) {
  public InputException damaged(String key) {
    return new InputException(source + " is damaged at '" + key + "'. Run the fit again.");
  }

  public List<String> keys() {
    return map.keySet().stream().map(String::valueOf).toList();
  }

  /** Whether there is a value here: JSON's null is read as NaN. */
  public boolean has(String key) {
    return map.containsKey(key) && !Double.valueOf(Double.NaN).equals(map.get(key));
  }

  public String text(String key) {
    return cast(key, map.get(key), String.class);
  }

  /** The constant that the field names, whatever its case. */
  public <E extends Enum<E>> E choice(String key, Class<E> type) {
    for (E constant : type.getEnumConstants()) {
      if (constant.name().equalsIgnoreCase(text(key))) {
        return constant;
      }
    }
    throw damaged(key);
  }

  public boolean flag(String key) {
    return cast(key, map.get(key), Boolean.class);
  }

  public double number(String key) {
    return cast(key, map.get(key), Number.class).doubleValue();
  }

  /** A whole number that is at least 0 and below a limit. */
  public int index(String key, int limit) {
    return index(key, number(key), limit);
  }

  public int[] indices(String key, int limit) {
    return list(key, Number.class).stream()
        .mapToInt(item -> index(key, item.doubleValue(), limit))
        .toArray();
  }

  public double[] numbers(String key) {
    return list(key, Number.class).stream().mapToDouble(Number::doubleValue).toArray();
  }

  public Fields object(String key) {
    return object(key, map.get(key));
  }

  public List<Fields> objects(String key) {
    return list(key, Object.class).stream().map(item -> object(key, item)).toList();
  }

  public <T> List<T> list(String key, Class<T> type) {
    if (map.get(key) instanceof List<?> items) {
      return items.stream().map(item -> cast(key, item, type)).toList();
    }
    throw damaged(key);
  }

  private Fields object(String key, @Nullable Object value) {
    if (value instanceof Map<?, ?> inner) {
      return new Fields(source, inner);
    }
    throw damaged(key);
  }

  private int index(String key, double value, int limit) {
    if (value != Math.rint(value) || value < 0 || value >= limit) {
      throw damaged(key);
    }
    return (int) value;
  }

  private <T> T cast(String key, @Nullable Object value, Class<T> type) {
    if (value == null || !type.isInstance(value)) {
      throw damaged(key);
    }
    return type.cast(value);
  }
}
