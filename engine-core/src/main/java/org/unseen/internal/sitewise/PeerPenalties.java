package org.unseen.internal.sitewise;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.unseen.internal.model.Parameter;
import org.unseen.internal.model.Part;
import org.unseen.internal.peer.DumpData;
import org.unseen.internal.peer.Peer;
import org.unseen.internal.peer.PeerProgram;
import org.unseen.internal.prior.Prior;

/**
 * Completes a program for JAGS or Stan with what its smooths and random intercepts need. Stan
 * samples their coefficients partly centred, by the information and pull that our draws imply.
 */
public final class PeerPenalties {
  /** With more penalised coefficients, a dense metric costs Stan more than it gains. */
  private static final int MOST_DENSE = 100;

  /** The places in a row of a part's coefficients that share a standard deviation, and of that. */
  public record Shared(Part part, int from, int to, int deviationAt, Prior prior) {
    /** One for each smooth, whose deviations follow one another from a place on. */
    public static List<Shared> ofSmooths(
        Coordinates coordinates, int deviationsAt, List<Prior> priors) {
      List<Shared> terms = new ArrayList<>();
      for (Curves curves : Curves.of(coordinates)) {
        for (Coordinates.Linear part : coordinates.parts()) {
          int first = part.design().first();
          if (curves.from() >= first && curves.from() < first + part.design().size()) {
            terms.add(
                new Shared(
                    part.design().part(),
                    curves.from(),
                    curves.to(),
                    deviationsAt + terms.size(),
                    priors.get(terms.size())));
          }
        }
      }
      return terms;
    }
  }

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

  /** One part's terms. */
  private record Penalised(
      String part, List<Integer> deviationsAt, List<Prior> priors, List<Coefficient> coefficients) {
    double[] each(ToDoubleFunction<Coefficient> value) {
      return coefficients.stream().mapToDouble(value).toArray();
    }
  }

  private final List<Penalised> parts = new ArrayList<>();

  /** A part's smooths must come before its random intercepts. */
  public PeerPenalties(List<Shared> terms, List<double[]> draws) {
    for (Part part : terms.stream().map(Shared::part).distinct().toList()) {
      List<Shared> own = terms.stream().filter(term -> term.part() == part).toList();
      List<Coefficient> coefficients = new ArrayList<>();
      for (Shared term : own) {
        for (int at = term.from(); at < term.to(); at++) {
          coefficients.add(coefficient(at, term.deviationAt(), draws));
        }
      }
      parts.add(
          new Penalised(
              part.key(),
              own.stream().map(Shared::deviationAt).toList(),
              own.stream().map(Shared::prior).toList(),
              coefficients));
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

  public PeerProgram addTo(PeerProgram base, Peer peer, List<Parameter> parameters) {
    Map<String, String> variables = new LinkedHashMap<>(base.variables());
    for (Penalised own : parts) {
      String part = own.part();
      base.data()
          .put("S_" + part, own.priors().size())
          .put("R_" + part, own.coefficients().size())
          .put("term_" + part, own.each(one -> 1 + own.deviationsAt().indexOf(one.deviationAt())))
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
            parameters.get(own.deviationsAt().get(k)).name(), "sd_" + part + "[" + (k + 1) + "]");
      }
    }
    return new PeerProgram(
        base.code(),
        base.data(),
        row -> start(base.start().apply(row), peer, row),
        variables,
        base.denseMetric()
            && parts.stream().mapToInt(own -> own.coefficients().size()).sum() <= MOST_DENSE);
  }

  private DumpData start(DumpData start, Peer peer, double[] row) {
    for (Penalised own : parts) {
      double[] deviations = own.deviationsAt().stream().mapToDouble(at -> row[at]).toArray();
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
