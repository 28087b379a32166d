package org.unseen.internal.study.plan;

import java.util.List;

/**
 * A value that a study varies.
 *
 * @param path where it stands in the file, such as {@code design.sites}
 * @param label the heading of its column in results, such as {@code sites}
 * @param values numbers, texts, switches or lists, in the file's order
 * @param searched whether they are a range, of which a search tries only some
 */
public record GridAxis(String path, String label, List<Object> values, boolean searched) {
  /** Whether the surveyor chooses it. */
  public boolean isDesign() {
    return path.startsWith("design.");
  }

  public boolean isNumeric() {
    return values.stream().allMatch(Number.class::isInstance);
  }
}
