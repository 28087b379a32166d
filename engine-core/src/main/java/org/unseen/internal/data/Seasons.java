package org.unseen.internal.data;

import java.util.List;

/**
 * A survey's middle level.
 *
 * @param noun what one of them is: "season" or "sample"
 * @param names in order, the same at every site
 */
public record Seasons(String noun, List<String> names) {
  /** That of a survey whose visits all belong together. */
  public static final Seasons ONE = new Seasons("season", List.of("1"));

  public int count() {
    return names.size();
  }
}
