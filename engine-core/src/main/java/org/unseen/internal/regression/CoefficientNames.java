package org.unseen.internal.regression;

/** What a regression's coefficients are called, and the other names by which they take a prior. */
public interface CoefficientNames {
  String name(String column);

  /** The narrowest first. */
  String[] groups(String column);

  /**
   * The usual names, such as occupancy_forest[Robin].
   *
   * @param suffix what follows the column's name; usually empty
   */
  record OfPart(String part, String suffix) implements CoefficientNames {
    @Override
    public String name(String column) {
      return part + "_" + column + suffix;
    }

    @Override
    public String[] groups(String column) {
      return new String[] {part + "_" + column, part};
    }
  }
}
