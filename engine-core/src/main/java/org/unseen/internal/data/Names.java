package org.unseen.internal.data;

import java.util.AbstractList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.unseen.InputException;

/** Matches and orders the names of columns, sites, visits and species. */
public final class Names {
  private Names() {}

  /** The names "1" to "n", made only when they are asked for. */
  public static List<String> numbered(int count) {
    return new AbstractList<>() {
      @Override
      public String get(int index) {
        return Integer.toString(Objects.checkIndex(index, count) + 1);
      }

      @Override
      public int size() {
        return count;
      }
    };
  }

  /**
   * The position of a name: of exactly that name, or else of the one that differs only in case,
   * spaces, dots and underscores. It is -1 if there is none, and refused if there are two.
   */
  static int find(String source, List<String> names, String name) {
    int found = names.indexOf(name);
    if (found >= 0) {
      if (found != names.lastIndexOf(name)) {
        throw twice(source, name, name);
      }
      return found;
    }
    String key = key(name);
    for (int i = 0; i < names.size(); i++) {
      if (key(names.get(i)).equals(key)) {
        if (found >= 0) {
          throw twice(source, names.get(found), names.get(i));
        }
        found = i;
      }
    }
    return found;
  }

  static InputException twice(String source, String first, String second) {
    String names = first.equals(second) ? "named '" + first : "'" + first + "' and '" + second;
    return new InputException(
        source + " has two columns, " + names + "', for one thing. Rename or remove one.");
  }

  /** A name in lower case, without its spaces, dots and underscores. */
  static String key(String name) {
    StringBuilder key = new StringBuilder(name.length());
    for (int i = 0; i < name.length(); i++) {
      char c = name.charAt(i);
      if (!isSeparator(c)) {
        key.append(Character.toLowerCase(c));
      }
    }
    return key.toString();
  }

  static boolean isSeparator(char c) {
    return c == '.' || c == '_' || Character.isSpaceChar(c) || Character.isWhitespace(c);
  }

  /** A copy of a list of names, refused unless it has so many and all differ. */
  static List<String> distinct(String source, String kind, List<String> names, int expected) {
    if (names.size() != expected) {
      throw new InputException(
          source
              + ": "
              + names.size()
              + " "
              + kind
              + " names were given, but "
              + expected
              + " are needed.");
    }
    Set<String> seen = new HashSet<>();
    for (String name : names) {
      if (!seen.add(name)) {
        throw new InputException(
            source + ": " + kind + " '" + name + "' appears twice. Give each its own name.");
      }
    }
    return List.copyOf(names);
  }

  /** Natural order: runs of digits compare as numbers, so that S10 follows S9. */
  public static int compare(String a, String b) {
    int i = 0;
    int j = 0;
    while (i < a.length() && j < b.length()) {
      int order;
      if (Cells.isDigit(a.charAt(i)) && Cells.isDigit(b.charAt(j))) {
        i = skipZeros(a, i);
        j = skipZeros(b, j);
        int digits = Cells.skipDigits(a, i) - i;
        order = digits - (Cells.skipDigits(b, j) - j);
        for (int k = 0; k < digits && order == 0; k++) {
          order = a.charAt(i++) - b.charAt(j++);
        }
      } else {
        order = Character.toLowerCase(a.charAt(i++)) - Character.toLowerCase(b.charAt(j++));
      }
      if (order != 0) {
        return order;
      }
    }
    int order = (a.length() - i) - (b.length() - j);
    return order != 0 ? order : a.compareTo(b);
  }

  /** Alphabetical order, in which case only breaks ties, as R sorts levels in most locales. */
  static int compareLevels(String a, String b) {
    int order = a.compareToIgnoreCase(b);
    return order != 0 ? order : b.compareTo(a);
  }

  private static int skipZeros(String text, int from) {
    int at = from;
    while (at < text.length() && text.charAt(at) == '0') {
      at++;
    }
    return at;
  }
}
