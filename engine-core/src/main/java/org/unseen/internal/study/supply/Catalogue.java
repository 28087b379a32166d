package org.unseen.internal.study.supply;

import java.io.Serializable;
import java.util.List;
import java.util.Map;

/**
 * What a {@link DataSupply} holds.
 *
 * @param identity settings, by path, that tell it from other supplies when a study resumes
 * @param axes the names of the columns that tell its groups apart
 * @param groups of stored data sets, each crossed with the study's grid; empty for a generator
 * @param truths the names of the true values that come with its data sets, if they are known
 * @param warnings what may be wrong with it
 */
public record Catalogue(
    Map<String, String> identity,
    List<String> axes,
    List<Group> groups,
    List<String> truths,
    List<String> warnings)
    implements Serializable {
  /**
   * The data sets that agree on every axis.
   *
   * @param values a Double or a String for each axis
   */
  public record Group(List<Object> values, int size) implements Serializable {}

  /** That of a program that makes any data set on request, such as "a function in R". */
  public static Catalogue ofGenerator(String description) {
    return new Catalogue(
        Map.of("generator", description), List.of(), List.of(), List.of(), List.of());
  }

  /** Whether the data sets exist already, so that the study has no say in them. */
  public boolean isStored() {
    return !groups.isEmpty();
  }
}
