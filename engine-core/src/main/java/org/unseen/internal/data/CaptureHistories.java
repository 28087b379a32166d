package org.unseen.internal.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.unseen.InputException;
import org.unseen.internal.text.Words;

/**
 * The distinct capture histories of marked animals, and how many animals had each. They are kept in
 * one order, from 11...1 down, so that every file format gives the same results.
 */
public final class CaptureHistories implements Dataset {
  private final Origin origin;
  private final int occasions;
  private final List<String> histories;
  private final int[] frequencies;
  private final int animals;
  private final int lost;
  private final CaptureRows records;

  /** Takes histories of valid form; those with no capture or no animal are dropped. */
  public CaptureHistories(Origin origin, int occasions, TreeMap<String, Long> tally) {
    this(origin, occasions, tally, null);
  }

  /** The same from rows that may have covariates and losses on capture. */
  public CaptureHistories(Origin origin, int occasions, CaptureRows records) {
    this(origin, occasions, tally(records), records);
  }

  private CaptureHistories(
      Origin origin, int occasions, TreeMap<String, Long> tally, @Nullable CaptureRows given) {
    this.origin = origin;
    this.occasions = occasions;
    List<String> kept = new ArrayList<>();
    int[] counts = new int[tally.size()];
    long total = 0;
    for (Map.Entry<String, Long> entry : tally.descendingMap().entrySet()) {
      if (entry.getValue() > 0 && entry.getKey().indexOf('1') >= 0) {
        total += entry.getValue();
        counts[kept.size()] = entry.getValue().intValue();
        kept.add(entry.getKey());
      }
    }
    if (total > Limits.ANIMALS) {
      throw new InputException(
          origin.source() + " holds " + total + " animals; the limit is " + Limits.ANIMALS + ".");
    }
    histories = List.copyOf(kept);
    frequencies = Arrays.copyOf(counts, kept.size());
    animals = (int) total;
    records = given != null ? given : CaptureRows.bare(origin.source(), histories, frequencies);
    int losses = 0;
    for (int row = 0; given != null && row < given.frequencies().length; row++) {
      losses +=
          given.isLost(row) && given.histories().get(row).indexOf('1') >= 0
              ? given.animals(row)
              : 0;
    }
    lost = losses;
  }

  private static TreeMap<String, Long> tally(CaptureRows records) {
    TreeMap<String, Long> tally = new TreeMap<>();
    for (int row = 0; row < records.frequencies().length; row++) {
      tally.merge(records.histories().get(row), (long) records.animals(row), Long::sum);
    }
    return tally;
  }

  /** A row of zeros and ones for each animal. Animals that were never caught are dropped. */
  public static CaptureHistories of(String source, int occasions, int[][] captures) {
    int[] frequencies = new int[captures.length];
    Arrays.fill(frequencies, 1);
    return of(source, occasions, captures, frequencies);
  }

  /** Rows of zeros and ones, which may repeat, each shared by so many animals. */
  public static CaptureHistories of(
      String source, int occasions, int[][] captures, int[] frequencies) {
    if (frequencies.length != captures.length) {
      throw new InputException(
          "{}: there are {} histories but {} frequencies.",
          source,
          captures.length,
          frequencies.length);
    }
    List<String> histories = new ArrayList<>();
    for (int row = 0; row < captures.length; row++) {
      if (captures[row].length != occasions) {
        throw refuse(
            source,
            row,
            Words.format(
                "its length is {}, but there are {} occasions.", captures[row].length, occasions));
      }
      if (frequencies[row] < 0) {
        throw refuse(source, row, "its frequency, " + frequencies[row] + ", is negative.");
      }
      StringBuilder history = new StringBuilder(occasions);
      for (int capture : captures[row]) {
        if (capture != 0 && capture != 1) {
          throw refuse(
              source,
              row,
              "occasion " + (history.length() + 1) + " has " + capture + ", but must be 0 or 1.");
        }
        history.append(capture);
      }
      histories.add(history.toString());
    }
    return new CaptureHistories(
        Origin.arrays(source), occasions, CaptureRows.bare(source, histories, frequencies.clone()));
  }

  private static InputException refuse(String source, int row, String cause) {
    return new InputException(source + ", history " + (row + 1) + ": " + cause);
  }

  public int occasions() {
    return occasions;
  }

  /** The number of different animals caught. */
  public int animals() {
    return animals;
  }

  /** How many of them were not released after their last capture. */
  public int lost() {
    return lost;
  }

  /** The rows behind the tally, with their covariates and losses. */
  public CaptureRows records() {
    return records;
  }

  /** Other rows from the same source, on the same occasions. */
  public CaptureHistories with(CaptureRows others) {
    return new CaptureHistories(origin, occasions, others);
  }

  /** The number of distinct histories. */
  public int histories() {
    return frequencies.length;
  }

  public boolean caught(int history, int occasion) {
    return histories.get(history).charAt(occasion) == '1';
  }

  /** How many animals had a history: at least one. */
  public int frequency(int history) {
    return frequencies[history];
  }

  /** The number of captures of all animals on all occasions. */
  public long captures() {
    long captures = 0;
    for (int history = 0; history < histories(); history++) {
      for (int occasion = 0; occasion < occasions; occasion++) {
        captures += caught(history, occasion) ? frequencies[history] : 0;
      }
    }
    return captures;
  }

  @Override
  public Origin origin() {
    return origin;
  }

  @Override
  public Map<String, Object> description() {
    Map<String, Object> description = new LinkedHashMap<>();
    description.put("layout", "histories");
    description.put("animals", animals);
    description.put("occasions", occasions);
    description.put("captures", captures());
    if (lost > 0) {
      description.put("lost_on_capture", lost);
    }
    return description;
  }

  @Override
  public String summary() {
    return Words.format(
        "{}, {}, {}{} (layout: capture histories)",
        Words.count(animals, "animal"),
        Words.count(occasions, "occasion"),
        Words.count(captures(), "capture"),
        lost > 0 ? ", " + lost + " lost on capture" : "");
  }

  @Override
  public long observations() {
    return (long) animals * occasions;
  }

  @Override
  public String fingerprint() {
    Fingerprint fingerprint = new Fingerprint();
    for (int history = 0; history < histories(); history++) {
      fingerprint.add(Fingerprint.key(histories.get(history)), occasions, frequencies[history]);
    }
    for (int row = 0; lost > 0 && row < records.frequencies().length; row++) {
      String history = records.histories().get(row);
      // One term for each animal, so that it does not matter how they are split among rows.
      for (int left = records.frequencies()[row]; left < 0 && history.indexOf('1') >= 0; left++) {
        fingerprint.add(Fingerprint.key(history), -1, 1);
      }
    }
    return fingerprint.hex();
  }

  @Override
  public void requireDetections() {
    if (animals == 0) {
      throw origin.noDetections();
    }
  }

  /** RMark's layout, with the columns ch and freq, and any covariates. */
  @Override
  public Table toTable() {
    boolean plain = lost == 0 && records.covariates().names().isEmpty();
    return (plain ? CaptureRows.bare(source(), histories, frequencies) : records).toTable();
  }
}
