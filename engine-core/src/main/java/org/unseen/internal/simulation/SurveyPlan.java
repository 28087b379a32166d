package org.unseen.internal.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.unseen.InputException;
import org.unseen.internal.data.Axis;
import org.unseen.internal.data.Column;
import org.unseen.internal.data.Frame;
import org.unseen.internal.data.Names;
import org.unseen.internal.data.OccasionGrid;
import org.unseen.internal.data.Seasons;
import org.unseen.internal.data.SurveyBuilder;
import org.unseen.internal.data.SurveyData;
import org.unseen.internal.data.SurveyShape;
import org.unseen.internal.data.Table;
import org.unseen.internal.random.KeyedDraws;
import org.unseen.internal.random.Rng;
import org.unseen.internal.text.Words;

/** How a scenario's sites, visits and covariates come about. Immutable. */
public final class SurveyPlan {
  static final String STOP_AT_FIRST = "stop_at_first";

  private static final String SOURCE = "the simulated survey";
  private static final int LEAST_EXAMPLE = 100;
  private static final int MOST_VISITS_IN_ALL = 10_000_000;

  /** What is repeated at a site. */
  public enum Repeats {
    NONE,
    VISITS,
    SEASONS,
    /** Seasons, of which each counts as a site of its own in a {@link BlankSurvey}. */
    STACKED_SEASONS,
    SAMPLES
  }

  /** Marked animals in place of sites: how many, and how their occasions are laid out. */
  record Animals(int count, OccasionGrid grid) {}

  /** One covariate, which makes its column given its own draws and each site's identity. */
  private record Variable(String name, Axis axis, BiFunction<KeyedDraws, int[], Column> maker) {}

  private final int sites;
  private final Seasons seasons;
  private final boolean stacked;
  private final int panels;

  /** To a site, over all its seasons. */
  private final int visits;

  private final double missed;
  private final boolean stopsAtFirst;
  private final int realSites;
  private final List<Variable> variables = new ArrayList<>();
  private final @Nullable Animals animals;
  private final BlankSurvey example;

  SurveyPlan(
      StudyTable design,
      StudyTable covariates,
      Repeats repeats,
      @Nullable Animals animals,
      Function<String, Table> files) {
    this.animals = animals;
    boolean repeated = repeats != Repeats.NONE;
    String file = design.text("file", "");
    Frame real = file.isEmpty() ? null : design.at("file", () -> Frame.of(files.apply(file)));
    realSites = real == null ? 0 : real.rows();
    if (real != null && realSites == 0) {
      throw design.refuse("file", file + " has no sites. Give it a row for each.");
    }
    sites =
        animals != null
            ? animals.count()
            : real == null
                ? design.integer("sites", 1, MOST_VISITS_IN_ALL)
                : design.integer("sites", 1, MOST_VISITS_IN_ALL, realSites);
    String noun = repeats == Repeats.SAMPLES ? Seasons.SAMPLE : Seasons.SEASON;
    boolean nested = repeated && repeats != Repeats.VISITS;
    seasons =
        Seasons.numbered(
            noun, nested ? design.integer(noun + "s", 1, MOST_VISITS_IN_ALL / sites, 1) : 1);
    stacked = repeats == Repeats.STACKED_SEASONS;
    panels =
        seasons.areSeveral(Seasons.SEASON)
            ? design.integer("panels", 1, Math.min(sites, seasons.count()), 1)
            : 1;
    visits =
        repeated
            ? seasons.count()
                * design.integer("visits", 1, MOST_VISITS_IN_ALL / sites / seasons.count())
            : 1;
    missed = repeated ? design.number("missed", Support.PROBABILITY, 0) : 0;
    if (missed == 1) {
      throw design.refuse("missed", "missed must be below 1, or no visit is ever made.");
    }
    stopsAtFirst = repeated && design.flag(STOP_AT_FIRST);
    // In order of name, so that the order of lines in the file does not change the data.
    for (String name : new TreeSet<>(covariates.keys())) {
      StudyTable covariate = covariates.table(name);
      String per =
          nested
              ? covariate.choice("per", "site", noun, "visit")
              : repeated
                  ? covariate.choice("per", "site", "visit")
                  : covariate.choice("per", animals == null ? "site" : "animal");
      Axis axis =
          animals != null
              ? Axis.SITE
              : per.equals(noun) ? Axis.SEASON : Axis.valueOf(per.toUpperCase(Locale.ROOT));
      variables.add(new Variable(name, axis, maker(name, covariate, axis, real)));
    }
    int[] inOrder =
        new int
            [Math.max(
                realSites, Math.max(sites, Math.min(LEAST_EXAMPLE, MOST_VISITS_IN_ALL / visits)))];
    Arrays.setAll(inOrder, site -> site);
    example = survey(KeyedDraws.of(Rng.seeded(0)), inOrder);
  }

  public int sites() {
    return sites;
  }

  /** To a site in one season. */
  public int visits() {
    return visits / seasons.count();
  }

  public Seasons seasons() {
    return seasons;
  }

  /** The seasons or samples in which a site is surveyed, on average. */
  public double rounds() {
    return (double) seasons.count() / panels;
  }

  /** Whether a site's visits in a season end at its first detection. */
  public boolean stopsAtFirst() {
    return stopsAtFirst;
  }

  /** The layout of each animal's occasions; null if the plan is of sites. */
  @Nullable OccasionGrid occasions() {
    return animals == null ? null : animals.grid();
  }

  boolean isStacked() {
    return stacked;
  }

  /** The visits that one detection can end: those of a season, or those of all a site's samples. */
  public int run() {
    return seasons.noun().equals(Seasons.SAMPLE) ? visits : visits();
  }

  private int perSite(Axis axis) {
    return new SurveyShape(sites, seasons.count(), visits).perSite(axis);
  }

  /** A survey on which to check formulas, with sites enough for every level to occur. */
  public BlankSurvey example() {
    return example;
  }

  /** One replicate's survey. It takes one number from the stream, whatever its size. */
  public BlankSurvey draw(Rng rng) {
    KeyedDraws draws = KeyedDraws.of(rng);
    return survey(draws, identities(draws.named("real sites")));
  }

  private BlankSurvey survey(KeyedDraws draws, int[] rows) {
    SurveyBuilder builder = SurveyData.builder(SOURCE, rows.length, visits);
    for (Variable variable : variables) {
      KeyedDraws own = placed(draws.named("covariate " + variable.name()), rows, variable.axis());
      Column column = variable.maker().apply(own, rows);
      if (variable.axis() != Axis.SITE) {
        builder.visitCovariate(variable.name(), column.repeat(visits / perSite(variable.axis())));
      } else {
        builder.siteCovariate(variable.name(), column);
      }
    }
    int[] blank = new int[rows.length * visits];
    KeyedDraws missing = placed(draws.named("missed"), rows, Axis.VISIT);
    for (int cell = 0; missed > 0 && cell < blank.length; cell++) {
      blank[cell] = missing.bernoulli(cell, missed) ? SurveyData.MISSING : 0;
    }
    for (int cell = 0; panels > 1 && cell < blank.length; cell++) {
      if (cell / visits % panels != cell % visits / visits() % panels) {
        blank[cell] = SurveyData.MISSING;
      }
    }
    return new BlankSurvey(builder, blank, this, axis -> placed(draws, rows, axis));
  }

  private KeyedDraws placed(KeyedDraws draws, int[] identities, Axis axis) {
    return draws.over(
        identities, axis == Axis.SITE ? 1 : seasons.count(), axis == Axis.VISIT ? visits() : 1);
  }

  /**
   * Numbers the sites. Real ones are the whole file as often as it fits, and then a random sample
   * of it, which holds any smaller sample. A site's row in the file is its number, modulo the
   * file's length.
   */
  private int[] identities(KeyedDraws draws) {
    int[] identities = new int[sites];
    Arrays.setAll(identities, site -> site);
    int sampled = realSites == 0 ? 0 : sites % realSites;
    if (sampled > 0) {
      int whole = sites - sampled;
      int[] pool = IntStream.range(whole, whole + realSites).toArray();
      Rng rng = draws.stream(whole);
      for (int taken = 0; taken < sampled; taken++) {
        int pick = taken + rng.nextInt(realSites - taken);
        identities[whole + taken] = pool[pick];
        pool[pick] = pool[taken];
      }
      Arrays.sort(identities, whole, sites);
    }
    return identities;
  }

  private BiFunction<KeyedDraws, int[], Column> maker(
      String name, StudyTable covariate, Axis axis, @Nullable Frame real) {
    int width = perSite(axis);
    if (covariate.has("levels") || covariate.has("each")) {
      return balanced(covariate, axis);
    }
    covariate.require("from", "a distribution, such as \"normal(0,1)\", or \"file\"");
    String from = covariate.text("from", "normal(0,1)");
    if (from.equals("file")) {
      if (real == null) {
        throw covariate.refuse(
            "from",
            name + " comes from a file, but [design] names none. Add file = \"sites.csv\" there.");
      }
      return covariate.at("from", () -> fromFile(name, axis, real));
    }
    Distribution distribution = covariate.at("from", () -> Distribution.parse(from));
    return (draws, rows) -> {
      double[] values = new double[rows.length * width];
      Arrays.setAll(values, row -> distribution.draw(draws, row));
      return Column.numbers(values);
    };
  }

  /**
   * A factor whose levels take turns, each for {@code each} rows. They start afresh in each unit
   * above, if they fit there. Unnamed levels are numbered, and unless they are counted, each run
   * has its own.
   */
  private BiFunction<KeyedDraws, int[], Column> balanced(StudyTable covariate, Axis axis) {
    int each = covariate.integer("each", 1, MOST_VISITS_IN_ALL, 1);
    int within = axis == Axis.SITE ? sites : axis == Axis.SEASON ? seasons.count() : visits();
    boolean named = covariate.value("levels") instanceof List;
    List<String> levels =
        named
            ? covariate.texts("levels")
            : Names.numbered(
                covariate.integer("levels", 2, MOST_VISITS_IN_ALL, (within - 1) / each + 1));
    // Twelve observers cannot all take a turn at one site, so they share the whole survey.
    int span = named || (levels.size() - 1L) * each < within ? within : sites * perSite(axis);
    if (levels.size() < 2
        || new HashSet<>(levels).size() < levels.size()
        || (levels.size() - 1L) * each >= span) {
      throw covariate.refuse(
          "levels",
          "levels must be two or more different names, few enough for each to occur in "
              + Words.count(span, axis.word())
              + ".");
    }
    return (draws, rows) -> {
      String[] labels = new String[rows.length * perSite(axis)];
      Arrays.setAll(labels, row -> levels.get(row % span / each % levels.size()));
      return Column.factor(labels);
    };
  }

  /** A site covariate is a column of the file; a visit covariate is name.1, name.2 and so on. */
  private BiFunction<KeyedDraws, int[], Column> fromFile(String name, Axis axis, Frame real) {
    Column[] columns = new Column[perSite(axis)];
    for (int visit = 0; visit < columns.length; visit++) {
      String heading = axis == Axis.SITE ? name : name + "." + (visit + 1);
      columns[visit] = real.column(heading);
      for (int row = 0; row < realSites; row++) {
        if (columns[visit].isMissing(row)) {
          throw new InputException(
              real.describeRow(row) + " lacks " + heading + ". Fill it in, or remove the site.");
        }
      }
    }
    int width = columns.length;
    if (Arrays.stream(columns).anyMatch(Column::isFactor)) {
      return (draws, rows) -> {
        String[] labels = new String[rows.length * width];
        Arrays.setAll(labels, cell -> columns[cell % width].text(rows[cell / width] % realSites));
        return Column.factor(labels);
      };
    }
    return (draws, rows) -> {
      double[] values = new double[rows.length * width];
      Arrays.setAll(values, cell -> columns[cell % width].value(rows[cell / width] % realSites));
      return Column.numbers(values);
    };
  }
}
