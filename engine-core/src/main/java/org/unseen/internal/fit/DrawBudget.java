package org.unseen.internal.fit;

import org.unseen.InputException;
import org.unseen.internal.sampler.Schedule;
import org.unseen.internal.text.Numbers;
import org.unseen.internal.text.Words;

/** Refuses, before any sampling, a run whose draws would not fit in memory. */
final class DrawBudget {
  private static final double USABLE_SHARE = 0.6;
  private static final double LARGEST_ARRAY = 1 << 28;
  private static final double BYTES_PER_CHAIN = 200;

  /** What one thread needs, for each draw, to sort, rank and transform a parameter. */
  private static final double SUMMARY_BYTES = 120;

  private DrawBudget() {}

  static void check(Schedule schedule, int parameters, int threads, long heapBytes) {
    double perDraw =
        Double.BYTES * (double) parameters + SUMMARY_BYTES * Math.min(threads, parameters);
    double usable = USABLE_SHARE * heapBytes - BYTES_PER_CHAIN * schedule.chains();
    long fitting = (long) (Math.min(LARGEST_ARRAY, usable / perDraw) / schedule.chains());
    if (schedule.draws() <= fitting) {
      return;
    }
    String need =
        Words.count(schedule.chains(), "chain")
            + " of "
            + schedule.draws()
            + " draws of "
            + Words.count(parameters, "parameter")
            + " need "
            + gigabytes(perDraw * schedule.chains() * schedule.draws())
            + " of memory, and "
            + gigabytes(USABLE_SHARE * heapBytes)
            + " is free for them. ";
    if (fitting < 1) {
      throw new InputException(need + "No --thin would fit: use fewer --chains.");
    }
    long factor = (schedule.draws() + fitting - 1) / fitting;
    throw new InputException(
        "{}--thin {} --draws {} runs as long, and fits.",
        need,
        factor * schedule.thin(),
        schedule.draws() / factor);
  }

  private static String gigabytes(double bytes) {
    return Numbers.rounded(bytes / 1e9, 2) + " GB";
  }
}
