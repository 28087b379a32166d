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

  private static final int MOST_DRAWS_PER_ESS = 100;
  private static final double MOST_VALUES = 2e7;

  private DrawBudget() {}

  /** The most draws from each chain that fit. */
  private static long fitting(Schedule schedule, int parameters, int threads, long heapBytes) {
    double usable = USABLE_SHARE * heapBytes - BYTES_PER_CHAIN * schedule.chains();
    return (long)
        (Math.min(LARGEST_ARRAY, usable / perDraw(parameters, threads)) / schedule.chains());
  }

  /**
   * The draws from each chain at which the search for an effective size gives up. The machine has
   * no say in it, so that it cannot change a result.
   */
  static int limit(Schedule schedule, int parameters, int ess) {
    double draws = Math.min((double) MOST_DRAWS_PER_ESS * ess, MOST_VALUES / parameters);
    return (int) Math.max(schedule.draws(), draws / schedule.chains());
  }

  private static double perDraw(int parameters, int threads) {
    return Double.BYTES * (double) parameters + SUMMARY_BYTES * Math.min(threads, parameters);
  }

  static void check(Schedule schedule, int parameters, int threads, long heapBytes) {
    double perDraw = perDraw(parameters, threads);
    long fitting = fitting(schedule, parameters, threads, heapBytes);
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
