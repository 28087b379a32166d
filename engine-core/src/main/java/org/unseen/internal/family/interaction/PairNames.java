package org.unseen.internal.family.interaction;

import java.util.ArrayList;
import java.util.List;
import org.unseen.internal.formula.Design;
import org.unseen.internal.model.Part;
import org.unseen.internal.regression.CoefficientNames;

/** The names of one pair's coefficients. A prior may give the two species in either order. */
record PairNames(String first, String second) implements CoefficientNames {
  /** The pairs among these species, in the order of their coefficients. */
  static List<PairNames> among(List<String> species) {
    List<PairNames> pairs = new ArrayList<>();
    for (int k = 0; k < species.size(); k++) {
      for (int l = k + 1; l < species.size(); l++) {
        pairs.add(new PairNames(species.get(k), species.get(l)));
      }
    }
    return pairs;
  }

  String label() {
    return first + ":" + second;
  }

  PairNames swapped() {
    return new PairNames(second, first);
  }

  @Override
  public String name(String column) {
    return Part.INTERACTION.key()
        + (column.equals(Design.INTERCEPT) ? "" : "_" + column)
        + "["
        + label()
        + "]";
  }

  @Override
  public String[] groups(String column) {
    return new String[] {
      swapped().name(column), Part.INTERACTION.key() + "_" + column, Part.INTERACTION.key()
    };
  }
}
