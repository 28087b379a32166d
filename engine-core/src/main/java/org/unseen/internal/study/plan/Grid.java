package org.unseen.internal.study.plan;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.unseen.internal.simulation.StudyTable;
import org.unseen.internal.simulation.Support;
import org.unseen.internal.study.supply.Catalogue;
import org.unseen.internal.text.Numbers;

/** Finds every {@code vary} in a study file, and makes the file that each scenario sees. */
final class Grid {
  private static final int MOST_SCENARIOS = 10_000;
  private static final List<String> NEVER_VARIED =
      List.of(
          "format",
          "model",
          "replicates",
          "seed",
          "level",
          "common_random_numbers",
          "search",
          "generator",
          "data",
          "select");

  private final StudyTable root;
  private final Map<String, List<Object>> varied = new LinkedHashMap<>();
  private int scenarios = 1;

  Grid(StudyTable root) {
    this.root = root;
    find(root, "");
  }

  int scenarios() {
    return scenarios;
  }

  /**
   * The axes of any stored data and then the grid's own, each labelled by the end of its path
   * unless that would be ambiguous.
   */
  List<GridAxis> axes(Catalogue stored, Collection<String> reservedLabels) {
    if ((long) scenarios * stored.groups().size() > MOST_SCENARIOS) {
      throw root.table("data")
          .refuse(
              "axes",
              "axes takes the study past "
                  + MOST_SCENARIOS
                  + " scenarios. Name only the columns that tell scenarios apart.");
    }
    Map<String, List<Object>> all = new LinkedHashMap<>();
    for (String name : stored.axes()) {
      int axis = all.size();
      all.put(
          "data." + name,
          stored.groups().stream().map(group -> group.values().get(axis)).distinct().toList());
    }
    all.putAll(varied);
    List<String> labels = new ArrayList<>(all.keySet().stream().map(Grid::shortLabel).toList());
    labels.addAll(reservedLabels);
    List<GridAxis> axes = new ArrayList<>();
    all.forEach(
        (path, values) -> {
          boolean unique = Collections.frequency(labels, shortLabel(path)) == 1;
          axes.add(new GridAxis(path, unique ? shortLabel(path) : path, values));
        });
    return axes;
  }

  /** A scenario's value on each axis, by path. The last axis changes fastest. */
  Map<String, Object> point(int scenario) {
    Map<String, Object> point = new LinkedHashMap<>();
    int stride = scenarios;
    for (Map.Entry<String, List<Object>> axis : varied.entrySet()) {
      stride /= axis.getValue().size();
      point.put(axis.getKey(), axis.getValue().get(scenario / stride % axis.getValue().size()));
    }
    return point;
  }

  /** The file with a point's values in place. Each plain value is also listed, by path. */
  StudyTable resolve(Map<String, Object> point, Map<String, String> listed) {
    return (StudyTable) resolve(root, "", point, listed);
  }

  private Object resolve(
      Object value, String path, Map<String, Object> point, Map<String, String> listed) {
    if (point.containsKey(path)) {
      listed.put(path, StudyTable.written(point.get(path)));
      StudyTable table = (StudyTable) value;
      StudyTable.Entry scale = table.entries().get("scale");
      if (scale == null) {
        return point.get(path);
      }
      listed.put(path + ".scale", StudyTable.written(scale.value()));
      return table.withEntries(
          Map.of("value", new StudyTable.Entry(point.get(path), scale.line()), "scale", scale));
    }
    if (value instanceof StudyTable table) {
      Map<String, StudyTable.Entry> entries = new LinkedHashMap<>();
      table
          .entries()
          .forEach(
              (key, entry) ->
                  entries.put(
                      key,
                      new StudyTable.Entry(
                          resolve(entry.value(), join(path, key), point, listed), entry.line())));
      return table.withEntries(entries);
    }
    if (value instanceof List<?> list && holdsTables(list)) {
      List<Object> items = new ArrayList<>();
      for (Object item : list) {
        items.add(resolve(item, path + (items.size() + 1), point, listed));
      }
      return items;
    }
    listed.put(path, StudyTable.written(value));
    return value;
  }

  private void find(StudyTable table, String path) {
    table.entries().forEach((key, entry) -> find(table, key, entry.value(), join(path, key)));
  }

  private void find(StudyTable parent, String key, Object value, String path) {
    if (value instanceof StudyTable table && table.has("vary")) {
      if (NEVER_VARIED.contains(path.split("\\.", -1)[0])) {
        throw parent.refuse(key, key + " cannot vary within a study. Give it one value.");
      }
      if (path.startsWith("truth.")) {
        table.value("scale");
      }
      List<Object> values = values(table);
      if ((long) scenarios * values.size() > MOST_SCENARIOS) {
        throw parent.refuse(
            key, key + " takes the grid past " + MOST_SCENARIOS + " scenarios. Vary fewer values.");
      }
      scenarios *= values.size();
      varied.put(path, values);
    } else if (value instanceof StudyTable table) {
      find(table, path);
    } else if (value instanceof List<?> list && holdsTables(list)) {
      for (int i = 0; i < list.size(); i++) {
        find(parent, key, list.get(i), path + (i + 1));
      }
    }
  }

  private static List<Object> values(StudyTable table) {
    Object given = table.value("vary");
    List<Object> values = new ArrayList<>();
    if (given instanceof StudyTable range) {
      values.addAll(range(range));
    } else if (given instanceof List<?> list && !holdsTables(list)) {
      values.addAll(list);
    }
    table.finish();
    if (values.isEmpty()) {
      throw table.refuse(
          "vary",
          "vary needs a list of values, such as [60, 200], or a range, such as { from = 20, to ="
              + " 200, by = 20 }.");
    }
    Set<String> seen = new HashSet<>();
    for (Object value : values) {
      if (!seen.add(StudyTable.written(value))) {
        throw table.refuse(
            "vary", "vary lists " + StudyTable.written(value) + " twice. Remove one.");
      }
    }
    return values;
  }

  /** Steps in decimal, so that 0.1 + 0.2 is the 0.3 that a list would hold. */
  private static List<Object> range(StudyTable range) {
    BigDecimal from = decimal(range.number("from", Support.REAL));
    BigDecimal to = decimal(range.number("to", Support.REAL));
    BigDecimal by = decimal(range.number("by", Support.POSITIVE, 1));
    range.finish();
    List<Object> values = new ArrayList<>();
    for (BigDecimal value = from;
        value.compareTo(to) <= 0 && values.size() <= MOST_SCENARIOS;
        value = value.add(by)) {
      values.add(value.doubleValue());
    }
    return values;
  }

  private static BigDecimal decimal(double value) {
    return new BigDecimal(Numbers.exact(value));
  }

  private static boolean holdsTables(List<?> list) {
    return list.stream().anyMatch(StudyTable.class::isInstance);
  }

  private static String join(String path, String key) {
    return path.isEmpty() ? key : path + "." + key;
  }

  private static String shortLabel(String path) {
    for (String prefix :
        List.of("design.", "truth.", "violations.", "options.", "covariates.", "data.")) {
      if (path.startsWith(prefix)) {
        return path.substring(prefix.length());
      }
    }
    return path;
  }
}
