package org.unseen.internal.reading;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.unseen.internal.data.Cells;
import org.unseen.internal.data.Names;
import org.unseen.internal.data.Table;
import org.unseen.internal.text.Words;

/** Tells a survey's counts from its other columns. None found is an empty array. */
final class CountColumns {
  private static final List<String> USUAL_NAMES = List.of("y", "count");
  private static final int FEWEST_SITES_TO_JUDGE = 4;

  /** A column among V1, V2, ... whose mean is so many times another's is something else. */
  private static final int UNLIKE = 20;

  private final Scan scan;
  private final Table table;
  private final Sought sought;

  /** Columns that could be the counts. A higher rank is likelier. */
  private record Candidate(int[] columns, boolean binary, int rank) {}

  CountColumns(Scan scan, Sought sought) {
    this.scan = scan;
    this.sought = sought;
    table = scan.table;
  }

  /** The stem y or count. */
  int[] usualStem() {
    List<Candidate> found = new ArrayList<>();
    for (String name : USUAL_NAMES) {
      Stem stem = scan.stems().get(name);
      if (stem != null) {
        found.add(candidate(stem.distinctPositions(scan), name.equals("y") ? 1 : 0));
      }
    }
    return usual(found, otherStems(found));
  }

  /** The column y or count, unless y is a coordinate of these sites. */
  int[] usualColumn(int[] sites) {
    List<Candidate> found = new ArrayList<>();
    for (String name : USUAL_NAMES) {
      int column = table.find(name);
      if (column >= 0 && !(name.equals("y") && isCoordinate(column, sites))) {
        found.add(candidate(new int[] {column}, 0));
      }
    }
    return usual(found, List.of());
  }

  /** The one numbered stem that holds counts. */
  int[] anyStem() {
    List<Candidate> found = new ArrayList<>();
    List<Candidate> doubtful = new ArrayList<>();
    for (Stem stem : Stem.joined(scan.stems().values())) {
      if (stem.columns().size() > 1 && stem.doubled() < 0 && holdsCounts(stem)) {
        boolean occasions = Heading.OCCASION.matches(stem.name());
        boolean named = occasions || Heading.COUNT.matches(stem.name());
        if (stem.name().equals("X") || !Heading.COVARIATE.ends(stem.name())) {
          found.add(candidate(stem.positions(), named ? 1 : 0));
        } else if ((occasions || Heading.word(stem.name()).equals("obs"))
            && hasZeros(stem.positions())) {
          doubtful.add(candidate(stem.positions(), 0));
        }
      }
    }
    return choose(found.isEmpty() ? doubtful : found);
  }

  /** The column whose header speaks of counts or detections. */
  int[] namedColumn() {
    List<Candidate> found = new ArrayList<>();
    for (int column : Heading.COUNT.columns(table)) {
      if (scan.contents(column).isCounts()) {
        found.add(candidate(new int[] {column}, 0));
      }
    }
    return choose(found);
  }

  /** The columns of whole numbers that have no other part, and whose headers suggest none. */
  List<Integer> unexplained(Set<Integer> taken) {
    List<Integer> columns = new ArrayList<>();
    for (int column = 0; column < table.columns(); column++) {
      String header = scan.header(column);
      if (!taken.contains(column)
          && !header.isEmpty()
          && !Heading.COVARIATE.ends(header)
          && !Heading.IDENTIFIER.matches(header)
          && !Heading.PLACE.matches(header)
          && !Heading.VISIT.matches(header)
          && !Totals.isLabel(header, true)
          && (scan.contents(column).isCounts() || scan.contents(column).isEmpty())) {
        columns.add(column);
      }
    }
    return columns;
  }

  /** The longest run of neighbours among some columns that are alike as counts. */
  int[] likeliestRun(List<Integer> columns) {
    boolean anyBinary = false;
    for (int column : columns) {
      anyBinary |= scan.contents(column).isBinary();
    }
    int[] binary = sought.isPresence() && anyBinary ? run(columns, true) : new int[0];
    int[] any = run(columns, false);
    return binary.length > 1 && 2 * binary.length >= any.length ? binary : any;
  }

  /** Whether a column changes between the rows of a site. */
  boolean variesWithin(int[] sites, int column) {
    int[] both = Arrays.copyOf(sites, sites.length + 1);
    both[sites.length] = column;
    return Labels.distinct(table, both) > Labels.distinct(table, sites);
  }

  private int[] run(List<Integer> columns, boolean binaryOnly) {
    int bestStart = 0;
    int bestLength = 0;
    int length = 0;
    for (int i = 0; i < columns.size(); i++) {
      int column = columns.get(i);
      boolean follows = length > 0 && columns.get(i - 1) == column - 1 && alike(column - 1, column);
      length = binaryOnly && scan.contents(column).larger() > 0 ? 0 : follows ? length + 1 : 1;
      if (length > bestLength) {
        bestLength = length;
        bestStart = column - length + 1;
      }
    }
    while (bestLength > 0
        && scan.contents(bestStart + bestLength - 1).isEmpty()
        && scan.header(bestStart + bestLength - 1).chars().noneMatch(Character::isDigit)) {
      bestLength--;
    }
    int[] run = new int[bestLength];
    for (int i = 0; i < bestLength; i++) {
      run[i] = bestStart + i;
    }
    return run;
  }

  /** Whether two columns could be counts of one sort. A covariate has no zero, and stands out. */
  private boolean alike(int a, int b) {
    Contents first = scan.contents(a);
    Contents second = scan.contents(b);
    Contents larger = first.mean() > second.mean() ? first : second;
    Contents smaller = first.mean() > second.mean() ? second : first;
    return smaller.isEmpty()
        || larger.isEmpty()
        || larger.zeros() > 0
        || larger.isBinary()
        || !((sought.isPresence() && smaller.isBinary())
            || larger.mean() > UNLIKE * smaller.mean());
  }

  private boolean holdsCounts(Stem stem) {
    int[] columns = stem.positions();
    boolean anyColumns = List.of("v", "x", "").contains(Names.key(stem.name()));
    boolean any = false;
    for (int i = 0; i < columns.length; i++) {
      Contents contents = scan.contents(columns[i]);
      if (!(contents.isCounts() || contents.isEmpty())
          || (anyColumns && i > 0 && !alike(columns[i - 1], columns[i]))) {
        return false;
      }
      any |= !contents.isEmpty();
    }
    return any;
  }

  private boolean hasZeros(int[] columns) {
    for (int column : columns) {
      if (scan.contents(column).zeros() > 0) {
        return true;
      }
    }
    return false;
  }

  /**
   * The rivals of a lone y or count that is not of the sort sought: the counts of which zeros and
   * ones are a summary, or zeros and ones under a name for visits.
   */
  private List<Candidate> otherStems(List<Candidate> usual) {
    List<Candidate> others = new ArrayList<>();
    if (usual.size() != 1
        || sought == Sought.SPECIES_LIST
        || usual.get(0).binary() == sought.isPresence()) {
      return others;
    }
    for (Stem stem : scan.stems().values()) {
      Candidate other = candidate(stem.positions(), 0);
      boolean visits =
          (Heading.OCCASION.matches(stem.name()) || Names.key(stem.name()).equals("v"))
              && !Heading.COVARIATE.matches(stem.name())
              && other.columns().length == usual.get(0).columns().length
              && holdsCounts(stem);
      if (other.binary() == sought.isPresence()
          && (samePresence(usual.get(0), other) || (sought.isPresence() && visits))) {
        others.add(other);
      }
    }
    return others;
  }

  private int[] usual(List<Candidate> found, List<Candidate> others) {
    if (found.size() + others.size() < 2) {
      return found.isEmpty() ? new int[0] : found.get(0).columns();
    }
    List<Candidate> all = new ArrayList<>(found);
    all.addAll(others);
    return choose(all);
  }

  /**
   * The likeliest. One that would give another answer costs a warning, or if as likely a refusal.
   */
  private int[] choose(List<Candidate> found) {
    if (found.size() < 2) {
      return found.isEmpty() ? new int[0] : found.get(0).columns();
    }
    found.sort(Comparator.comparingInt(this::likelihood).reversed());
    Candidate best = found.get(0);
    String chosen = ColumnChoice.spell(scan, best.columns());
    for (Candidate rival : found.subList(1, found.size())) {
      if ((sought.isPresence() || rival.binary()) && samePresence(best, rival)) {
        continue;
      }
      String other = ColumnChoice.spell(scan, rival.columns());
      if (likelihood(rival) == likelihood(best)) {
        throw scan.refusal(
            " has both {} and {}, and either could hold the counts. Say which, or if they are species list them all. {}",
            chosen,
            other,
            scan.reading.advice(Map.of(ColumnRole.COUNT, chosen)));
      }
      warnOfRival(chosen, other);
      break;
    }
    return best.columns();
  }

  /**
   * Whether a stem is likelier than a lone y, which is one visit, or perhaps the stem's summary.
   */
  boolean outranks(int[] stem, int column) {
    String name = ColumnChoice.spell(scan, stem);
    boolean outranks = Heading.OCCASION.matches(name) || Heading.COUNT.matches(name);
    warnOfRival(outranks ? name : scan.header(column), outranks ? scan.header(column) : name);
    return outranks;
  }

  private void warnOfRival(String chosen, String other) {
    scan.warn(
        ": the counts were taken from {}, though {} could hold them too. To settle it, give {} or"
            + " {}.",
        chosen,
        other,
        Reading.option(ColumnRole.COUNT, chosen),
        Reading.option(ColumnRole.COUNT, other));
  }

  private int likelihood(Candidate candidate) {
    return (candidate.binary() == sought.isPresence() ? 2 : 0) + candidate.rank();
  }

  private Candidate candidate(int[] columns, int rank) {
    boolean binary = true;
    for (int i = 0; binary && i < columns.length; i++) {
      binary = scan.contents(columns[i]).larger() == 0;
    }
    return new Candidate(columns, binary, rank);
  }

  private boolean samePresence(Candidate a, Candidate b) {
    if (a.columns().length != b.columns().length) {
      return false;
    }
    for (int j = 0; j < a.columns().length; j++) {
      for (int row = 0; row < table.rows(); row++) {
        if (presence(row, a.columns()[j]) != presence(row, b.columns()[j])) {
          return false;
        }
      }
    }
    return true;
  }

  private int presence(int row, int column) {
    String cell = table.cell(row, column);
    return Cells.isMissing(cell) ? -1 : Contents.value(cell) == 0 ? 0 : 1;
  }

  /** Counts have zeros, or at least change between visits. A coordinate does neither. */
  private boolean isCoordinate(int y, int[] declared) {
    Contents contents = scan.contents(y);
    int x = table.find("x");
    boolean paired = x >= 0 && !SiteColumns.isRowNumbers(scan, x) && !scan.contents(x).isWords();
    if (contents.larger() + contents.fractions() == 0) {
      return false;
    }
    int[] sites = declared.length > 0 ? declared : SiteColumns.ofRepeatedRows(scan, Set.of(y));
    int count = sites.length == 0 ? table.rows() : Labels.distinct(table, sites);
    boolean fixed =
        count < table.rows() && count >= FEWEST_SITES_TO_JUDGE && !variesWithin(sites, y);
    if (!paired) {
      return fixed && unexplained(Set.of(y)).stream().anyMatch(other -> variesWithin(sites, other));
    }
    if (contents.fractions() > contents.counts() || fixed) {
      return true;
    }
    if (contents.zeros() == 0 && Math.abs(x - y) == 1) {
      scan.warn(
          ": {} was taken for the counts, but beside {} it may be a coordinate. To settle it, give"
              + " {}.",
          scan.header(y),
          scan.header(x),
          Words.shell(List.of("--column", "count=NAME")));
    }
    return false;
  }
}
