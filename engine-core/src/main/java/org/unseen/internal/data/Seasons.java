package org.unseen.internal.data;

import java.util.List;

/**
 * A survey's middle level.
 *
 * @param noun what one of them is: "season", "sample" or "occasion"
 * @param names in order, the same at every site
 */
public record Seasons(String noun, List<String> names) {
  public static final String SEASON = "season";
  public static final String SAMPLE = "sample";

  /** That of a survey whose visits all belong together. */
  public static final Seasons ONE = new Seasons(SEASON, List.of("1"));

  public static Seasons numbered(String noun, int count) {
    return new Seasons(noun, Names.numbered(count));
  }

  /** Whether these are the occasions on which marked animals were caught. */
  public boolean areOccasions() {
    return noun.equals(OccasionGrid.OCCASION);
  }

  /** Whether there are several, and they are of this sort. */
  public boolean areSeveral(String sort) {
    return count() > 1 && noun.equals(sort);
  }

  public int count() {
    return names.size();
  }
}
