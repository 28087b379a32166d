package org.unseen.internal.check;

import org.jspecify.annotations.Nullable;
import org.unseen.internal.data.Axis;
import org.unseen.internal.model.Part;

/**
 * Something estimated at every site, season or visit.
 *
 * @param name such as "abundance", "expected_abundance" or "N"
 * @param species whose it is; null for a single species, a community's mean or all species together
 * @param axis what the rows are
 */
public record Quantity(String name, @Nullable String species, Axis axis, Intervals values) {
  /**
   * Whether it belongs to a pair of species, whose names {@link #species} then joins with a colon.
   */
  public boolean isOfPair() {
    return name.equals(Part.INTERACTION.key());
  }
}
