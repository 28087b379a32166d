package org.unseen.internal.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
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

  /** Takes histories of valid form; those with no capture or no animal are dropped. */
  public CaptureHistories(Origin origin, int occasions, TreeMap<String, Long> tally) {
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
    TreeMap<String, Long> tally = new TreeMap<>();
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
      tally.merge(history.toString(), (long) frequencies[row], Long::sum);
    }
    return new CaptureHistories(Origin.arrays(source), occasions, tally);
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
    return description;
  }

  @Override
  public String summary() {
    return Words.format(
        "{}, {}, {} (layout: capture histories)",
        Words.count(animals, "animal"),
        Words.count(occasions, "occasion"),
        Words.count(captures(), "capture"));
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
    return fingerprint.hex();
  }

  @Override
  public void requireDetections() {
    if (animals == 0) {
      throw origin.noDetections();
    }
  }

  /** RMark's layout, with the columns ch and freq. */
  @Override
  public Table toTable() {
    Table.Builder table = Table.builder(source(), List.of("ch", "freq"));
    for (int history = 0; history < histories(); history++) {
      table.add(histories.get(history), Integer.toString(frequencies[history]));
    }
    return table.build();
  }
}
