package org.unseen.internal.text;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Pieces of messages: counts, lists and suggestions. */
public final class Words {
  private static final int MOST_LISTED = 12;

  private Words() {}

  /** A template with the next value in place of each {@code {}}. Values are never searched. */
  public static String format(String template, @Nullable Object... values) {
    StringBuilder text = new StringBuilder();
    int from = 0;
    for (Object value : values) {
      int slot = template.indexOf("{}", from);
      if (slot < 0) {
        throw new IllegalStateException("More values than places in: " + template);
      }
      text.append(template, from, slot).append(value);
      from = slot + 2;
    }
    if (template.indexOf("{}", from) >= 0) {
      throw new IllegalStateException("More places than values in: " + template);
    }
    return text.append(template, from, template.length()).toString();
  }

  /** "1 site" or "3 sites", for a noun with a regular plural. */
  public static String count(long number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }

  /** Names separated by commas, cut short when there are many. */
  public static String list(Collection<String> names) {
    List<String> all = new ArrayList<>(names);
    if (all.size() <= MOST_LISTED) {
      return String.join(", ", all);
    }
    return String.join(", ", all.subList(0, MOST_LISTED))
        + " and "
        + (all.size() - MOST_LISTED)
        + " more";
  }

  /** A sentence that offers the known name nearest to a wrong one, or else lists the choices. */
  public static String suggest(String wrong, Collection<String> known) {
    String nearest = null;
    int least = Math.max(2, wrong.length() / 3) + 1;
    for (String name : known) {
      if (Math.abs(name.length() - wrong.length()) < least) {
        int distance = editDistance(wrong.toLowerCase(Locale.ROOT), name.toLowerCase(Locale.ROOT));
        if (distance < least && distance < name.length()) {
          least = distance;
          nearest = name;
        }
      }
    }
    if (nearest != null) {
      return "Did you mean '" + nearest + "'?";
    }
    return known.isEmpty() ? "There are none to choose from." : "Choose from: " + list(known) + ".";
  }

  /** Words as a shell would have them typed, in quotes where they need them. */
  public static String shell(List<String> words) {
    List<String> typed = new ArrayList<>();
    for (String word : words) {
      typed.add(word.matches("[\\w./=,:+@%-]+") ? word : "'" + word.replace("'", "'\\''") + "'");
    }
    return String.join(" ", typed);
  }

  private static int editDistance(String from, String to) {
    int[] row = new int[to.length() + 1];
    for (int j = 0; j < row.length; j++) {
      row[j] = j;
    }
    for (int i = 1; i <= from.length(); i++) {
      int diagonal = row[0];
      row[0] = i;
      for (int j = 1; j < row.length; j++) {
        int replaced = diagonal + (from.charAt(i - 1) == to.charAt(j - 1) ? 0 : 1);
        diagonal = row[j];
        row[j] = Math.min(replaced, 1 + Math.min(row[j], row[j - 1]));
      }
    }
    return row[to.length()];
  }
}
