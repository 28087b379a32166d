package org.unseen.internal.study.plan;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.unseen.internal.simulation.StudyTable;
import org.unseen.internal.study.supply.Catalogue;
import org.unseen.internal.text.Words;

/**
 * Finds every {@code vary} and {@code search} in a study file, and makes the file that each
 * scenario sees.
 */
final class Grid {
  private static final int MOST_SCENARIOS = 10_000;
  private static final int MOST_SEARCHED_SCENARIOS = 999_999_999;
  private static final String SITES = "design.sites";
  private static final List<String> NEVER_VARIED =
      List.of(
          "format",
          "model",
          "replicates",
          "seed",
          "level",
          "common_random_numbers",
          "caution",
          "search",
          "generator",
          "data",
          "select");

  private final StudyTable root;
  private final Map<String, List<Object>> varied = new LinkedHashMap<>();
  private final List<String> searched = new ArrayList<>();
  private int scenarios = 1;
  private int listedScenarios = 1;

  /** The path along which a search moves; empty if nothing is searched. */
  private String along = "";

  Grid(StudyTable root) {
    this.root = root;
    find(root, "");
  }

  /** All the combinations, which a search does not all try. */
  int scenarios() {
    return scenarios;
  }

  String along() {
    return along;
  }

  /**
   * The scenarios, from 0, to check before any work: all, but of a search's range only the ends.
   */
  List<Integer> checked() {
    List<Integer> indices = List.of(0);
    for (Map.Entry<String, List<Object>> axis : varied.entrySet()) {
      int size = axis.getValue().size();
      int step = axis.getKey().equals(along) ? size - 1 : 1;
      indices =
          indices.stream()
              .flatMap(
                  index ->
                      Stream.iterate(0, at -> at < size, at -> at + step)
                          .map(at -> index * size + at))
              .toList();
    }
    return indices;
  }

  /**
   * The axes of any stored data and then the grid's own, each labelled by the end of its path
   * unless that would be ambiguous.
   */
  List<GridAxis> axes(Catalogue stored, Collection<String> reservedLabels) {
    if ((long) listedScenarios * stored.groups().size() > MOST_SCENARIOS) {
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
          axes.add(
              new GridAxis(
                  path, unique ? shortLabel(path) : path, values, searched.contains(path)));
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
    if (value instanceof StudyTable table && (table.has("vary") || table.has("search"))) {
      if (NEVER_VARIED.contains(path.split("\\.", -1)[0])) {
        throw parent.refuse(key, key + " cannot vary within a study. Give it one value.");
      }
      if (path.startsWith("truth.")) {
        table.value("scale");
      }
      boolean ranged = !table.has("vary");
      varied.put(path, ranged ? Ranges.searched(table, path.startsWith("design.")) : values(table));
      if (ranged) {
        noteSearch(parent, key, path);
      }
      count(parent, key);
    } else if (value instanceof StudyTable table) {
      find(table, path);
    } else if (value instanceof List<?> list && holdsTables(list)) {
      for (int i = 0; i < list.size(); i++) {
        find(parent, key, list.get(i), path + (i + 1));
      }
    }
  }

  private void noteSearch(StudyTable parent, String key, String path) {
    if (!root.has("search")) {
      throw parent.refuse(
          key,
          key
              + " is to be searched, which needs a [search] table with a parameter and a power or a width.");
    }
    if (!along.isEmpty() && !(along.startsWith("design.") && path.startsWith("design."))) {
      throw parent.refuse(
          key,
          Words.format(
              "{} and {} cannot both be searched. Search for a design or for an effect, and give the other one value or a vary.",
              shortLabel(along),
              key));
    }
    searched.add(path);
    along =
        searched.contains(SITES)
            ? SITES
            : Collections.max(
                searched,
                Comparator.comparing(one -> Objects.requireNonNull(varied.get(one)).size()));
  }

  private void count(StudyTable parent, String key) {
    double all = 1;
    double listed = 1;
    for (Map.Entry<String, List<Object>> axis : varied.entrySet()) {
      all *= axis.getValue().size();
      listed *= axis.getKey().equals(along) ? 1 : axis.getValue().size();
    }
    if (listed > MOST_SCENARIOS || all > MOST_SEARCHED_SCENARIOS) {
      throw parent.refuse(
          key, key + " takes the grid past " + MOST_SCENARIOS + " scenarios. Vary fewer values.");
    }
    scenarios = (int) all;
    listedScenarios = (int) listed;
  }

  private static List<Object> values(StudyTable table) {
    Object given = table.value("vary");
    List<Object> values = new ArrayList<>();
    if (given instanceof StudyTable range) {
      values.addAll(Ranges.varied(range, MOST_SCENARIOS));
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
