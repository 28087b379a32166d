package org.unseen.cli.serve;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import org.unseen.Version;

/**
 * Reads a request from each line of its input, and writes a line in reply. It listens while it
 * works, so a request can be cancelled, and it ends with its input, so it cannot outlive R.
 */
public final class Server {
  /** The only argument of a command that is to serve. */
  public static final String OPTION = "--serve";

  /** Opens each line for R, as the JVM may write to the same stream. */
  private static final String MARK = "unseen:";

  private static final String CANCEL = "cancel";
  private static final long GRACE_MILLIS = 1000;
  private static final long BRIEF_WORK_NANOS = 20_000_000;
  private static final long LONG_WORK_NANOS = 5_000_000_000L;

  /** Runs one command line, and returns its exit status. */
  @FunctionalInterface
  public interface Runner {
    int run(String[] arguments, PrintWriter out, PrintWriter err);
  }

  private final PrintWriter out;
  private final Orders orders = new Orders(this::send);
  private final Replies replies;
  private final BlockingQueue<String> requests = new LinkedBlockingQueue<>();
  private final Thread worker = new Thread(this::work, "unseen-requests");
  private int unanswered;
  private boolean cancelled;
  private boolean working;
  private long started;
  private volatile boolean closed;

  /** Replies go to one stream, and progress bars to the other. */
  public Server(Runner runner, PrintWriter out, PrintWriter progress) {
    this.out = out;
    replies = new Replies(runner, progress, orders);
  }

  /** Serves until the input ends. */
  public void serve(BufferedReader in) {
    send("{\"version\":\"" + Version.current() + "\"}");
    worker.setDaemon(true);
    worker.start();
    try {
      for (String line = in.readLine(); line != null; line = in.readLine()) {
        receive(line);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      stop();
    }
  }

  private synchronized void receive(String line) {
    if (line.startsWith(Orders.ANSWER)) {
      orders.receive(line);
    } else if (!line.equals(CANCEL)) {
      unanswered++;
      requests.add(line);
    } else if (unanswered > 0) {
      cancelled = true;
      orders.close();
      if (working) {
        worker.interrupt();
      }
    }
  }

  /** A command that is stopped gets a moment to remove its unfinished files. */
  private void stop() {
    closed = true;
    orders.close();
    worker.interrupt();
    try {
      worker.join(GRACE_MILLIS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void work() {
    while (!closed) {
      String request;
      try {
        request = requests.take();
      } catch (InterruptedException e) {
        return;
      }
      long start = begin();
      String reply = replies.to(request);
      finish();
      send(reply);
      if (System.nanoTime() - start > LONG_WORK_NANOS) {
        // An idle engine would otherwise hold on to the heap of its largest job.
        System.gc();
      }
    }
  }

  /** Whether the request in hand has outlasted a small fit. */
  public synchronized boolean isInLongJob() {
    return working && System.nanoTime() - started > BRIEF_WORK_NANOS;
  }

  private synchronized long begin() {
    working = true;
    started = System.nanoTime();
    if (cancelled) {
      worker.interrupt();
    } else {
      orders.open();
    }
    return started;
  }

  /** After this, a cancellation that comes late cannot reach the next request. */
  private synchronized void finish() {
    working = false;
    orders.close();
    cancelled = false;
    unanswered--;
    Thread.interrupted();
  }

  private void send(String json) {
    synchronized (out) {
      out.print(MARK + json.replace('\n', ' ').replace('\r', ' ') + "\n");
      out.flush();
    }
  }
}
