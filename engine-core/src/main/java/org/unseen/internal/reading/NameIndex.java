package org.unseen.internal.reading;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.unseen.internal.data.Cells;
import org.unseen.internal.text.Words;

/** Finds sites among another table's, by their names or else by another spelling of them. */
public final class NameIndex {
  private static final int AMBIGUOUS = -1;

  private NameIndex() {}

  /**
   * The position of each wanted name among distinct known ones, or -1. Another spelling is taken
   * only from a name that no site has exactly, and with a warning.
   */
  public static int[] match(
      String source, List<String> knownNames, List<String> wanted, Consumer<String> warn) {
    Map<String, Integer> exact = new HashMap<>(2 * knownNames.size());
    for (int i = 0; i < knownNames.size(); i++) {
      exact.put(knownNames.get(i), i);
    }
    int[] found = new int[wanted.size()];
    boolean[] claimed = new boolean[knownNames.size()];
    boolean all = true;
    for (int i = 0; i < found.length; i++) {
      found[i] = exact.getOrDefault(wanted.get(i), -1);
      all &= found[i] >= 0;
      if (found[i] >= 0) {
        claimed[found[i]] = true;
      }
    }
    List<String> pairs = all ? List.of() : matchLoosely(knownNames, wanted, found, claimed);
    if (!pairs.isEmpty()) {
      warn.accept(
          Words.format(
              "{} spells {} in another way, and was joined with {}. If they differ, rename one.",
              source,
              Words.count(pairs.size(), "site"),
              Words.list(pairs)));
    }
    return found;
  }

  private static List<String> matchLoosely(
      List<String> knownNames, List<String> wanted, int[] found, boolean[] claimed) {
    Map<String, Integer> loose = new HashMap<>();
    for (int i = 0; i < knownNames.size(); i++) {
      String key = Spellings.joinKey(knownNames.get(i));
      loose.put(key, loose.containsKey(key) ? AMBIGUOUS : i);
    }
    List<String> pairs = new ArrayList<>();
    for (int i = 0; i < found.length; i++) {
      int match = found[i] >= 0 ? -1 : loose.getOrDefault(Spellings.joinKey(wanted.get(i)), -1);
      if (match >= 0 && !claimed[match]) {
        found[i] = match;
        claimed[match] = true;
        pairs.add(Cells.quote(knownNames.get(match)) + " for " + Cells.quote(wanted.get(i)));
      }
    }
    return pairs;
  }
}
