package org.unseen.internal.study.plan;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.tomlj.Toml;
import org.tomlj.TomlArray;
import org.tomlj.TomlParseError;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlPosition;
import org.tomlj.TomlTable;
import org.unseen.InputException;
import org.unseen.internal.simulation.StudyTable;

/** Reads TOML into sections that know their lines. */
final class StudyFile {
  private final String name;

  private StudyFile(String name) {
    this.name = name;
  }

  static StudyTable parse(String name, String text) {
    TomlParseResult parsed = Toml.parse(text.startsWith("\uFEFF") ? text.substring(1) : text);
    if (parsed.hasErrors()) {
      TomlParseError error = parsed.errors().get(0);
      throw new InputException(
          "{}, line {}, column {}: this is not valid TOML. {}.",
          name,
          error.position().line(),
          error.position().column(),
          error.getMessage());
    }
    return new StudyFile(name).section(parsed, "A study", 1, true);
  }

  private StudyTable section(TomlTable table, String title, int line, boolean top) {
    Map<String, StudyTable.Entry> entries = new LinkedHashMap<>();
    for (String key : table.keySet()) {
      TomlPosition position = table.inputPositionOf(List.of(key));
      int at = position == null ? line : position.line();
      Object value = Objects.requireNonNull(table.get(List.of(key)));
      entries.put(key, new StudyTable.Entry(convert(value, top ? "[" + key + "]" : key, at), at));
    }
    return new StudyTable(name, title, line, entries);
  }

  private Object convert(Object value, String title, int line) {
    if (value instanceof TomlTable table) {
      return section(table, title, line, false);
    }
    if (value instanceof TomlArray array) {
      List<Object> items = new ArrayList<>();
      for (int i = 0; i < array.size(); i++) {
        items.add(convert(array.get(i), "[" + title + "]", array.inputPositionOf(i).line()));
      }
      return items;
    }
    return value instanceof Number || value instanceof Boolean ? value : value.toString();
  }
}
