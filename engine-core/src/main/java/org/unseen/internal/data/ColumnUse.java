package org.unseen.internal.data;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * What was made of a table's columns.
 *
 * @param roles the columns that were taken for each role, such as "site"
 * @param others the columns and stems that are left for formulas to use
 */
public record ColumnUse(Map<String, List<String>> roles, List<String> others) {
  /** That of data which came from no table. */
  public static final ColumnUse NONE = new ColumnUse(Map.of(), List.of());

  /**
   * The roles, then as "covariates" the others that these variables name, and the rest as "unused".
   */
  public Map<String, List<String>> given(Collection<String> variables) {
    Set<String> keys = new HashSet<>();
    for (String variable : variables) {
      keys.add(Names.key(variable));
    }
    List<String> used = new ArrayList<>();
    List<String> unused = new ArrayList<>();
    for (String name : others) {
      (keys.contains(Names.key(name)) ? used : unused).add(name);
    }
    Map<String, List<String>> all = new LinkedHashMap<>(roles);
    all.put("covariates", used);
    all.put("unused", unused);
    return all;
  }
}
