package org.unseen.internal.data;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.unseen.InputException;

/** Which columns of a wide or long table play which part. An absent column is -1. */
final class SurveyColumns {
  static final List<String> SITE_NAMES = List.of("site", "site id", "site name", "sites");

  /** Headers that name the sites in some files, and groups of sites in others. */
  static final List<String> PLACE_KEYS =
      List.of("id", "plot", "point", "quadrat", "route", "sample", "station", "transect", "trap");

  private static final List<String> RESPONSE_NAMES = List.of("y", "count");

  final int site;
  final int species;

  /** The column of visit labels, which only the long layout has. */
  final int visit;

  /**
   * One column of counts for the long layout, one for each visit for the wide; none in new data.
   */
  final int[] responses;

  /** The wide layout's visit numbers. */
  final List<String> visitNumbers;

  final Map<String, Stem> stems;

  /** Finds the columns. Without counts, the visits are those of the first of some covariates. */
  SurveyColumns(Table table, List<String> visitCovariates) {
    stems = Stem.all(table.header());
    int named = Reading.findAny(table, SITE_NAMES);
    site = named < 0 && startsWithNames(table) ? 0 : named;
    species = table.find("species");
    int visitColumn = table.find("visit");
    int response = Reading.findAny(table, RESPONSE_NAMES);
    Stem counts = visitColumn >= 0 && response >= 0 ? null : firstStem(RESPONSE_NAMES);
    if (counts != null && counts.doubled() >= 0) {
      throw new InputException(counts.describeDoubled(table));
    }
    visit = counts == null ? visitColumn : -1;
    responses =
        counts != null ? counts.positions() : response >= 0 ? new int[] {response} : new int[0];
    Stem numbered = counts != null || visit >= 0 ? counts : firstStem(visitCovariates);
    visitNumbers = numbered == null ? List.of("1") : numbered.numbers();
  }

  /** Whether the first column is R's row names, or has a different plot or the like in each row. */
  private static boolean startsWithNames(Table table) {
    if (table.columns() == 0 || table.find("visit") >= 0) {
      return false;
    }
    String key = Names.key(table.header().get(0));
    return key.isEmpty()
        || (PLACE_KEYS.contains(key)
            && Labels.of(table.rows(), row -> table.cell(row, 0)).size() == table.rows());
  }

  private @Nullable Stem firstStem(List<String> names) {
    for (String name : names) {
      Stem stem = stems.get(Names.key(name));
      if (stem != null) {
        return stem;
      }
    }
    return null;
  }

  boolean isLong() {
    return visit >= 0;
  }

  /** The columns in which a row might call itself a total. */
  int[] labels() {
    List<Integer> labels = new ArrayList<>();
    for (int column : new int[] {Math.max(site, 0), species, visit}) {
      if (column >= 0) {
        labels.add(column);
      }
    }
    return Block.toArray(labels);
  }
}
