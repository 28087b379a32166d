package org.unseen.cli.io;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.unseen.InputException;
import org.unseen.internal.data.Cells;
import org.unseen.internal.data.Table;
import org.unseen.internal.text.Words;

/**
 * Reads program MARK's encounter histories. A record is a history, a frequency for each group, any
 * individual covariates, and a semicolon. The table has a row for each frequency that is not zero:
 * ch, freq with its sign, group if there are several, id if comments name the rows, and covariates.
 */
final class MarkInput {
  private final String source;
  private final MarkRecords file;
  private final List<Line> records;
  private final int columns;
  private final MarkFrequencies frequencies;

  private MarkInput(String source, String text) {
    this.source = source;
    file = new MarkRecords(source, text);
    records = file.histories();
    if (records.isEmpty()) {
      throw new InputException(source + " holds no histories. Each is written as in: 0110 1;");
    }
    columns = records.get(0).width() - 1;
    records.forEach(this::check);
    frequencies = new MarkFrequencies(records);
  }

  static Table.Builder read(String source, String text, FileOptions options) {
    return new MarkInput(source, text)
        .table(split("--groups", options.groups()), split("--covariates", options.covariates()));
  }

  private Table.Builder table(List<String> givenGroups, List<String> givenCovariates) {
    boolean counted = givenGroups.size() == 1 && givenGroups.get(0).matches("-?\\d{1,9}");
    int stated = stated(givenGroups, counted, givenCovariates.size());
    int groups = stated > 0 ? stated : frequencies.likeliest();
    List<String> labels =
        counted || givenGroups.isEmpty()
            ? IntStream.rangeClosed(1, groups).mapToObj(file::label).toList()
            : givenGroups;
    List<String> covariates =
        givenCovariates.isEmpty()
            ? IntStream.rangeClosed(1, columns - groups).mapToObj(i -> "cov" + i).toList()
            : givenCovariates;
    Table.Builder table = rows(labels, covariates);
    if (groups > 1) {
      table.note(Words.format("The column group of {} holds {}.", source, Words.list(labels)));
    }
    if (!covariates.isEmpty()) {
      table.note(
          Words.format("The individual covariates of {} are {}.", source, Words.list(covariates)));
    }
    if (stated == 0 && frequencies.fewest() < frequencies.most()) {
      table.warn(guess(groups));
    }
    if (file.intervals().stream().anyMatch(interval -> Cells.number(interval) != 1)) {
      table.warn(
          Words.format(
              "{} states the time intervals {}, which are not read from it.",
              source,
              String.join(",", file.intervals())));
    }
    return table;
  }

  /** The number of groups that the options give, or else the file; 0 if neither does. */
  private int stated(List<String> names, boolean counted, int covariates) {
    if (names.isEmpty() && covariates == 0 && file.groups() == 0) {
      return 0;
    }
    int groups = counted ? Integer.parseInt(names.get(0)) : names.size();
    if (names.isEmpty()) {
      groups = file.groups() > 0 ? file.groups() : Math.max(1, columns - covariates);
    }
    if (groups < 1 || groups > columns || (covariates > 0 && groups + covariates != columns)) {
      throw new InputException(
          "{} has {} after each history, which cannot be {}{}. Check --groups and --covariates.",
          source,
          Words.count(columns, "column"),
          Words.count(groups, "group"),
          covariates == 0 ? "" : " and " + Words.count(covariates, "covariate"));
    }
    return groups;
  }

  private String guess(int groups) {
    int other = groups < frequencies.most() ? frequencies.most() : frequencies.fewest();
    return Words.format(
        "{} does not say how many of its columns are frequencies. It was read as {} and {}, with"
            + " frequencies that add up to {}; {} would make it {}. Confirm it with --groups {}, or give the true number.",
        source,
        Words.count(groups, "group"),
        Words.count(columns - groups, "covariate"),
        frequencies.animals(groups),
        Words.count(other, "group"),
        frequencies.animals(other),
        groups);
  }

  private Table.Builder rows(List<String> labels, List<String> covariates) {
    int groups = labels.size();
    boolean named = frequencies.isIndividual(groups) && hasOwnComments();
    List<String> header = new ArrayList<>(List.of("ch", "freq"));
    if (groups > 1) {
      header.add("group");
    }
    if (named && !covariates.contains("id")) {
      header.add("id");
    }
    int own = header.size();
    for (String name : covariates) {
      if (header.contains(name.toLowerCase(Locale.ROOT))) {
        throw new InputException("--covariates: the name {} is taken. Choose another.", name);
      }
      header.add(name);
    }
    Table.Builder table = Table.builder(source, header);
    for (Line record : records) {
      for (int group = 1; group <= groups; group++) {
        String frequency = record.cells().get(group);
        if (!MarkFrequencies.isWhole(frequency)) {
          throw file.refuse(
              record.number(),
              Cells.quote(frequency) + " stands for a frequency, but is not a whole number.");
        }
        if (Cells.number(frequency) != 0) {
          List<String> cells = new ArrayList<>(List.of(record.cells().get(0), frequency));
          if (groups > 1) {
            cells.add(labels.get(group - 1));
          }
          if (cells.size() < own) {
            cells.add(file.comment(record));
          }
          cells.addAll(record.cells().subList(groups + 1, record.width()));
          table.add(record.number(), cells);
        }
      }
    }
    return table;
  }

  private boolean hasOwnComments() {
    Set<String> seen = new HashSet<>(Set.of(""));
    return records.stream().allMatch(record -> seen.add(file.comment(record)));
  }

  private void check(Line record) {
    if (record.width() < 2) {
      throw file.refuse(
          record.number(),
          Words.format(
              "the history {} has no frequency. Write it as in: 0110 1;",
              Cells.quote(record.cells().get(0))));
    }
    if (record.width() != columns + 1) {
      throw file.refuse(
          record.number(),
          Words.format(
              "this record has {} fields, but that in row {} has {}. Look for a missing"
                  + " semicolon or frequency.",
              record.width(),
              records.get(0).number(),
              columns + 1));
    }
    for (String cell : record.cells().subList(1, record.width())) {
      if (Double.isNaN(Cells.number(cell)) && !Cells.isMissing(cell)) {
        throw file.refuse(
            record.number(),
            Cells.quote(cell) + " is not a number. Put remarks between /* and */.");
      }
    }
  }

  private static List<String> split(String option, @Nullable String names) {
    if (names == null) {
      return List.of();
    }
    List<String> split = Arrays.stream(names.split(",", -1)).map(Line::tidy).toList();
    if (split.contains("") || new HashSet<>(split).size() < split.size()) {
      throw new InputException(
          "{} {} has an empty or repeated name. Give each once, with commas between.",
          option,
          Cells.quote(names));
    }
    return split;
  }
}
