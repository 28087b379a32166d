package org.unseen.internal.family.capture;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.unseen.CaptureModel;
import org.unseen.internal.estimate.CaptureRate;
import org.unseen.internal.peer.DumpData;
import org.unseen.internal.peer.Peer;
import org.unseen.internal.peer.PeerProgram;
import org.unseen.internal.peer.Template;

/** A capture model for JAGS, on the padded list, and for Stan, with that summed out. */
final class CaptureProgram {
  private final CaptureSpec spec;
  private final boolean heterogeneous;

  CaptureProgram(CaptureSpec spec) {
    this.spec = spec;
    heterogeneous = spec.layout().model() == CaptureModel.MH;
  }

  PeerProgram program(Peer peer) {
    DumpData data =
        new DumpData()
            .put("M", spec.bound().size())
            .put("K", spec.data().seen())
            .put("prior_inclusion", spec.inclusion())
            .put("prior", spec.priors());
    Map<String, String> variables = new LinkedHashMap<>();
    variables.put("N", "N");
    variables.put("inclusion", "inclusion");
    List<String> names = spec.layout().names();
    for (int i = 0; i < names.size(); i++) {
      variables.put(names.get(i), heterogeneous ? names.get(i) : "p[" + (i + 1) + "]");
    }
    Template template =
        new Template(CaptureProgram.class, heterogeneous ? "heterogeneity" : "rates");
    if (heterogeneous) {
      template.with("SD_PRIOR", Template.positive(peer, spec.priors().get(1), "prior[2, #]"));
      addFrequencies(peer, data);
    } else {
      List<CaptureRate> rates = spec.layout().rates(spec.data());
      data.put("R", rates.size())
          .put("captures", rates.stream().mapToDouble(CaptureRate::captures).toArray())
          .put("escapes", rates.stream().mapToDouble(CaptureRate::escapes).toArray())
          .put("per_unseen", rates.stream().mapToInt(CaptureRate::perUnseen).toArray());
      if (peer == Peer.JAGS) {
        data.put(
                "chances",
                rates.stream().mapToDouble(rate -> rate.captures() + rate.escapes()).toArray())
            .put("caught", firstOf(spec.data().seen()));
      }
    }
    return new PeerProgram(template.code(peer), data, row -> start(peer, row), variables, true);
  }

  private void addFrequencies(Peer peer, DumpData data) {
    int occasions = spec.data().occasions();
    data.put("occasions", occasions);
    if (peer == Peer.STAN) {
      data.put(
          "frequency", IntStream.rangeClosed(1, occasions).map(spec.data()::caughtTimes).toArray());
      return;
    }
    int[] times =
        IntStream.rangeClosed(1, occasions)
            .flatMap(count -> IntStream.generate(() -> count).limit(spec.data().caughtTimes(count)))
            .toArray();
    data.put("y", Arrays.copyOf(times, spec.bound().size()));
  }

  private DumpData start(Peer peer, double[] row) {
    DumpData start = new DumpData().put("inclusion", row[CaptureLayout.INCLUSION]);
    double[] values = Arrays.copyOfRange(row, CaptureLayout.FIRST_IN_DRAW, row.length);
    if (heterogeneous) {
      start.put(CaptureLayout.MEAN, values[0]).put(CaptureLayout.SD, values[1]);
    } else {
      start.put("p", values);
    }
    if (peer == Peer.JAGS) {
      start.put("z", firstOf(row[CaptureLayout.TOTAL]));
    }
    return start;
  }

  /** Ones for so many animals at the head of the padded list, and zeros for the rest. */
  private int[] firstOf(double animals) {
    return IntStream.range(0, spec.bound().size()).map(i -> i < animals ? 1 : 0).toArray();
  }
}
