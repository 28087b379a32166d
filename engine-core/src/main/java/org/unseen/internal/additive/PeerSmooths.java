package org.unseen.internal.additive;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.unseen.internal.model.Parameter;
import org.unseen.internal.peer.DumpData;
import org.unseen.internal.peer.Peer;
import org.unseen.internal.peer.PeerProgram;
import org.unseen.internal.prior.Prior;
import org.unseen.internal.sitewise.Coordinates;
import org.unseen.internal.sitewise.Curves;

/**
 * Completes a program for JAGS or Stan with what its smooths need. Stan samples their coefficients
 * in the coordinates of {@link Unfunnel}, with the information and pull that our draws imply.
 */
final class PeerSmooths {
  /**
   * One penalised coefficient.
   *
   * @param at its place in a row
   * @param deviationAt that of its standard deviation
   */
  private record Coefficient(int at, int deviationAt, double information, double pull) {
    double score(double[] row) {
      double spread = 1 / Math.sqrt(information + 1 / (row[deviationAt] * row[deviationAt]));
      return row[at] / spread - spread * pull;
    }
  }

  /** One part's smooths, whose standard deviations start at {@code deviationsAt} in a row. */
  private record Penalised(
      String part, int deviationsAt, List<Prior> priors, List<Coefficient> coefficients) {
    double[] each(ToDoubleFunction<Coefficient> value) {
      return coefficients.stream().mapToDouble(value).toArray();
    }
  }

  private final List<Penalised> parts = new ArrayList<>();

  PeerSmooths(
      Coordinates coordinates, List<Curves> smooths, List<Prior> priors, List<double[]> draws) {
    int next = 0;
    for (Coordinates.Linear part : coordinates.parts()) {
      int first = next;
      int end = part.design().first() + part.design().size();
      List<Coefficient> coefficients = new ArrayList<>();
      for (; next < smooths.size() && smooths.get(next).from() < end; next++) {
        for (int at = smooths.get(next).from(); at < smooths.get(next).to(); at++) {
          coefficients.add(coefficient(at, coordinates.dimension() + next, draws));
        }
      }
      if (next > first) {
        parts.add(
            new Penalised(
                part.design().part().key(),
                coordinates.dimension() + first,
                priors.subList(first, next),
                coefficients));
      }
    }
  }

  private static Coefficient coefficient(int at, int deviationAt, List<double[]> draws) {
    double mean = mean(draws, row -> row[at]);
    double variance = mean(draws, row -> (row[at] - mean) * (row[at] - mean));
    double precision = variance > 0 ? 1 / variance : 0;
    double ofPrior = 1 / mean(draws, row -> row[deviationAt] * row[deviationAt]);
    double information = Math.max(0, precision - ofPrior);
    // Where the data say little, the mean moves with the deviation, and a fixed pull would mislead.
    double pull = information > ofPrior ? mean * precision : 0;
    return new Coefficient(at, deviationAt, information, pull);
  }

  private static double mean(List<double[]> draws, ToDoubleFunction<double[]> value) {
    return draws.stream().mapToDouble(value).average().orElseThrow();
  }

  PeerProgram addTo(PeerProgram base, Peer peer, List<Parameter> parameters) {
    Map<String, String> variables = new LinkedHashMap<>(base.variables());
    for (Penalised own : parts) {
      String part = own.part();
      base.data()
          .put("S_" + part, own.priors().size())
          .put("R_" + part, own.coefficients().size())
          .put("term_" + part, own.each(one -> 1 + one.deviationAt() - own.deviationsAt()))
          .put("prior_sd_" + part, own.priors())
          .put(
              "gamma_" + part,
              own.priors().stream()
                  .mapToInt(one -> one.shape() == Prior.Shape.GAMMA ? 1 : 0)
                  .toArray());
      if (peer == Peer.STAN) {
        base.data()
            .put("information_" + part, own.each(Coefficient::information))
            .put("pull_" + part, own.each(Coefficient::pull));
      }
      for (int k = 0; k < own.priors().size(); k++) {
        variables.put(
            parameters.get(own.deviationsAt() + k).name(), "sd_" + part + "[" + (k + 1) + "]");
      }
    }
    return new PeerProgram(
        base.code(),
        base.data(),
        row -> start(base.start().apply(row), peer, row),
        variables,
        base.denseMetric());
  }

  private DumpData start(DumpData start, Peer peer, double[] row) {
    for (Penalised own : parts) {
      double[] deviations = new double[own.priors().size()];
      System.arraycopy(row, own.deviationsAt(), deviations, 0, deviations.length);
      if (peer == Peer.STAN) {
        start.put("sd_" + own.part(), deviations);
        start.put("scores_" + own.part(), own.each(one -> one.score(row)));
      } else {
        start.put("either_" + own.part(), new double[][] {deviations, deviations});
        start.put("u_" + own.part(), own.each(one -> row[one.at()]));
      }
    }
    return start;
  }
}
