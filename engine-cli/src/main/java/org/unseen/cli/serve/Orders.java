package org.unseen.cli.serve;

import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.unseen.cli.json.Json;

/** What the engine has asked of R in the course of a request, and not yet been given. */
final class Orders {
  /** Opens R's answer, before the order's number and a JSON object. */
  static final String ANSWER = "made ";

  private final Consumer<String> send;
  private final Map<Long, CompletableFuture<String>> waiting = new HashMap<>();
  private long placed;
  private boolean open;

  Orders(Consumer<String> send) {
    this.send = send;
  }

  CompletableFuture<String> place(Map<String, Object> wanted) {
    CompletableFuture<String> answer = new CompletableFuture<>();
    long number;
    synchronized (this) {
      if (!open) {
        answer.cancel(false);
        return answer;
      }
      number = ++placed;
      waiting.put(number, answer);
    }
    // Outside the lock: R may be writing an answer, and read no more until that is taken.
    send.accept(Json.write(Map.of("order", number, "wanted", wanted)));
    return answer;
  }

  /** An answer that comes after its request has ended is dropped. */
  synchronized void receive(String line) {
    int end = line.indexOf(' ', ANSWER.length());
    CompletableFuture<String> answer =
        waiting.remove(Long.parseLong(line.substring(ANSWER.length(), end)));
    if (answer != null) {
      answer.complete(line.substring(end + 1));
    }
  }

  synchronized void open() {
    open = true;
  }

  /** Frees every thread that waits for R. */
  synchronized void close() {
    open = false;
    waiting.values().forEach(answer -> answer.cancel(false));
    waiting.clear();
  }
}
