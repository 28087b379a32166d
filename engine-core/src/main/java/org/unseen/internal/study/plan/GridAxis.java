package org.unseen.internal.study.plan;

import java.util.List;

/**
 * A value that a study varies.
 *
 * @param path where it stands in the file, such as {@code design.sites}
 * @param label the heading of its column in results, such as {@code sites}
 * @param values numbers, texts, switches or lists, in the file's order
 */
public record GridAxis(String path, String label, List<Object> values) {
  /** Whether the surveyor chooses it. */
  public boolean isDesign() {
    return path.startsWith("design.");
  }

  public boolean isNumeric() {
    return values.stream().allMatch(Number.class::isInstance);
  }
}
