package org.unseen.internal.study.plan;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.unseen.StudyGenerator;
import org.unseen.internal.data.Table;
import org.unseen.internal.simulation.StudyTable;
import org.unseen.internal.simulation.Support;
import org.unseen.internal.study.supply.Catalogue;
import org.unseen.internal.study.supply.DataSupply;
import org.unseen.internal.text.Numbers;
import org.unseen.internal.text.Words;

/** A study file, read and checked in full. Immutable, and shared by all threads. */
public final class Study {
  private static final int FORMAT = 1;
  private static final int USUAL_REPLICATES = 1000;
  private static final int MOST_REPLICATES = 2_000_000_000;

  private static final String COMMON = "common_random_numbers";

  private final String text;
  private final String model;
  private final int replicates;
  private final long seed;
  private final double level;
  private final boolean common;
  private final List<GridAxis> axes;
  private final List<Scenario> scenarios = new ArrayList<>();
  private final SortedMap<String, List<String>> settings = new TreeMap<>();
  private final Map<String, Table> tables = new LinkedHashMap<>();
  private final @Nullable Search search;
  private final @Nullable DataSupply supply;
  private final List<String> warnings;
  private final Grid grid;
  private final List<Catalogue.Group> groups;
  private final Function<String, Table> files;
  private final @Nullable StudyGenerator generator;

  /** By number: the scenarios that were checked, and those that a search has asked for since. */
  private final Map<Integer, Scenario> made = new ConcurrentHashMap<>();

  /** A study that simulates its data. */
  public Study(
      String name, String text, Function<String, Table> files, @Nullable StudyGenerator generator) {
    this(name, text, files, generator, Study::refuseData);
  }

  /**
   * Reads a study. Every scenario and fit is checked here, before any work starts.
   *
   * @param name what messages call the file
   * @param files reads a table that the study names
   * @param generator stands in for the model's own simulator; null for the one the file asks for
   * @param supplier given the file, opens the data sets that take the simulator's place, if any do
   */
  public Study(
      String name,
      String text,
      Function<String, Table> files,
      @Nullable StudyGenerator generator,
      Function<StudyTable, @Nullable DataSupply> supplier) {
    this.text = text;
    this.files = files;
    this.generator = generator;
    grid = new Grid(StudyFile.parse(name, text));
    StudyTable first = grid.resolve(grid.point(0), new TreeMap<>());
    if (first.integer("format", 1, Integer.MAX_VALUE, FORMAT) != FORMAT) {
      throw first.refuse(
          "format", "this version of unseen reads format " + FORMAT + " only. Use a newer one.");
    }
    model = first.choice("model", Simulators.models());
    seed = seed(first);
    level = first.number("level", Support.PROBABILITY, 0.95);
    if (level < 0.5 || level > 0.9999) {
      throw first.refuse("level", "level must be from 0.5 to 0.9999, such as 0.95.");
    }
    common = !first.has(COMMON) || first.flag(COMMON);
    List<String> cautions = first.texts("caution");
    first.value("replicates");
    refuseUnknownTables(first);
    if (first.has("data")) {
      // A misspelt key would otherwise show as a fault of the data.
      ReadingKeys.known(first.table("data")).forEach(first.table("data")::value);
      first.table("data").refuseUnknown();
    }
    supply = supplier.apply(first);
    Catalogue catalogue = catalogue();
    groups = groups(first, catalogue, grid);
    replicates = groups.stream().mapToInt(Catalogue.Group::size).max().orElseThrow();
    axes = grid.axes(catalogue, Columns.ALL);
    for (int group = 0; group < groups.size(); group++) {
      for (int index : grid.checked()) {
        SortedMap<String, String> listed = new TreeMap<>();
        Scenario scenario = make(group * grid.scenarios() + index + 1, listed);
        made.put(scenario.number(), scenario);
        scenarios.add(scenario);
        listed.forEach(this::noteSetting);
      }
    }
    DerivedPlan.review(first.table("derived"), scenarios);
    List<String> faults =
        supply == null ? List.of() : SupplyChecks.review(first, catalogue, scenarios);
    warnings = Stream.concat(cautions.stream(), faults.stream()).toList();
    search =
        first.has("search") ? Search.read(first, scenarios, replicates, axes, grid.along()) : null;
  }

  /** Reads and checks one scenario, and lists its values by path. */
  private Scenario make(int number, SortedMap<String, String> listed) {
    int group = (number - 1) / grid.scenarios();
    Map<String, Object> point = grid.point((number - 1) % grid.scenarios());
    StudyTable root = grid.resolve(point, listed);
    List.of("format", "model", "replicates", "seed", "level", "caution", COMMON)
        .forEach(root::value);
    Experiment<?> experiment =
        Simulators.prepare(
            model,
            root,
            level,
            file -> tables.computeIfAbsent(file, files),
            generator,
            supply == null ? null : new SuppliedSource.Place(supply, number, group));
    List<Object> values = new ArrayList<>(groups.get(group).values());
    for (int axis = 0; axis < values.size(); axis++) {
      listed.put(axes.get(axis).path() + " (axis)", StudyTable.written(values.get(axis)));
    }
    values.addAll(point.values());
    identify(listed);
    Scenario scenario =
        new Scenario(
            number,
            List.copyOf(values),
            listed,
            groups.get(group).size(),
            seed,
            common,
            experiment);
    scenario.rehearse(wantedNames(root, catalogue()));
    return scenario;
  }

  private Catalogue catalogue() {
    return supply == null ? Catalogue.ofGenerator("") : supply.catalogue();
  }

  private static @Nullable DataSupply refuseData(StudyTable root) {
    if (root.has("data")) {
      throw root.refuse(
          "data",
          "only the command unseen study reads [data]. From Java, give the data sets through a generator.");
    }
    return null;
  }

  /** The groups of data sets with which the grid is crossed, cut to the replicates asked for. */
  private static List<Catalogue.Group> groups(StudyTable root, Catalogue catalogue, Grid grid) {
    int most = MOST_REPLICATES / grid.checked().size();
    if (!catalogue.isStored()) {
      return List.of(
          new Catalogue.Group(List.of(), root.integer("replicates", 1, most, USUAL_REPLICATES)));
    }
    for (String key : List.of("generator", "search")) {
      if (root.has(key)) {
        throw root.refuse(
            key, key + " needs new data sets, and with [data] none is simulated. Leave one out.");
      }
    }
    int largest = catalogue.groups().stream().mapToInt(Catalogue.Group::size).max().orElseThrow();
    int wanted = root.integer("replicates", 1, most, largest);
    if (wanted > largest) {
      throw root.refuse(
          "replicates",
          Words.format(
              "replicates is {}, but [data] has {} for a scenario. Leave it out to use them all.",
              wanted,
              Words.count(largest, "data set")));
    }
    return catalogue.groups().stream()
        .map(group -> new Catalogue.Group(group.values(), Math.min(wanted, group.size())))
        .toList();
  }

  /** The names that no simulator has vouched for, and that some fit should know. */
  private static List<String> wantedNames(StudyTable root, Catalogue catalogue) {
    List<String> names = new ArrayList<>(root.table("derived").keys());
    if (catalogue.isStored()) {
      names.addAll(root.table("truth").keys());
      names.addAll(catalogue.truths());
    }
    return names;
  }

  /** A misspelt table would otherwise show up as values missing from the real one. */
  private static void refuseUnknownTables(StudyTable root) {
    root.require("model", "one of " + String.join(", ", Simulators.models()));
    List<String> others =
        List.of(
            "generator",
            "data",
            "design",
            "covariates",
            "formulas",
            "options",
            "priors",
            "truth",
            "violations",
            "fit",
            "derived",
            "test",
            "select",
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

  /** Makes a scenario's listed values say all that decides its results. */
  private void identify(SortedMap<String, String> listed) {
    listed.keySet().removeAll(List.of("format", "replicates", "caution", "search.confirm"));
    if (common) {
      listed.remove(COMMON);
    }
    listed.put("model", model);
    listed.put("seed", Long.toString(seed));
    listed.put("level", Numbers.exact(level));
    if (generator != null) {
      listed.put("generator", "one given through the Java API");
    }
    if (supply != null) {
      listed.putAll(supply.catalogue().identity());
      tables.forEach(
          (file, table) ->
              listed.put("data." + file, "a table with the digest " + Digest.of(table)));
    }
    // A file counts by its content, so that a study can move to another machine.
    listed.computeIfPresent(
        "design.file",
        (path, file) ->
            tables.containsKey(file)
                ? "a table with the digest " + Digest.of(tables.get(file))
                : file);
  }

  private void noteSetting(String path, String value) {
    List<String> values = settings.computeIfAbsent(path, absent -> new ArrayList<>());
    if (!values.contains(value)) {
      values.add(value);
    }
  }

  /** The file as it was written. */
  public String text() {
    return text;
  }

  public String model() {
    return model;
  }

  /** The number of replicates of each scenario, or the largest if they differ. */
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

  /** Whether the scenarios share their random numbers. */
  public boolean hasCommonRandomNumbers() {
    return common;
  }

  public List<GridAxis> axes() {
    return axes;
  }

  /** Every scenario; of a range that is searched, only those at its ends. */
  public List<Scenario> scenarios() {
    return Collections.unmodifiableList(scenarios);
  }

  /** The highest number of a scenario. */
  public int lastScenario() {
    return groups.size() * grid.scenarios();
  }

  /** Any scenario, numbered from 1, even one inside a range. */
  public Scenario scenario(int number) {
    Scenario known = made.get(number);
    if (known != null) {
      return known;
    }
    synchronized (made) {
      return made.computeIfAbsent(number, absent -> make(number, new TreeMap<>()));
    }
  }

  /** A scenario as the results show it: after a search of a range, on its fresh replicates. */
  public Scenario reported(int number) {
    return search != null && search.isRanged()
        ? scenario(number).fresh(search.confirm())
        : scenario(number);
  }

  /** Every value that decides a result, by path. An axis has several. */
  public SortedMap<String, List<String>> settings() {
    return Collections.unmodifiableSortedMap(settings);
  }

  /** The tables that the file names, which a worker elsewhere needs too. */
  public Map<String, Table> tables() {
    return Collections.unmodifiableMap(tables);
  }

  /** Null if the study simulates its data. */
  public @Nullable DataSupply supply() {
    return supply;
  }

  /** The file's own cautions, and what may be wrong with the data that it is given. */
  public List<String> warnings() {
    return warnings;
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
