package org.unseen.internal.study.record;

import java.util.List;
import java.util.Locale;

/**
 * One fit of one replicate.
 *
 * @param reason why it failed, did not converge or lacks some estimates, or else what it warned of;
 *     empty if all went well
 */
public record FitRecord(Status status, String reason, List<Result> results) {
  /** How a fit ended. */
  public enum Status {
    OK,
    /** It gave numbers, which count, but its diagnostics doubt them. */
    UNCONVERGED,
    /** It gave no numbers. */
    FAILED;

    private final String word = name().toLowerCase(Locale.ROOT);

    public String word() {
      return word;
    }
  }

  /** Why a quantity has no estimate, if the fit gives no reason. */
  public static final String NO_ESTIMATE = "No estimate exists for these data.";

  public static FitRecord failed(String reason) {
    return new FitRecord(Status.FAILED, reason, List.of());
  }

  /**
   * A fit that ran to its end.
   *
   * @param doubt why it has not converged; empty if it has
   */
  public static FitRecord of(List<Result> results, String doubt) {
    for (Result result : results) {
      if (result.isUsable() || result.hasInterval()) {
        return new FitRecord(doubt.isEmpty() ? Status.OK : Status.UNCONVERGED, doubt, results);
      }
    }
    return failed(doubt.isEmpty() ? NO_ESTIMATE : doubt);
  }
}
