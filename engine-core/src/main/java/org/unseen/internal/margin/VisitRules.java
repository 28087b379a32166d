package org.unseen.internal.margin;

import org.jspecify.annotations.Nullable;

/**
 * Notices visits that defeat a check of detections. Where a survey went back to a site, or stopped,
 * because of what it had found, replicates with the same visits would differ from the data even
 * under the true model.
 */
public final class VisitRules {
  /** Fewer sites than this may follow a rule by chance. */
  private static final int CONVINCING = 5;

  private final int visits;
  private int revisited;
  private int revisitedAfterDetection;
  private int revisitedAfterBlankStart;
  private int stoppedAtDetection;
  private int stoppedAtBlankStart;

  /** For sites with at most so many visits. */
  public VisitRules(int visits) {
    this.visits = visits;
  }

  public void add(MadeVisits site) {
    if (site.size == 0) {
      return;
    }
    int last = site.size - 1;
    boolean blankStart = site.counts[0] == 0;
    revisited += last > 0 ? 1 : 0;
    revisitedAfterDetection += site.total > site.counts[last] ? 1 : 0;
    revisitedAfterBlankStart += last > 0 && blankStart ? 1 : 0;
    stoppedAtDetection += site.counts[last] > 0 && site.visits[last] < visits - 1 ? 1 : 0;
    stoppedAtBlankStart += last == 0 && blankStart ? 1 : 0;
  }

  /**
   * Whether visits ended at the first detection, so that {@link FirstDetections} must judge them.
   */
  public boolean stopAtFirst() {
    return revisitedAfterDetection == 0 && stoppedAtDetection >= CONVINCING;
  }

  /** Why the sites cannot be checked, as a clause; null if they can. */
  public @Nullable String obstacle() {
    if (revisited == 0) {
      return "no site has two usable visits";
    }
    if (stopAtFirst()) {
      return visits > 2
          ? null
          : "visits stopped at each site's first detection, and two leave nothing to test";
    }
    if (revisitedAfterBlankStart == 0 && Math.min(revisited, stoppedAtBlankStart) >= CONVINCING) {
      return "only sites with a detection on the first visit were visited again";
    }
    return null;
  }
}
