package org.unseen.internal.data;

import java.util.AbstractList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.unseen.InputException;

/** Matches and orders the names of columns, sites, visits and species. */
public final class Names {
  /** The headers that say for certain that a column names the sites. */
  public static final List<String> SITE_HEADERS = List.of("site", "site id", "site name", "sites");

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
  public static String key(String name) {
    StringBuilder key = new StringBuilder(name.length());
    for (int i = 0; i < name.length(); i++) {
      char c = name.charAt(i);
      if (!isSeparator(c)) {
        key.append(Character.toLowerCase(c));
      }
    }
    return key.toString();
  }

  public static boolean isSeparator(char c) {
    return c == '.' || c == '_' || Character.isSpaceChar(c) || Character.isWhitespace(c);
  }

  /** A copy of a list of names, refused unless it has so many and all differ. */
  public static List<String> distinct(
      String source, String kind, List<String> names, int expected) {
    if (names.size() != expected) {
      throw new InputException(
          "{}: {} {} names were given, but {} are needed.", source, names.size(), kind, expected);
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

  /** Alphabetical order, in which case only breaks ties, as R sorts levels in most locales. */
  static int compareLevels(String a, String b) {
    int order = a.compareToIgnoreCase(b);
    return order != 0 ? order : b.compareTo(a);
  }

  /** Whether a name is one of these, whatever its case and spacing. */
  public static boolean among(Collection<String> names, String name) {
    return names.stream().anyMatch(other -> key(other).equals(key(name)));
  }
}
