package org.unseen.internal.reading;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.unseen.internal.data.Cells;
import org.unseen.internal.text.Words;

/** Notices one name in two spellings: "great tit", "Great_tit" and "great tit." are the same. */
final class Spellings {
  private static final int MOST_NAMES_COMPARED = 2000;
  private static final int SHORTEST_WITH_A_SLIP = 7;
  private static final int RARER = 5;

  private Spellings() {}

  /** A name without what people vary. A mark between digits stays, as 1.11 is not 11.1. */
  static String key(String name) {
    String plain = name;
    for (int i = 0; i < name.length(); i++) {
      if (name.charAt(i) > 127) {
        plain = Normalizer.normalize(name, Normalizer.Form.NFKC);
        break;
      }
    }
    StringBuilder key = new StringBuilder(plain.length());
    boolean gap = false;
    for (int i = 0; i < plain.length(); i++) {
      char c = plain.charAt(i);
      if (isMark(c) && !(i == 0 && c == '-')) {
        gap = true;
        continue;
      }
      if (gap
          && Cells.isDigit(c)
          && key.length() > 0
          && Cells.isDigit(key.charAt(key.length() - 1))) {
        key.append(' ');
      }
      key.append(Character.toLowerCase(c));
      gap = false;
    }
    return key.toString();
  }

  /** The key without leading zeros too, which a spreadsheet drops from one file and not another. */
  static String joinKey(String name) {
    String key = key(name);
    StringBuilder bare = new StringBuilder(key.length());
    for (int i = 0; i < key.length(); i++) {
      boolean starts = bare.length() == 0 || !Cells.isDigit(bare.charAt(bare.length() - 1));
      if (!(key.charAt(i) == '0' && starts && Cells.skipDigits(key, i) > i + 1)) {
        bare.append(key.charAt(i));
      }
    }
    return bare.toString();
  }

  /** Warns of the first two names that may be one. */
  static void warnOfLookalikes(Scan scan, List<String> names, String kind) {
    Map<String, String> seen = new HashMap<>();
    for (String name : names) {
      String other = seen.putIfAbsent(key(name), name);
      if (other != null) {
        warnOfPair(scan, other, name, kind);
        return;
      }
    }
  }

  /**
   * Sorted species, with each name in its commonest spelling. Short codes that differ only in case
   * stay apart, as they may be meant to.
   */
  static Labels unified(Scan scan, Labels species) {
    int[] uses = species.uses();
    Map<String, Integer> commonest = new HashMap<>();
    List<String> keys = new ArrayList<>();
    for (int code = 0; code < uses.length; code++) {
      String name = species.names().get(code);
      keys.add(key(name));
      Integer other = commonest.get(keys.get(code));
      if (other == null || uses[code] > uses[other]) {
        commonest.put(keys.get(code), code);
      }
    }
    List<String> chosen = new ArrayList<>();
    List<String> changes = new ArrayList<>();
    for (int code = 0; code < uses.length; code++) {
      String name = species.names().get(code);
      String usual = species.names().get(commonest.getOrDefault(keys.get(code), code));
      boolean apart = name.equalsIgnoreCase(usual) && name.length() == keys.get(code).length();
      chosen.add(apart ? name : usual);
      if (!chosen.get(code).equals(name)) {
        changes.add(Cells.quote(name) + " as " + Cells.quote(usual));
      }
    }
    Labels unified = changes.isEmpty() ? species : species.renamed(chosen).sorted();
    if (!changes.isEmpty()) {
      scan.warn(
          " spells a species in more than one way, and was read with {}. If they differ, rename"
              + " one.",
          Words.list(changes));
    }
    warnOfLookalikes(scan, unified.names(), "species");
    warnOfSlips(scan, unified);
    return unified;
  }

  /** Warns of a long name that is one letter away from a much commoner one. */
  private static void warnOfSlips(Scan scan, Labels species) {
    int[] uses = species.uses();
    for (int rare = 0; rare < uses.length && uses.length <= MOST_NAMES_COMPARED; rare++) {
      String name = species.names().get(rare);
      for (int common = 0;
          name.length() >= SHORTEST_WITH_A_SLIP && common < uses.length;
          common++) {
        if (uses[common] >= RARER * uses[rare] && isSlip(name, species.names().get(common))) {
          warnOfPair(scan, species.names().get(common), name, "species");
          return;
        }
      }
    }
  }

  /** Whether one small letter is added, dropped, changed or swapped, other than in a last tag. */
  private static boolean isSlip(String a, String b) {
    int start = 0;
    int shorter = Math.min(a.length(), b.length());
    while (start < shorter && a.charAt(start) == b.charAt(start)) {
      start++;
    }
    int end = 0;
    while (start + end < shorter
        && a.charAt(a.length() - 1 - end) == b.charAt(b.length() - 1 - end)) {
      end++;
    }
    String first = a.substring(start, a.length() - end);
    String second = b.substring(start, b.length() - end);
    boolean swap = first.length() == 2 && second.equals("" + first.charAt(1) + first.charAt(0));
    String both = first + second;
    return (swap || (first.length() <= 1 && second.length() <= 1))
        && (end > 0 || (start > 0 && !isMark(a.charAt(start - 1))))
        && both.equals(both.toLowerCase(Locale.ROOT))
        && both.chars().noneMatch(Character::isDigit);
  }

  private static void warnOfPair(Scan scan, String first, String second, String kind) {
    scan.warn(
        ": {} and {} were read as different {}. If they are one, spell them alike.",
        Cells.quote(first),
        Cells.quote(second),
        kind);
  }

  private static boolean isMark(char c) {
    return ".,_-'\u2019\u200b".indexOf(c) >= 0
        || Character.isSpaceChar(c)
        || Character.isWhitespace(c);
  }
}
