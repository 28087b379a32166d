package org.unseen.cli.output;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Parameter names that Stan's readers accept. They take a dot for an index, and want an array's
 * elements side by side and in order, so only such a run keeps its index: p[1] becomes p.1. Every
 * other name is flattened to letters, digits and underscores.
 */
final class StanNames {
  private StanNames() {}

  /** A different plain name for each name, in order. */
  static List<String> of(List<String> names) {
    Set<String> taken = new HashSet<>();
    List<String> plain = new ArrayList<>();
    while (plain.size() < names.size()) {
      int at = plain.size();
      String name = names.get(at);
      if (!name.endsWith("[1]")) {
        plain.add(unique(name, taken));
        continue;
      }
      String stem = name.substring(0, name.length() - "[1]".length());
      String array = unique(stem, taken);
      for (int i = 1;
          plain.size() < names.size() && names.get(plain.size()).equals(stem + "[" + i + "]");
          i++) {
        plain.add(array + "." + i);
      }
    }
    return plain;
  }

  private static String unique(String name, Set<String> taken) {
    String bare = Normalizer.normalize(name, Normalizer.Form.NFD).replaceAll("\\p{M}", "");
    String flat = bare.replaceAll("[^A-Za-z0-9]+", "_").replaceAll("_$", "");
    String candidate = flat;
    for (int copy = 2; !taken.add(candidate); copy++) {
      candidate = flat + "_" + copy;
    }
    return candidate;
  }
}
