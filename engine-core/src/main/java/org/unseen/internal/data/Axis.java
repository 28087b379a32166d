package org.unseen.internal.data;

import java.util.Locale;

/**
 * The levels of a survey, from the coarsest to the finest. Each has a row for each of its units.
 */
public enum Axis {
  SITE,
  /** The middle level: a site's seasons, or its samples. Most surveys have one at each site. */
  SEASON,
  VISIT;

  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }

  public Axis finer(Axis other) {
    return compareTo(other) < 0 ? other : this;
  }
}
