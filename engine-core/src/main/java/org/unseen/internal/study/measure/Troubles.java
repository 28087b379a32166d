package org.unseen.internal.study.measure;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.unseen.internal.study.record.FitRecord;

/** Why fits gave no estimate of one quantity, or a doubtful one, in constant memory. */
public final class Troubles {
  private static final int MOST_REASONS = 5;
  private static final String OTHER_REASONS = "Other reasons; see replicates.csv.";

  /**
   * Fits that went wrong alike.
   *
   * @param first the number of the first such replicate, whose reason this is
   */
  public record Trouble(FitRecord.Status status, String reason, int first, int count) {}

  private final Map<String, Trouble> byKind = new LinkedHashMap<>();

  Troubles copy() {
    Troubles copy = new Troubles();
    copy.byKind.putAll(byKind);
    return copy;
  }

  /** Reasons that differ only in their numbers are of one kind. */
  void add(int replicate, FitRecord.Status status, String reason) {
    StringBuilder words = new StringBuilder(status.name());
    for (char letter : reason.toCharArray()) {
      if (Character.isLetter(letter)) {
        words.append(letter);
      }
    }
    String kind = words.toString();
    boolean listed = byKind.containsKey(kind) || byKind.size() < MOST_REASONS;
    String given = reason.isEmpty() ? FitRecord.NO_ESTIMATE : reason;
    byKind.merge(
        listed ? kind : status.word(),
        new Trouble(status, listed ? given : OTHER_REASONS, replicate, 1),
        (old, one) -> new Trouble(old.status(), old.reason(), old.first(), old.count() + 1));
  }

  List<Trouble> list() {
    return List.copyOf(byKind.values());
  }
}
