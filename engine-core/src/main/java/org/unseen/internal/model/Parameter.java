package org.unseen.internal.model;

/**
 * A reported quantity.
 *
 * @param name its name in results, such as {@code abundance_forest} or {@code psi[Robin]}
 * @param role what it is to the model
 */
public record Parameter(String name, Role role) {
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

  public static Parameter total(String name) {
    return new Parameter(name, Role.TOTAL);
  }

  public static Parameter detail(String name) {
    return new Parameter(name, Role.DETAIL);
  }

  /** Whether it is a top-level parameter or the total. */
  public boolean isHeadline() {
    return role == Role.MAIN || role == Role.TOTAL;
  }
}
