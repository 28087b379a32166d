package org.unseen.cli.serve;

import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.unseen.internal.study.supply.Catalogue;
import org.unseen.internal.study.supply.DataRequest;
import org.unseen.internal.study.supply.DataSupply;
import org.unseen.internal.study.supply.SuppliedData;

/** A study's data sets from a function in R, which is kept a few ahead of the fits. */
final class GeneratedData implements DataSupply {
  private static final int AHEAD = 16;

  private final String digest;
  private final Orders orders;
  private final Map<DataRequest, CompletableFuture<String>> ordered = new HashMap<>();
  private final Set<DataRequest> ahead = new HashSet<>();
  private final Set<DataRequest> takenEarly = new HashSet<>();
  private Iterator<DataRequest> coming = Collections.emptyIterator();
  private boolean running;

  GeneratedData(String digest, Orders orders) {
    this.digest = digest;
    this.orders = orders;
  }

  @Override
  public Catalogue catalogue() {
    // The code tells one function from another on a resume, and has no part in the streams.
    Map<String, String> identity =
        Map.of("generator", "a function in R", "code", "a generator with the digest " + digest);
    return new Catalogue(identity, List.of(), List.of(), List.of(), List.of());
  }

  @Override
  public synchronized void expect(Iterable<DataRequest> requests) {
    running = true;
    ahead.clear();
    takenEarly.clear();
    coming = requests.iterator();
    orderAhead();
  }

  @Override
  public SuppliedData get(DataRequest request) {
    Message answer = Message.parse(take(request).join());
    if (answer.has("failure")) {
      return SuppliedData.failed(answer.text("failure", ""));
    }
    Map<String, Double> truth = new LinkedHashMap<>();
    Message values = answer.part("truth");
    values.keys().forEach(name -> truth.put(name, values.number(name, Double.NaN).doubleValue()));
    return SuppliedData.of(Request.table(answer.part("table")), truth);
  }

  /** The data sets on which the study is tried beforehand are kept for their turn. */
  private synchronized CompletableFuture<String> take(DataRequest request) {
    order(request);
    CompletableFuture<String> answer = Objects.requireNonNull(ordered.get(request));
    if (running) {
      ordered.remove(request);
      if (!ahead.remove(request)) {
        takenEarly.add(request);
      }
      orderAhead();
    }
    return answer;
  }

  private void orderAhead() {
    while (ahead.size() < AHEAD && coming.hasNext()) {
      DataRequest next = coming.next();
      if (!takenEarly.remove(next)) {
        ahead.add(next);
        order(next);
      }
    }
  }

  private void order(DataRequest request) {
    if (!ordered.containsKey(request)) {
      ordered.put(
          request,
          orders.place(
              Map.of(
                  "scenario", request.scenario(),
                  "replicate", request.replicate(),
                  "seed", request.seed(),
                  "design", request.design(),
                  "truth", request.truth())));
    }
  }
}
