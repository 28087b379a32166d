package org.unseen.cli.io;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.unseen.InputException;
import org.unseen.internal.data.Cells;
import org.unseen.internal.data.Limits;
import org.unseen.internal.data.Table;
import org.unseen.internal.text.Words;

/**
 * Reads program PRESENCE's .pao file as a table with a row for each visit. The file has, in this
 * order: the numbers of sites and visits; the histories, each perhaps with a frequency; the site
 * covariates and the visit covariates, each set after its number and each covariate after its name;
 * the visits in each season, and the methods after a semicolon; a title; and the sites' names.
 */
final class PresenceInput {
  /** Columns that the table needs for itself, or that would be taken for such. */
  private static final Set<String> RESERVED =
      Set.of("site", "visit", "y", "count", "species", "freq");

  private final String source;
  private final List<String> lines;
  private final List<String> header = new ArrayList<>(List.of("site", "visit", "y"));
  private final List<List<Line>> covariates = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();
  private int read;
  private int sites;
  private int visits;

  private PresenceInput(String source, String text) {
    this.source = source;
    lines = text.stripTrailing().lines().toList();
  }

  static Table.Builder read(String source, String text) {
    return new PresenceInput(source, text).table();
  }

  private Table.Builder table() {
    List<String> sizes = cells(next("the numbers of sites and visits"));
    sites = whole(sizes.get(0), 1, "the number of sites");
    visits = whole(sizes.size() > 1 ? sizes.get(1) : "", 1, "the number of visits");
    List<Line> histories = block("the histories", visits, visits + 1);
    readCovariates("site covariates", 1);
    readCovariates("visit covariates", visits);
    List<String> seasons = atEnd() ? List.of() : readSeasons();
    List<String> names = readNames();
    boolean seasonal = !seasons.isEmpty() && !seasons.get(visits - 1).equals("1");
    boolean ownSeason = header.stream().anyMatch("season"::equalsIgnoreCase);
    if (seasonal) {
      header.add(ownSeason ? "primary" : "season");
    }
    Table.Builder table = Table.builder(source, header);
    notes.forEach(table::note);
    int[] copies = copies(histories);
    for (int site = 0; site < sites; site++) {
      for (int copy = 1; copy <= copies[site]; copy++) {
        String name = names.get(site) + (copies[site] > 1 ? "/" + copy : "");
        for (int visit = 0; visit < visits; visit++) {
          List<String> row = row(name, histories.get(site), site, visit);
          if (seasonal) {
            row.add(seasons.get(visit));
          }
          table.add(histories.get(site).number(), row);
        }
      }
    }
    if (seasonal) {
      table.seasonColumn(header.get(header.size() - 1));
    }
    return table;
  }

  /** PRESENCE also writes -1 for a missed visit, and -9999 for a missing covariate. */
  private List<String> row(String name, Line history, int site, int visit) {
    String count = history.cells().get(visit);
    List<String> row =
        new ArrayList<>(List.of(name, String.valueOf(visit + 1), count.equals("-1") ? "-" : count));
    for (List<Line> covariate : covariates) {
      Line values = covariate.get(site);
      String value = values.cells().get(values.width() == 1 ? 0 : visit);
      row.add(value.equals("-9999") ? "-" : value);
    }
    return row;
  }

  /** The number of sites for which each history stands. */
  private int[] copies(List<Line> histories) {
    int[] copies = new int[sites];
    double cells = 0;
    for (int site = 0; site < sites; site++) {
      Line history = histories.get(site);
      String cell = history.width() > visits ? history.cells().get(visits) : "1";
      copies[site] = whole(cell, 0, "a history's number of sites", history.number());
      cells += (double) copies[site] * visits * header.size();
    }
    if (cells > Limits.CELLS) {
      throw new InputException(
          "{} stands for more than the limit of {} cells. Check its frequencies.",
          source,
          Limits.CELLS);
    }
    return copies;
  }

  private void readCovariates(String kind, int width) {
    int count = atEnd() ? 0 : whole(next(kind), 0, "the number of " + kind);
    for (int i = 0; i < count; i++) {
      String given = next("the name of one of the " + kind);
      String name = given;
      if (RESERVED.contains(given.toLowerCase(Locale.ROOT))) {
        name = given + "_cov";
        notes.add(Words.format("The covariate {} of {} is called {}.", given, source, name));
      }
      header.add(name);
      covariates.add(block("the covariate " + Cells.quote(given), width, width));
    }
  }

  /** The season of each visit. One length stands for that of every season. */
  private List<String> readSeasons() {
    String[] parts = next("the visits in each season").split(";", -1);
    List<Integer> lengths = new ArrayList<>();
    for (String length : parts[0].split("[,\\s]+")) {
      lengths.add(whole(length, 0, "the number of visits in a season"));
    }
    if (lengths.size() == 1) {
      int length = lengths.get(0) == 0 ? visits : Math.min(lengths.get(0), visits);
      lengths = Collections.nCopies(visits / length, length);
    }
    if (lengths.stream().mapToLong(length -> length).sum() != visits) {
      throw refuse(read, Words.format("these seasons do not make up the {} visits.", visits));
    }
    if (parts.length > 1 && Cells.number(parts[1].strip()) > 1) {
      notes.add(
          Words.format(
              "Each of the {} methods in {} counts as a visit of its own.",
              parts[1].strip(),
              source));
    }
    List<String> seasons = new ArrayList<>();
    for (int season = 0; season < lengths.size(); season++) {
      seasons.addAll(Collections.nCopies(lengths.get(season), String.valueOf(season + 1)));
    }
    return seasons;
  }

  /** The names after the title, unless they are absent or would merge two sites. */
  private List<String> readNames() {
    int first = read + 1;
    if (first + sites <= lines.size()) {
      List<String> names = lines.subList(first, first + sites).stream().map(Line::tidy).toList();
      if (!names.contains("") && new HashSet<>(names).size() == sites) {
        return names;
      }
      notes.add("The sites of " + source + " were numbered, as not all have names of their own.");
    }
    List<String> numbers = new ArrayList<>();
    for (int site = 1; site <= sites; site++) {
      numbers.add(String.valueOf(site));
    }
    return numbers;
  }

  /** A line for each site, all of one width. */
  private List<Line> block(String what, int narrowest, int widest) {
    List<Line> block = new ArrayList<>();
    while (block.size() < sites) {
      String text = next(what);
      List<String> cells = widest == 1 ? List.of(text) : cells(text);
      int expected =
          block.isEmpty()
              ? Math.max(narrowest, Math.min(widest, cells.size()))
              : block.get(0).width();
      if (cells.size() != expected) {
        throw refuse(
            read,
            Words.format(
                "site {} of {} has {} for {}, not {}.",
                block.size() + 1,
                sites,
                Words.count(cells.size(), "value"),
                what,
                expected));
      }
      block.add(new Line(read, cells));
    }
    return block;
  }

  private boolean atEnd() {
    return read == lines.size();
  }

  /** The next line that is not blank. */
  private String next(String what) {
    while (!atEnd()) {
      String line = Line.tidy(lines.get(read++));
      if (!line.isEmpty()) {
        return line;
      }
    }
    throw new InputException("{} ends before {}. Save it again from PRESENCE.", source, what);
  }

  private static List<String> cells(String line) {
    return Arrays.stream(line.split(line.indexOf('\t') >= 0 ? "\t" : "[ ,]+", -1))
        .map(Line::tidy)
        .toList();
  }

  private int whole(String cell, int least, String what) {
    return whole(cell, least, what, read);
  }

  private int whole(String cell, int least, String what, int line) {
    double value = Cells.number(cell);
    if (value != Math.rint(value) || value < least || value > Limits.CELLS) {
      throw refuse(
          line,
          Words.format(
              "{} stands where {} should, which is a whole number from {}.",
              Cells.quote(cell),
              what,
              least));
    }
    return (int) value;
  }

  private InputException refuse(int line, String cause) {
    return new InputException("{}, row {}: {}", source, line, cause);
  }
}
