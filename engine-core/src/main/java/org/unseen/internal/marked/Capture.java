package org.unseen.internal.marked;

import java.util.Comparator;

/**
 * What happened to some animals. Occasions count from 0.
 *
 * @param kind their place among the {@link AnimalKinds}
 * @param history a string such as 0110
 * @param lost whether their last capture was their end
 */
public record Capture(int kind, String history, boolean lost) implements Comparable<Capture> {
  private static final Comparator<Capture> ORDER =
      Comparator.comparingInt(Capture::kind)
          .thenComparing(Capture::history)
          .thenComparing(Capture::lost);

  public boolean on(int occasion) {
    return history.charAt(occasion) == '1';
  }

  public int first() {
    return history.indexOf('1');
  }

  public int last() {
    return history.lastIndexOf('1');
  }

  /** The last occasion on which they could have been caught. */
  public int end() {
    return lost ? last() : history.length() - 1;
  }

  @Override
  public int compareTo(Capture other) {
    return ORDER.compare(this, other);
  }
}
