package org.unseen.internal.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.unseen.InputException;
import org.unseen.internal.text.Numbers;
import org.unseen.internal.text.Words;

/**
 * One table of a study file, with a scenario's values in place of each {@code vary}. It remembers
 * which keys were asked for, so that the rest can be refused.
 *
 * <p>A required key that is absent gives a harmless stand-in, and is reported by {@link #finish}.
 * By then all the known keys have been asked for, so a misspelt one can be named as the cause.
 */
public final class StudyTable {
  /**
   * A value and its line.
   *
   * @param value a Long, Double, String, Boolean, Section, or a List of these
   */
  public record Entry(Object value, int line) {}

  private final String file;
  private final String title;
  private final int line;
  private final Map<String, Entry> entries;
  private final Set<String> asked = new LinkedHashSet<>();
  private final Map<String, String> missing = new LinkedHashMap<>();

  /** A table that messages call by its title, such as "[truth]". */
  public StudyTable(String file, String title, int line, Map<String, Entry> entries) {
    this.file = file;
    this.title = title;
    this.line = line;
    this.entries = new LinkedHashMap<>(entries);
  }

  /** The keys that are present, in the file's order. Listing them does not ask for them. */
  public List<String> keys() {
    return List.copyOf(entries.keySet());
  }

  /** The entries as they stand, none of them asked for. */
  public Map<String, Entry> entries() {
    return Collections.unmodifiableMap(entries);
  }

  /** A table in the same place with other entries, none of them asked for. */
  public StudyTable withEntries(Map<String, Entry> others) {
    return new StudyTable(file, title, line, others);
  }

  /** Whether the key is present. This does not ask for it. */
  public boolean has(String key) {
    return entries.containsKey(key);
  }

  /** The key's value, of whatever type; null if it is absent. */
  public @Nullable Object value(String key) {
    asked.add(key);
    Entry entry = entries.get(key);
    return entry == null ? null : entry.value();
  }

  /** A required number. */
  public double number(String key, Support support) {
    require(key, support.phrase());
    return number(key, support, 1);
  }

  public double number(String key, Support support, double fallback) {
    Object value = value(key);
    return value == null ? fallback : checked(key, value, support);
  }

  /** A required whole number in a range. */
  public int integer(String key, int least, int most) {
    require(key, "a whole number");
    return integer(key, least, most, least);
  }

  public int integer(String key, int least, int most, int fallback) {
    Object value = value(key);
    if (value == null) {
      return fallback;
    }
    double number = value instanceof Number given ? given.doubleValue() : Double.NaN;
    if (number != Math.rint(number) || number < least || number > most) {
      throw mustBe(key, "a whole number from " + least + " to " + most, value);
    }
    return (int) number;
  }

  public String text(String key, String fallback) {
    Object value = value(key);
    if (value == null) {
      return fallback;
    }
    if (value instanceof String text) {
      return text;
    }
    throw mustBe(key, "text in quotes", value);
  }

  /** One of the choices, whatever its case; the first if the key is absent. */
  public String choice(String key, String... choices) {
    String given = text(key, choices[0]);
    for (String choice : choices) {
      if (choice.equalsIgnoreCase(given)) {
        return choice;
      }
    }
    throw refuse(
        key, key + " cannot be '" + given + "'. " + Words.suggest(given, List.of(choices)));
  }

  /** A switch, which is off if the key is absent. */
  public boolean flag(String key) {
    Object value = value(key);
    if (value != null && !(value instanceof Boolean)) {
      throw mustBe(key, "true or false", value);
    }
    return Boolean.TRUE.equals(value);
  }

  /** A list of numbers, where one number is a list of one; empty if the key is absent. */
  public double[] numbers(String key, Support support) {
    List<?> items = items(key);
    double[] numbers = new double[items.size()];
    Arrays.setAll(numbers, i -> checked(key, items.get(i), support));
    return numbers;
  }

  /** A list of texts, where one text is a list of one; empty if the key is absent. */
  public List<String> texts(String key) {
    List<String> texts = new ArrayList<>();
    for (Object item : items(key)) {
      if (!(item instanceof String text)) {
        throw mustBe(key, "text in quotes", item);
      }
      texts.add(text);
    }
    return texts;
  }

  /** A table inside this one; an empty one if the key is absent. */
  public StudyTable table(String key) {
    Object value = value(key);
    if (value == null) {
      StudyTable empty = new StudyTable(file, "[" + key + "]", line, Map.of());
      entries.put(key, new Entry(empty, line));
      return empty;
    }
    if (value instanceof StudyTable table) {
      return table;
    }
    throw mustBe(key, "a table", value);
  }

  /** The tables written as {@code [[key]]}. */
  public List<StudyTable> tables(String key) {
    List<StudyTable> tables = new ArrayList<>();
    for (Object item : items(key)) {
      if (!(item instanceof StudyTable table)) {
        throw mustBe(key, "a table, written [[" + key + "]]", item);
      }
      tables.add(table);
    }
    return tables;
  }

  /** Notes that a key must be present; {@code what} describes its value. */
  public void require(String key, String what) {
    asked.add(key);
    if (!has(key)) {
      missing.put(key, what);
    }
  }

  /** An error that names the key's line, or the table's if the key is absent. */
  public InputException refuse(String key, String message) {
    Entry entry = entries.get(key);
    return new InputException(
        file + ", line " + (entry == null ? line : entry.line()) + ": " + message);
  }

  /** Does something with a key's value, and puts the key and its line in front of any refusal. */
  public <T> T at(String key, Supplier<T> reading) {
    try {
      return reading.get();
    } catch (InputException e) {
      String message = String.valueOf(e.getMessage());
      throw message.startsWith(file + ", line ") ? e : refuse(key, key + ": " + message);
    }
  }

  /** Refuses a key that was never asked for, and then one that is missing, here or inside. */
  public void finish() {
    everywhere(StudyTable::refuseUnknown);
    everywhere(StudyTable::refuseMissing);
  }

  /** Does something to this table and to every table inside it. */
  public void everywhere(Consumer<StudyTable> action) {
    action.accept(this);
    children().forEach(child -> child.everywhere(action));
  }

  /** Drops a key that is read elsewhere. */
  public void ignore(String key) {
    entries.remove(key);
  }

  /** Refuses the first key of this table that was never asked for. */
  public void refuseUnknown() {
    for (String key : entries.keySet()) {
      if (!asked.contains(key)) {
        throw refuse(key, title + " takes no key '" + key + "'. " + Words.suggest(key, asked));
      }
    }
  }

  /** Refuses the first required key of this table that is absent. */
  public void refuseMissing() {
    for (Map.Entry<String, String> absent : missing.entrySet()) {
      throw refuse(
          absent.getKey(),
          Words.format(
              "{} lacks '{}'. Add it: it must be {}.", title, absent.getKey(), absent.getValue()));
    }
  }

  /** A value as a study file would have it, without quotes. */
  public static String written(Object value) {
    if (value instanceof List<?> list) {
      return list.stream().map(StudyTable::written).toList().toString();
    }
    if (value instanceof StudyTable table) {
      Map<String, String> sorted = new TreeMap<>();
      table.entries.forEach((key, entry) -> sorted.put(key, written(entry.value())));
      return sorted.toString();
    }
    return value instanceof Double number ? Numbers.exact(number) : value.toString();
  }

  private List<StudyTable> children() {
    List<StudyTable> children = new ArrayList<>();
    for (Entry entry : entries.values()) {
      for (Object item : asList(entry.value())) {
        if (item instanceof StudyTable child) {
          children.add(child);
        }
      }
    }
    return children;
  }

  private List<?> items(String key) {
    Object value = value(key);
    return value == null ? List.of() : asList(value);
  }

  private static List<?> asList(Object value) {
    return value instanceof List<?> list ? list : List.of(value);
  }

  private double checked(String key, Object value, Support support) {
    if (value instanceof Number number && support.contains(number.doubleValue())) {
      return number.doubleValue();
    }
    throw mustBe(key, support.phrase(), value);
  }

  private InputException mustBe(String key, String what, Object value) {
    String given = value instanceof String ? "the text '" + value + "'" : written(value);
    String hint =
        value instanceof List
            ? " To try several values, write { vary = " + given + " }."
            : value instanceof StudyTable range && range.has("to")
                ? " Put a range inside { vary = ... } to try every value, or { search = ... } to find the least that will do."
                : "";
    return refuse(key, key + " must be " + what + ", not " + given + "." + hint);
  }
}
