package org.unseen.internal.data;

import java.util.Locale;
import org.unseen.InputException;

/** What the rows of a species matrix are. */
public enum Orientation {
  SPECIES,
  SITES;

  /** The orientation that the value of {@code --rows} names. */
  public static Orientation parse(String rows) {
    for (Orientation orientation : values()) {
      if (orientation.label().equalsIgnoreCase(rows)) {
        return orientation;
      }
    }
    throw new InputException("--rows must be species or sites, not " + Cells.quote(rows) + ".");
  }

  /** "species" or "sites". */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
