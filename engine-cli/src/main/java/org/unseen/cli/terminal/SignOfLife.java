package org.unseen.cli.terminal;

import java.io.FilterWriter;
import java.io.IOException;
import java.io.Writer;
import java.util.concurrent.locks.LockSupport;
import java.util.function.LongSupplier;

/** Says on standard error that a command is still at work, when it has long been silent there. */
public final class SignOfLife extends FilterWriter {
  private static final long FIRST_SILENCE_NANOS = 8_000_000_000L;

  private final LongSupplier clock;
  private final long start;
  private long lastWritten;
  private long patience = FIRST_SILENCE_NANOS;

  SignOfLife(Writer err, LongSupplier clock) {
    super(err);
    this.clock = clock;
    start = clock.getAsLong();
    lastWritten = start;
  }

  /** The same stream, watched for as long as the JVM runs. */
  public static Writer watching(Writer err) {
    SignOfLife watched = new SignOfLife(err, System::nanoTime);
    Thread thread = new Thread(watched::watch, "unseen-sign-of-life");
    thread.setDaemon(true);
    thread.start();
    return watched;
  }

  private void watch() {
    try {
      while (true) {
        LockSupport.parkNanos(check());
      }
    } catch (IOException closed) {
      // No one is listening.
    }
  }

  /** Speaks if it is time, each time after twice the silence, and returns how long to wait. */
  synchronized long check() throws IOException {
    long now = clock.getAsLong();
    if (now - lastWritten >= patience) {
      write(
          "Still working, after " + (now - start) / 1_000_000_000 + " s." + System.lineSeparator());
      flush();
      patience *= 2;
    }
    return lastWritten + patience - now;
  }

  @Override
  public synchronized void write(String text, int from, int length) throws IOException {
    lastWritten = clock.getAsLong();
    super.write(text, from, length);
  }
}
