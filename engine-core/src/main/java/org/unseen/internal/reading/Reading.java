package org.unseen.internal.reading;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.unseen.InputException;
import org.unseen.internal.data.Cells;
import org.unseen.internal.data.Limits;
import org.unseen.internal.data.Table;
import org.unseen.internal.text.Words;

/** What the user has said about a table, with the other tables to join to it. Immutable. */
public final class Reading {
  /** Nothing said, and no way to open a file. */
  public static final Reading PLAIN = new Reading(null);

  /** What an empty count means. */
  enum Blank {
    UNSAID,
    ZERO,
    MISSED
  }

  private final @Nullable Function<String, Table> files;
  private List<String> command = List.of();

  private final List<String> otherWords = new ArrayList<>();
  private final Map<ColumnRole, String> columns = new EnumMap<>(ColumnRole.class);
  private final Map<String, Table> visitMatrices = new LinkedHashMap<>();
  private @Nullable Table siteData;
  private @Nullable Table visitList;
  private Blank blank = Blank.UNSAID;
  private @Nullable String by;
  private @Nullable ColumnRole middle;
  private int evenSplit;

  private Reading(@Nullable Function<String, Table> files) {
    this.files = files;
  }

  /** Nothing said yet. The function opens each file that an option names, once. */
  public static Reading from(Function<String, Table> files) {
    return new Reading(files);
  }

  /** Adds an option by its key, such as {@code with("site_data", "sites.csv")}. */
  public Reading with(String key, String text) {
    return with(ReadingOption.named(key), text);
  }

  /** Adds an option as it is written on the command line. */
  public Reading with(ReadingOption option, String text) {
    Reading next = copy();
    switch (option) {
      case COLUMN -> next.addColumn(text);
      case SITE_DATA -> next.siteData = open(text);
      case VISIT_DATA -> next.addVisitData(text);
      case BLANK -> next.blank = blank(text.strip());
      case SEASONS -> next.split(ColumnRole.SEASON, text);
      case SAMPLES -> next.split(ColumnRole.SAMPLE, text);
      case BY -> next.by = text.strip();
    }
    if (option != ReadingOption.COLUMN) {
      next.otherWords.addAll(List.of(option.flag(), text));
    }
    return next;
  }

  /** Lets advice quote a whole command: these words, which hold none of the options here. */
  public Reading typedAfter(List<String> words) {
    Reading next = copy();
    next.command = List.copyOf(words);
    return next;
  }

  /** Says that the model has seasons or samples, so that a column of that name gives them. */
  public Reading expecting(ColumnRole role) {
    Reading next = copy();
    next.middle = middle == null ? role : middle;
    return next;
  }

  /** The columns given for a role, as they were written. */
  public @Nullable String column(ColumnRole role) {
    return columns.get(role);
  }

  public @Nullable Table siteData() {
    return siteData;
  }

  /** The column whose values are fitted separately. */
  public @Nullable String by() {
    return by;
  }

  /** The table with a row for each visit that was made. */
  @Nullable Table visitList() {
    return visitList;
  }

  Map<String, Table> visitMatrices() {
    return visitMatrices;
  }

  /** Whether any level between sites and visits is of seasons or of samples. */
  ColumnRole middleRole() {
    return middle == null ? ColumnRole.SEASON : middle;
  }

  boolean expectsMiddle() {
    return middle != null;
  }

  /** Into how many seasons or samples each site's visits are split evenly; 0 if they are not. */
  int evenSplit() {
    return evenSplit;
  }

  Blank blank() {
    return blank;
  }

  boolean has(ColumnRole role) {
    return columns.containsKey(role);
  }

  boolean hasVisitData() {
    return visitList != null || !visitMatrices.isEmpty();
  }

  boolean joins() {
    return siteData != null || hasVisitData();
  }

  /** The same, for a table whose histories have been spread over a stem and a row for each site. */
  Reading withCounts(String stem) {
    Reading next = copy();
    next.columns.remove(ColumnRole.FREQ);
    next.columns.put(ColumnRole.COUNT, stem);
    return next;
  }

  /** Refuses any role but these, which are the ones that a layout has. */
  void allowOnly(Set<ColumnRole> roles, String layout) {
    if (evenSplit > 0 && !roles.contains(middleRole())) {
      throw new InputException("--{}s does not apply to {}.", middleRole().word(), layout);
    }
    for (ColumnRole role : columns.keySet()) {
      if (!roles.contains(role)) {
        throw new InputException(
            "--column {}={} does not apply to {}.", role.word(), columns.get(role), layout);
      }
    }
  }

  /** The end of a refusal: the command again, with other columns for some roles and more words. */
  String advice(Map<ColumnRole, String> roles, String... more) {
    Map<ColumnRole, String> all = new EnumMap<>(ColumnRole.class);
    all.putAll(columns);
    all.putAll(roles);
    List<String> words = new ArrayList<>(command);
    all.forEach((role, names) -> words.addAll(List.of("--column", role.word() + "=" + names)));
    words.addAll(otherWords);
    words.addAll(List.of(more));
    return "Try: " + Words.shell(words);
  }

  /** An option as it would be typed, to stand in a sentence. */
  static String option(ColumnRole role, String names) {
    return Words.shell(List.of("--column", role.word() + "=" + names));
  }

  private Reading copy() {
    Reading next = new Reading(files);
    next.command = command;

    next.otherWords.addAll(otherWords);
    next.columns.putAll(columns);
    next.visitMatrices.putAll(visitMatrices);
    next.siteData = siteData;
    next.visitList = visitList;
    next.blank = blank;
    next.by = by;
    next.middle = middle;
    next.evenSplit = evenSplit;
    return next;
  }

  private Table open(String name) {
    if (files == null) {
      throw new InputException("No file can be joined here, so {} was not read.", name);
    }
    return files.apply(name);
  }

  private void addColumn(String text) {
    int equals = text.indexOf('=');
    if (equals < 0 || text.substring(equals + 1).isBlank()) {
      throw new InputException(
          "--column needs a role and its columns, as in site=Pond, not {}.", Cells.quote(text));
    }
    ColumnRole role = ColumnRole.named(text.substring(0, equals).strip());
    String names = text.substring(equals + 1).strip();
    if ((role == ColumnRole.SEASON || role == ColumnRole.SAMPLE) && !has(role)) {
      setMiddle(role);
    }
    String earlier = columns.put(role, names);
    if (earlier != null) {
      throw new InputException(
          "--column gives {} twice. For several columns, write {}.",
          role.word(),
          option(role, earlier + "," + names));
    }
  }

  private void split(ColumnRole role, String text) {
    double count = Cells.number(text.strip());
    if (!(count >= 1 && count <= Limits.COLUMNS) || count != Math.rint(count)) {
      throw new InputException(
          "--{}s must be a whole number from 1 to {}, not {}.",
          role.word(),
          Limits.COLUMNS,
          Cells.quote(text));
    }
    setMiddle(role);
    evenSplit = (int) count;
  }

  private void setMiddle(ColumnRole role) {
    if (evenSplit > 0 || has(ColumnRole.SEASON) || has(ColumnRole.SAMPLE)) {
      throw new InputException(
          "A survey has one level between its sites and its visits. Give just one of --seasons,"
              + " --samples, --column season and --column sample.");
    }
    middle = role;
  }

  private void addVisitData(String text) {
    String name = ReadingOption.covariate(text);
    if (!name.isEmpty()) {
      if (visitMatrices.put(name, open(text.substring(text.indexOf('=') + 1))) != null) {
        throw new InputException("--visit-data gives {} twice. Name each matrix once.", name);
      }
    } else if (visitList == null) {
      visitList = open(text);
    } else {
      throw new InputException(
          "--visit-data takes one table of visits. If {} is a matrix of sites by visits, name its"
              + " covariate: --visit-data NAME={}",
          text,
          text);
    }
  }

  private static Blank blank(String text) {
    return switch (text.toLowerCase(Locale.ROOT)) {
      case "zero" -> Blank.ZERO;
      case "missed" -> Blank.MISSED;
      default ->
          throw new InputException("--blank must be zero or missed, not {}.", Cells.quote(text));
    };
  }
}
