package org.unseen.cli.terminal;

import java.io.PrintWriter;
import java.util.function.LongSupplier;
import org.unseen.internal.sampler.Progress;

/** A one-line bar with the time left. It stays away from jobs too short to need it. */
final class ProgressBar implements Progress {
  private static final long FIRST_DELAY_NANOS = 400_000_000;
  private static final long REDRAW_NANOS = 100_000_000;
  private static final int WIDTH = 30;

  private final PrintWriter err;
  private final LongSupplier clock;
  private String label = "";
  private long total;
  private long done;
  private long start;
  private long nextDraw;
  private int shown;

  ProgressBar(PrintWriter err, LongSupplier clock) {
    this.err = err;
    this.clock = clock;
  }

  @Override
  public synchronized void begin(String stage, long steps) {
    clear();
    label = stage;
    total = steps;
    done = 0;
    start = clock.getAsLong();
    nextDraw = start + FIRST_DELAY_NANOS;
  }

  @Override
  public synchronized void advance(long steps) {
    done += steps;
    long now = clock.getAsLong();
    if (done >= total) {
      clear();
    } else if (done > 0 && now - nextDraw >= 0) {
      nextDraw = now + REDRAW_NANOS;
      double share = (double) done / total;
      int filled = (int) (share * WIDTH);
      long left = (long) Math.ceil((now - start) / 1e9 * (1 - share) / share);
      String line =
          label
              + " ["
              + "#".repeat(filled)
              + "-".repeat(WIDTH - filled)
              + "] "
              + (int) (100 * share)
              + "%, "
              + duration(left)
              + " left";
      err.print("\r" + line + " ".repeat(Math.max(0, shown - line.length())));
      err.flush();
      shown = line.length();
    }
  }

  synchronized void clear() {
    if (shown > 0) {
      err.print("\r" + " ".repeat(shown) + "\r");
      err.flush();
      shown = 0;
    }
  }

  private static String duration(long seconds) {
    if (seconds < 120) {
      return seconds + " s";
    }
    return seconds < 7200
        ? seconds / 60 + " min"
        : seconds / 3600 + " h " + seconds % 3600 / 60 + " min";
  }
}
