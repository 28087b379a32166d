package org.unseen.internal.data;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import org.unseen.InputException;
import org.unseen.internal.text.Words;

/** Counts or detections of one or more species on repeated visits to sites, with covariates. */
public final class SurveyData implements Dataset {
  /** The count of a visit that was not made. */
  public static final int MISSING = -1;

  private final Origin origin;
  private final SurveyGrid grid;
  private final List<String> speciesNames;
  private final int[] counts;

  /** All the counts' bits together: negative if a count is, and otherwise at least the largest. */
  private final int bits;

  private final IntFunction<String> places;

  /** Takes over counts that are known to be valid; places describes a position among them. */
  public SurveyData(
      Origin origin,
      SurveyGrid grid,
      List<String> speciesNames,
      int[] counts,
      IntFunction<String> places) {
    this(origin, grid, speciesNames, counts, allBits(counts), places);
  }

  private SurveyData(
      Origin origin,
      SurveyGrid grid,
      List<String> speciesNames,
      int[] counts,
      int bits,
      IntFunction<String> places) {
    this.bits = bits;
    this.origin = origin;
    this.grid = grid;
    this.speciesNames = speciesNames;
    this.counts = counts;
    this.places = places;
  }

  /** Starts a survey from arrays. The source is the name by which messages call it. */
  public static SurveyBuilder builder(String source, int sites, int visits) {
    return new SurveyBuilder(source, sites, visits);
  }

  /** A survey of checked counts, whose cells are described by name alone. */
  public static SurveyData checked(
      Origin origin, SurveyGrid grid, List<String> species, int[] counts) {
    int visits = grid.visitFrame().rows();
    int cells =
        Limits.cells(origin.source(), species.size(), grid.siteNames().size(), grid.visits());
    if (counts.length != cells) {
      throw new InputException(
          "{}: {} counts were given, but species, sites and visits need {}.",
          origin.source(),
          counts.length,
          cells);
    }
    IntFunction<String> places =
        cell ->
            grid.visitFrame().describeRow(cell % visits)
                + (species.size() > 1 ? ", species " + species.get(cell / visits) : "");
    int bits = allBits(counts);
    for (int cell = 0; (bits < 0 || bits > Limits.COUNT) && cell < cells; cell++) {
      if (counts[cell] < MISSING || counts[cell] > Limits.COUNT) {
        throw new InputException(
            "{}: a count must be from 0 to {}, or -1 for a missed visit, not {}.",
            places.apply(cell),
            Limits.COUNT,
            counts[cell]);
      }
    }
    return new SurveyData(origin, grid, species, counts.clone(), bits, places);
  }

  public int species() {
    return speciesNames.size();
  }

  public int sites() {
    return grid.siteNames().size();
  }

  /** The most visits to a site, over all its seasons; the rest are padded with missed visits. */
  public int visits() {
    return grid.visits();
  }

  /** The species' names. A lone species that the data do not name is called "y". */
  @Override
  public List<String> speciesNames() {
    return speciesNames;
  }

  @Override
  public List<String> siteNames() {
    return grid.siteNames();
  }

  /** What the data call a visit; empty for padding, where sites label their visits differently. */
  public String visitLabel(int site, int visit) {
    return grid.visitLabels().apply(site * visits() + visit);
  }

  /** A count, or {@link #MISSING}. */
  public int count(int species, int site, int visit) {
    return counts[cell(species, site, visit)];
  }

  /** The count at a place among {@link #counts}. */
  public int count(int cell) {
    return counts[cell];
  }

  /** A copy of the counts, at (species * sites + site) * visits + visit. */
  public int[] counts() {
    return counts.clone();
  }

  /** Whether every species has a count on every visit. */
  public boolean isComplete() {
    return bits >= 0;
  }

  /** Whether every count is 0 or 1, and none is missing. */
  public boolean isCompleteAndBinary() {
    return bits == 0 || bits == 1;
  }

  private static int allBits(int[] counts) {
    int bits = 0;
    for (int count : counts) {
      bits |= count;
    }
    return bits;
  }

  /** For each row of the visits' frame, whether any species has a count there. */
  public boolean[] made() {
    boolean[] made = new boolean[sites() * visits()];
    if (isComplete()) {
      Arrays.fill(made, true);
      return made;
    }
    for (int start = 0; start < counts.length; start += made.length) {
      for (int row = 0; row < made.length; row++) {
        made[row] |= counts[start + row] != MISSING;
      }
    }
    return made;
  }

  public Seasons seasons() {
    return grid.seasons();
  }

  public SurveyShape shape() {
    return grid.shape();
  }

  /** The covariates of a level and of those above it, with a row for each of its units. */
  public Frame frame(Axis axis) {
    return switch (axis) {
      case SITE -> grid.siteFrame();
      case SEASON -> grid.seasonFrame();
      case VISIT -> grid.visitFrame();
    };
  }

  /** The same survey with all of a site's visits taken together. */
  public SurveyData pooled() {
    return new SurveyData(origin, grid.pooled(), speciesNames, counts, bits, places);
  }

  /** The same survey with each site in each season as a site of its own. */
  public SurveyData stacked() {
    return seasons().count() == 1
        ? this
        : new SurveyData(origin, grid.stacked(), speciesNames, counts, bits, places);
  }

  /**
   * These sites in other seasons, with every count missing.
   *
   * @param source for each season, the one here whose covariates it takes; -1 for those of the site
   *     alone
   * @param firstNumber what the first season is to a formula
   */
  public SurveyData inSeasons(Seasons others, IntUnaryOperator source, int firstNumber) {
    int[] none =
        new int
            [Limits.cells(
                source(),
                1,
                sites(),
                Math.multiplyExact(others.count(), shape().visitsPerSeason()))];
    Arrays.fill(none, MISSING);
    return checked(
        origin, grid.inSeasons(others, source, firstNumber), SurveyBuilder.UNNAMED, none);
  }

  @Override
  public List<String> readingWords() {
    return seasons().count() == 1
        ? List.of()
        : List.of("--column", seasons().noun() + "=" + seasons().noun());
  }

  /** This survey of one season with each site's visits split evenly, in their order. */
  public SurveyData split(Seasons seasons) {
    if (visits() % seasons.count() != 0) {
      throw new InputException(
          "{}: {} do not divide evenly into {}. Give every {} the same number of columns, with"
              + " NA for a visit that was not made.",
          source(),
          Words.count(visits(), "visit"),
          Words.count(seasons.count(), seasons.noun()),
          seasons.noun());
    }
    return new SurveyData(
        origin, grid.split(seasons, made(), 1), speciesNames, counts, bits, places);
  }

  /** Where a count came from, to open a message: "counts.csv, row 3, column y.2 (site B)". */
  public String describeCell(int species, int site, int visit) {
    return places.apply(cell(species, site, visit));
  }

  /**
   * The same sites, visits, species and covariates with other counts, laid out as {@link #counts}.
   */
  public SurveyData withCounts(int[] replacement) {
    return checked(origin, grid, speciesNames, replacement);
  }

  /** The same survey with one more warning. */
  public SurveyData warned(String warning) {
    return new SurveyData(origin.warned(warning), grid, speciesNames, counts, bits, places);
  }

  /** The same survey, had these rows of the visits' frame not been visited. */
  public SurveyData without(int[] visitRows) {
    int[] kept = counts.clone();
    for (int start = 0; start < kept.length; start += sites() * visits()) {
      for (int row : visitRows) {
        kept[start + row] = MISSING;
      }
    }
    return new SurveyData(origin, grid, speciesNames, kept, places);
  }

  /** The sites that have any of these rows of the visits' frame, had no other visit been made. */
  public SurveyData onVisits(int[] visitRows) {
    int[] sites = Arrays.stream(visitRows).map(row -> row / visits()).distinct().sorted().toArray();
    int block = sites.length * visits();
    int[] kept = new int[species() * block];
    Arrays.fill(kept, MISSING);
    for (int row : visitRows) {
      int site = Arrays.binarySearch(sites, row / visits());
      for (int k = 0; k < species(); k++) {
        kept[k * block + site * visits() + row % visits()] = count(k, sites[site], row % visits());
      }
    }
    return new SurveyData(
        origin,
        grid.atSites(sites),
        speciesNames,
        kept,
        cell -> describeCell(cell / block, sites[cell % block / visits()], cell % visits()));
  }

  /** The named species alone, in the order given. */
  public SurveyData select(List<String> names) {
    List<String> chosen = Names.distinct(source(), "species", names, names.size());
    if (chosen.isEmpty()) {
      throw new InputException("No species is chosen. " + Words.suggest("", speciesNames));
    }
    int block = sites() * visits();
    int[] from = new int[chosen.size()];
    for (int k = 0; k < from.length; k++) {
      from[k] = speciesNames.indexOf(chosen.get(k));
      if (from[k] < 0) {
        throw new InputException(
            "{} has no species {}. {}",
            source(),
            Cells.quote(chosen.get(k)),
            Words.suggest(chosen.get(k), speciesNames));
      }
    }
    int[] kept = new int[from.length * block];
    for (int k = 0; k < from.length; k++) {
      System.arraycopy(counts, from[k] * block, kept, k * block, block);
    }
    return new SurveyData(
        origin,
        grid,
        chosen,
        kept,
        cell -> places.apply(from[cell / block] * block + cell % block));
  }

  @Override
  public Origin origin() {
    return origin;
  }

  @Override
  public Map<String, Object> description() {
    Map<String, Object> description = new LinkedHashMap<>();
    description.put("layout", origin.layout());
    description.put("sites", sites());
    if (seasons().count() > 1) {
      description.put(seasons().noun() + "s", seasons().count());
    }
    description.put("visits", shape().visitsPerSeason());
    description.put("species", species());
    description.put("missed_visits", missedVisits());
    return description;
  }

  @Override
  public String summary() {
    return Words.count(sites(), "site")
        + ", "
        + (seasons().count() > 1 ? Words.count(seasons().count(), seasons().noun()) + " of " : "")
        + Words.count(shape().visitsPerSeason(), "visit")
        + ", "
        + species()
        + " species, "
        + Words.count(missedVisits(), "missed visit")
        + " (layout: "
        + origin.layout()
        + ")";
  }

  @Override
  public long observations() {
    return counts.length;
  }

  @Override
  public int rows(Axis axis) {
    return shape().rows(axis);
  }

  @Override
  public int sitesDetected(int species) {
    int sites = 0;
    for (int site = 0; site < sites(); site++) {
      boolean seen = false;
      for (int visit = 0; visit < visits(); visit++) {
        seen |= count(species, site, visit) > 0;
      }
      sites += seen ? 1 : 0;
    }
    return sites;
  }

  @Override
  public String fingerprint() {
    Fingerprint fingerprint = new Fingerprint();
    for (int k = 0; k < species(); k++) {
      long speciesKey = species() == 1 ? 0 : Fingerprint.key(speciesNames.get(k));
      for (int site = 0; site < sites(); site++) {
        long siteKey = Fingerprint.key(siteNames().get(site));
        int made = 0;
        for (int visit = 0; visit < visits(); visit++) {
          if (count(k, site, visit) != MISSING) {
            fingerprint.add(speciesKey + made++, siteKey, count(k, site, visit));
          }
        }
      }
    }
    return fingerprint.hex();
  }

  @Override
  public void requireDetections() {
    for (int count : counts) {
      if (count > 0) {
        return;
      }
    }
    throw origin.noDetections();
  }

  /** The wide layout for one unnamed species in one season, and otherwise the long layout. */
  @Override
  public Table toTable() {
    return speciesNames.equals(SurveyBuilder.UNNAMED) && seasons().count() == 1
        ? SurveyTables.wide(this)
        : SurveyTables.tall(this);
  }

  private int missedVisits() {
    int missed = 0;
    for (boolean made : made()) {
      missed += made ? 0 : 1;
    }
    return missed;
  }

  private int cell(int species, int site, int visit) {
    return (species * sites() + site) * visits() + visit;
  }
}
