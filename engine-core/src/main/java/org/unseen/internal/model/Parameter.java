package org.unseen.internal.model;

import org.jspecify.annotations.Nullable;

/**
 * A reported quantity.
 *
 * @param name its name in results, such as {@code abundance_forest} or {@code psi[Robin]}
 * @param role what it is to the model
 * @param species whose own value it is, if its name ends in that species
 * @param season whose value it is, if its name ends in that season
 * @param wording for a total, a sentence with a {@code {}} for its estimate and one for its
 *     interval; for another quantity, a heading; empty for a coefficient
 */
public record Parameter(
    String name, Role role, @Nullable String species, @Nullable String season, String wording) {
  public Parameter(String name, Role role) {
    this(name, role, null, null, "");
  }

  /** What a quantity is to its model, which decides where it is shown. */
  public enum Role {
    /** A top-level parameter. */
    MAIN,
    /** The count that the data set realised: N, N_total or occupied. */
    TOTAL,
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

  /** Whether it is a top-level parameter or the total. */
  public boolean isHeadline() {
    return role == Role.MAIN || role == Role.TOTAL;
  }
}
