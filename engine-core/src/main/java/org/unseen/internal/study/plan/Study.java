package org.unseen.internal.study.plan;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.unseen.StudyGenerator;
import org.unseen.internal.data.Table;
import org.unseen.internal.simulation.StudyTable;
import org.unseen.internal.simulation.Support;
import org.unseen.internal.text.Numbers;

/** A study file, read and checked in full. Immutable, and shared by all threads. */
public final class Study {
  private static final int FORMAT = 1;
  private static final int USUAL_REPLICATES = 1000;
  private static final int MOST_REPLICATES = 2_000_000_000;

  private final String text;
  private final String model;
  private final int replicates;
  private final long seed;
  private final double level;
  private final List<GridAxis> axes;
  private final List<Scenario> scenarios = new ArrayList<>();
  private final SortedMap<String, List<String>> settings = new TreeMap<>();
  private final Map<String, Table> tables = new LinkedHashMap<>();
  private final @Nullable Search search;

  /**
   * Reads a study. Every scenario and fit is checked here, before any work starts.
   *
   * @param name what messages call the file
   * @param files reads a table that the study names
   * @param generator stands in for the model's own simulator; null for the one the file asks for
   */
  public Study(
      String name, String text, Function<String, Table> files, @Nullable StudyGenerator generator) {
    this.text = text;
    Grid grid = new Grid(StudyFile.parse(name, text));
    axes = grid.axes(Columns.ALL);
    StudyTable first = grid.resolve(grid.point(0), new TreeMap<>());
    if (first.integer("format", 1, Integer.MAX_VALUE, FORMAT) != FORMAT) {
      throw first.refuse(
          "format", "this version of unseen reads format " + FORMAT + " only. Use a newer one.");
    }
    model = first.choice("model", Simulators.models());
    replicates =
        first.integer("replicates", 1, MOST_REPLICATES / grid.scenarios(), USUAL_REPLICATES);
    seed = seed(first);
    level = first.number("level", Support.PROBABILITY, 0.95);
    if (level < 0.5 || level > 0.9999) {
      throw first.refuse("level", "level must be from 0.5 to 0.9999, such as 0.95.");
    }
    refuseUnknownTables(first);
    Function<String, Table> cached = file -> tables.computeIfAbsent(file, files);
    for (int index = 0; index < grid.scenarios(); index++) {
      Map<String, Object> point = grid.point(index);
      SortedMap<String, String> listed = new TreeMap<>();
      StudyTable root = grid.resolve(point, listed);
      List.of("format", "model", "replicates", "seed", "level").forEach(root::value);
      Experiment<?> experiment = Simulators.prepare(model, root, level, cached, generator);
      identify(listed, generator);
      scenarios.add(new Scenario(index + 1, List.copyOf(point.values()), listed, seed, experiment));
    }
    search = first.has("search") ? Search.read(first, scenarios, replicates) : null;
  }

  /** A misspelt table would otherwise show up as values missing from the real one. */
  private static void refuseUnknownTables(StudyTable root) {
    root.require("model", "one of " + String.join(", ", Simulators.models()));
    List<String> others =
        List.of(
            "generator",
            "design",
            "covariates",
            "formulas",
            "options",
            "priors",
            "truth",
            "violations",
            "fit",
            "search");
    others.forEach(root::value);
    root.refuseUnknown();
    root.refuseMissing();
  }

  private static long seed(StudyTable root) {
    Object given = root.value("seed");
    if (given != null && !(given instanceof Long)) {
      throw root.refuse(
          "seed", "seed must be a whole number, not " + StudyTable.written(given) + ".");
    }
    return given == null ? 1 : (Long) given;
  }

  /** Makes a scenario's listed values say all that decides its results, and adds them up. */
  private void identify(SortedMap<String, String> listed, @Nullable StudyGenerator generator) {
    listed.keySet().removeAll(List.of("format", "replicates", "search.confirm"));
    listed.put("model", model);
    listed.put("seed", Long.toString(seed));
    listed.put("level", Numbers.exact(level));
    if (generator != null) {
      listed.put("generator", "one given through the Java API");
    }
    // A file counts by its content, so that a study can move to another machine.
    listed.computeIfPresent(
        "design.file",
        (path, file) ->
            tables.containsKey(file)
                ? "a table with the digest " + Digest.of(tables.get(file))
                : file);
    listed.forEach(
        (path, value) -> {
          List<String> values = settings.computeIfAbsent(path, absent -> new ArrayList<>());
          if (!values.contains(value)) {
            values.add(value);
          }
        });
  }

  /** The file as it was written. */
  public String text() {
    return text;
  }

  public String model() {
    return model;
  }

  /** The number of replicates of each scenario. */
  public int replicates() {
    return replicates;
  }

  public long seed() {
    return seed;
  }

  /** The probability of an interval, and one minus the level of a test. */
  public double level() {
    return level;
  }

  public List<GridAxis> axes() {
    return axes;
  }

  public List<Scenario> scenarios() {
    return Collections.unmodifiableList(scenarios);
  }

  /** Every value that decides a result, by path. An axis has several. */
  public SortedMap<String, List<String>> settings() {
    return Collections.unmodifiableSortedMap(settings);
  }

  /** The tables that the file names, which a worker elsewhere needs too. */
  public Map<String, Table> tables() {
    return Collections.unmodifiableMap(tables);
  }

  public @Nullable Search search() {
    return search;
  }

  /** "sites = 60, visits = 3"; empty if nothing varies. */
  public String describe(Scenario scenario) {
    return describe(scenario, axis -> true);
  }

  /** The same, for some of the axes. */
  public String describe(Scenario scenario, Predicate<GridAxis> included) {
    List<String> parts = new ArrayList<>();
    for (int axis = 0; axis < axes.size(); axis++) {
      if (included.test(axes.get(axis))) {
        parts.add(axes.get(axis).label() + " = " + scenario.labels().get(axis));
      }
    }
    return String.join(", ", parts);
  }
}
