package org.unseen.internal.model;

import org.jspecify.annotations.Nullable;

/**
 * A reported quantity.
 *
 * @param name its name in results, such as {@code abundance_forest} or {@code psi[Robin]}
 * @param role what it is to the model
 * @param species whose own value it is, if its name ends in that species
 * @param season whose value it is, if its name ends in that season
 * @param wording for what a report opens with, a sentence with a {@code {}} for its estimate and
 *     one for its interval; for another quantity, a heading; empty for a coefficient
 */
public record Parameter(
    String name, Role role, @Nullable String species, @Nullable String season, String wording) {
  /** The ratio of one season's mean to that of the season before. */
  public static final String GROWTH = "growth";

  public Parameter(String name, Role role) {
    this(name, role, null, null, "");
  }

  /** What a quantity is to its model, which decides where it is shown. */
  public enum Role {
    /** A top-level parameter. */
    MAIN,
    /** The count that the data set realised: N, N_total or occupied. */
    TOTAL,
    /** A top-level function of the parameters, such as a season's mean. */
    DERIVED,
    /** One species' own value, or another quantity of which there are many. */
    DETAIL,
    /** A spline coefficient: stored with the fit, but not summarised. */
    BASIS
  }

  public static Parameter main(String name) {
    return new Parameter(name, Role.MAIN);
  }

  public static Parameter total(String name, String sentence) {
    return new Parameter(name, Role.TOTAL, null, null, sentence);
  }

  public static Parameter detail(String name) {
    return new Parameter(name, Role.DETAIL);
  }

  /** The value of a quantity at which there is nothing to find: 0, or 1 for a ratio. */
  public static double noEffect(String name) {
    return name.equals(GROWTH) ? 1 : 0;
  }

  /** Whether its wording is a sentence. */
  public boolean isAnswer() {
    return wording.contains("{}");
  }

  /** The same under a heading for people, such as "Occupancy". */
  public Parameter titled(String heading) {
    return new Parameter(name, role, species, season, heading);
  }

  /** One species' own value of this quantity. */
  public Parameter ofSpecies(String one) {
    return new Parameter(name + "[" + one + "]", role, one, season, wording);
  }

  /** One season's value of this quantity. */
  public Parameter inSeason(String one) {
    return new Parameter(name + "[" + one + "]", role, species, one, wording);
  }

  /** The name that it shares with the other species' or seasons' values. */
  public String stem() {
    String label = species != null ? species : season;
    return label == null ? name : name.substring(0, name.length() - label.length() - 2);
  }

  /** Whether it is a top-level parameter, a total or a function of them. */
  public boolean isHeadline() {
    return role == Role.MAIN || role == Role.TOTAL || role == Role.DERIVED;
  }
}
