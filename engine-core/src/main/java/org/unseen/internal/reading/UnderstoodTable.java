package org.unseen.internal.reading;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.unseen.internal.data.Block;
import org.unseen.internal.data.Cells;
import org.unseen.internal.data.Dataset;
import org.unseen.internal.data.Names;
import org.unseen.internal.data.Orientation;
import org.unseen.internal.data.SurveyData;
import org.unseen.internal.data.Table;
import org.unseen.internal.text.Words;

/** A table whose columns are known. It is read whole, or in the groups of {@code --by}. */
public final class UnderstoodTable {
  private final TableLayout layout;
  private final Scan scan;

  private UnderstoodTable(TableLayout layout) {
    this.layout = layout;
    scan = layout.scan();
  }

  /** A survey in the wide or the long layout. */
  public static UnderstoodTable survey(Table table, Reading reading, Sought sought) {
    return new UnderstoodTable(
        new SurveyLayout(
            new Scan(RepeatedHeaders.numbered(Headless.headed(table)), reading), sought));
  }

  /** A species matrix, as {@link Layouts#matrix} describes it. */
  public static UnderstoodTable matrix(
      Table table,
      Reading reading,
      Orientation usual,
      @Nullable Orientation stated,
      Collection<String> covariates) {
    return new UnderstoodTable(
        new MatrixReader(
            new Scan(Headless.headedMatrix(table), reading), usual, stated, covariates));
  }

  /** Capture histories, as a column for each occasion or as RMark's ch and freq. */
  public static UnderstoodTable histories(
      Table table, Reading reading, Collection<String> covariates) {
    return new UnderstoodTable(
        new HistoryReader(new Scan(Headless.headed(table), reading), covariates));
  }

  /** All the data, which must have a detection. */
  public Dataset whole() {
    Dataset data = layout.read(layout.rows(), Group.ALL);
    data.requireDetections();
    return data;
  }

  /** The data for each value of a column, in natural order. Each is read when it is asked for. */
  public Map<String, Supplier<Dataset>> groups(String name) {
    int column = scan.table.find(name);
    // A species' absences are implied by the other species' rows, so they must be read together.
    if (layout instanceof SurveyLayout survey && survey.isSpecies(name)) {
      return Subsets.bySpecies((SurveyData) whole());
    }
    Table list = scan.reading.visitList();
    Table sites = scan.reading.siteData();
    boolean elsewhere =
        (list != null && list.find(name) >= 0) || (sites != null && sites.find(name) >= 0);
    if (column >= 0 && (list == null || list.find(name) >= 0)) {
      return byRows(name, column, list);
    }
    if (elsewhere || (column < 0 && scan.stems().containsKey(Names.key(name)))) {
      return Subsets.byCovariate(whole(), name);
    }
    if (column >= 0 && list != null) {
      throw scan.refusal(
          " has the column {}, but {} does not, so it is not known which visits belong to each"
              + " value. Add it there. If every visit could have found each, give {} too.",
          name,
          list.source(),
          Reading.option(ColumnRole.SPECIES, name));
    }
    throw scan.refusal(
        " has no column {} for --by. {}",
        Cells.quote(name),
        Words.suggest(name, scan.table.header()));
  }

  /** A value that only the list of visits has is a group too, in which nothing was found. */
  private Map<String, Supplier<Dataset>> byRows(String name, int column, @Nullable Table list) {
    int[] rows = layout.rows();
    Labels own = Labels.ofVisits(scan.table, rows, new int[] {column}, name);
    Map<String, List<Integer>> members = new HashMap<>();
    for (int i = 0; i < rows.length; i++) {
      members.computeIfAbsent(own.name(i), value -> new ArrayList<>()).add(rows[i]);
    }
    List<String> values = new ArrayList<>(own.names());
    if (list != null) {
      int[] where = {list.find(name)};
      values.addAll(Labels.ofVisits(list, Block.upTo(list.rows()), where, name).names());
    }
    values = Labels.of(values.size(), values::get).sorted().names();
    Spellings.warnOfLookalikes(scan, values, "values of " + name);
    Map<String, Supplier<Dataset>> groups = new LinkedHashMap<>();
    for (String value : values) {
      int[] chosen = Block.toArray(members.getOrDefault(value, List.of()));
      groups.put(value, () -> layout.read(chosen, Group.ALL.and(name, value)));
    }
    return groups;
  }
}
