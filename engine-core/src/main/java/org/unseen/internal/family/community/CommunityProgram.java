package org.unseen.internal.family.community;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.unseen.internal.model.Parameter;
import org.unseen.internal.multispecies.KernelDesign;
import org.unseen.internal.peer.DumpData;
import org.unseen.internal.peer.Peer;
import org.unseen.internal.peer.PeerProgram;
import org.unseen.internal.peer.Template;
import org.unseen.internal.regression.GaussJordan;
import org.unseen.internal.regression.PeerSites;
import org.unseen.internal.sampler.RunningCovariance;

/** A community model for JAGS, with latent states, and for Stan, with them summed out. */
final class CommunityProgram {
  // Stan samples a coefficient as it is if its posterior has under this share of the spread. Each
  // share is the one that made Stan fastest on a real survey, with covariates and without.
  private static final double CENTRED_BELOW = 0.5;
  private static final double TALLIED_CENTRED_BELOW = 0.3;

  private final CommunityData data;
  private final Hyperprior hyperprior;
  private final int size;
  private final int seen;
  private final int listed;
  private final List<PeerSites> sites = new ArrayList<>();

  CommunityProgram(CommunityData data) {
    this.data = data;
    hyperprior = data.hyperprior();
    size = data.size();
    seen = data.survey().data().species();
    listed = data.padding() == null ? seen : data.padding().bound().size();
    for (int k = 0; k <= seen; k++) {
      sites.add(PeerSites.of(data.survey().data(), data.survey().designs(), k < seen ? k : -1));
    }
  }

  PeerProgram program(Peer peer, List<Parameter> parameters, List<double[]> draws) {
    DumpData dump =
        new DumpData().put("M", listed).put("K", size).put("K_occupancy", data.detectionFirst());
    addPriors(dump);
    Template template =
        new Template(CommunityProgram.class, "community")
            .link(data.link())
            .flag("correlated", hyperprior.correlated())
            .flag("richness", data.padding() != null)
            .flag("tallied", data.tallies() != null)
            .with("SPREAD_PRIORS", spreadPriors(peer));
    double[][] centred = centring(peer == Peer.STAN ? draws : List.of());
    if (peer == Peer.JAGS) {
      addVisits(dump);
    } else {
      dump.put("S", seen).put("centred", centred);
      if (data.tallies() != null) {
        addTallies(dump);
      } else {
        addSites(dump, template);
      }
    }
    return new PeerProgram(
        template.code(peer), dump, row -> start(peer, row, centred), variables(parameters), false);
  }

  private Map<String, String> variables(List<Parameter> parameters) {
    Map<String, String> variables = new LinkedHashMap<>();
    for (int i = 0; i < data.report().speciesAt(0); i++) {
      String name = parameters.get(i).name();
      int j = i - data.report().meansAt();
      variables.put(
          name,
          j < 0 || j == 2 * size ? name : (j < size ? "means[" : "sds[") + (1 + j % size) + "]");
    }
    return variables;
  }

  /** The means' prior, and the maps from working coordinates to what is reported. */
  private void addPriors(DumpData dump) {
    double[][] written = new double[size + 1][size];
    data.report().write(new double[size], written[size], 0);
    for (int j = 0; j < size; j++) {
      double[] unit = new double[size];
      unit[j] = 1;
      data.report().write(unit, written[j], 0);
      for (int i = 0; i < size; i++) {
        written[j][i] -= written[size][i];
      }
    }
    dump.put("from_scores", fromScores())
        .put("zeros", new double[size])
        .put("pooled", IntStream.range(0, size).map(j -> isPooled(j) ? 1 : 0).toArray())
        .put("prior_spread", hyperprior.spreads())
        .put("unit", hyperprior.units())
        .put("written", written);
    if (data.padding() != null) {
      dump.put("prior_inclusion", data.padding().inclusion());
    }
  }

  private boolean isPooled(int score) {
    int first = data.detectionFirst();
    return score < first
        ? hyperprior.occupancy().isPooled(score)
        : hyperprior.detection().isPooled(score - first);
  }

  /** The working means as standard scores of their prior. */
  private double[] scores(double[] means) {
    int first = data.detectionFirst();
    return IntStream.range(0, size)
        .mapToDouble(
            j ->
                j < first
                    ? hyperprior.occupancy().score(j, means, 0)
                    : hyperprior.detection().score(j - first, means, first))
        .toArray();
  }

  /** The columns of the matrix that turns those scores, then a 1, back into the means. */
  private double[][] fromScores() {
    double[][] columns = new double[size + 1][];
    for (int j = 0; j <= size; j++) {
      double[] unit = new double[size + 1];
      unit[j] = 1;
      columns[j] = Arrays.copyOf(scores(unit), size + 1);
    }
    columns[size][size] = 1;
    for (int j = 0; j < size; j++) {
      for (int i = 0; i < size; i++) {
        columns[j][i] -= columns[size][i];
      }
    }
    GaussJordan.invert(columns);
    Arrays.setAll(columns, j -> Arrays.copyOf(columns[j], size));
    return columns;
  }

  private String spreadPriors(Peer peer) {
    List<String> lines = new ArrayList<>();
    for (int j = 1; j <= size; j++) {
      String prior =
          Template.positive(peer, hyperprior.spreads().get(j - 1), "prior_spread[" + j + ", #]");
      lines.add("spread[" + j + "] ~ " + prior + (peer == Peer.STAN ? ";" : ""));
    }
    return String.join("\n  ", lines);
  }

  /** By species and coefficient, 1 where the data pin it down enough for the centred form. */
  private double[][] centring(List<double[]> draws) {
    double[][] centred = new double[listed][size];
    double share = data.tallies() == null ? CENTRED_BELOW : TALLIED_CENTRED_BELOW;
    for (int k = 0; k < seen && !draws.isEmpty(); k++) {
      RunningCovariance own = new RunningCovariance(size, false);
      RunningCovariance spreads = new RunningCovariance(size, false);
      for (double[] row : draws) {
        double[] working = new double[size];
        data.report().readSpecies(k, row, working);
        own.add(working, 1);
        spreads.add(spreads(row), 1);
      }
      for (int j = 0; j < size; j++) {
        centred[k][j] = Math.sqrt(own.covariance()[j]) < share * spreads.mean()[j] ? 1 : 0;
      }
    }
    return centred;
  }

  private double[] spreads(double[] row) {
    return IntStream.range(0, size)
        .mapToDouble(j -> row[data.report().meansAt() + size + j] * data.report().scale(j))
        .toArray();
  }

  private static double[][] columns(KernelDesign all, int[] rows) {
    double[][] columns = new double[all.columns().length + 1][rows.length];
    for (int j = 0; j < columns.length; j++) {
      double[] source = j < all.columns().length ? all.columns()[j] : all.offset();
      for (int i = 0; source != null && i < rows.length; i++) {
        columns[j][i] = rows[i] < 0 ? 0 : source[rows[i]];
      }
    }
    return columns;
  }

  /** A survey is patchy if some species lack a record for a visit that was made. */
  private void addSites(DumpData dump, Template template) {
    PeerSites all = sites.get(seen);
    double[][] signs = new double[listed][all.cells().length];
    boolean patchy = false;
    for (int k = 0; k < listed; k++) {
      for (int cell : all.made()) {
        int count = count(k, all.cells()[cell]);
        signs[k][cell] = count < 0 ? 0 : count > 0 ? 1 : -1;
        patchy |= count < 0;
      }
    }
    template.flag("patchy", patchy);
    double[][] detection = columns(data.report().detection().rows(), all.cells());
    dump.put("n", all.sites().length)
        .put("J", all.visits())
        .put("X_occupancy", columns(data.report().occupancy().rows(), all.sites()))
        .put("X_detection", all.byVisit(all.withoutMissed(detection)))
        .put("signs", all.byVisit(signs));
  }

  /** A listed species' count at a row of the detection design; negative if there is no record. */
  private int count(int species, int row) {
    int visits = sites.get(seen).visits();
    return species < seen ? data.survey().data().count(species, row / visits, row % visits) : 0;
  }

  /**
   * Without covariates a species is three counts, and its blank sites by their numbers of visits.
   */
  private void addTallies(DumpData dump) {
    int visits = sites.get(0).visits();
    double[][] counts = new double[3][seen + 1];
    Map<Integer, double[]> blank = new TreeMap<>();
    for (int k = 0; k <= seen; k++) {
      PeerSites own = sites.get(k);
      counts[0][k] = own.seen();
      counts[1][k] = Arrays.stream(own.counts()).sum();
      counts[2][k] = -counts[1][k];
      for (int i = 0; i < own.sites().length; i++) {
        int made =
            (int)
                Arrays.stream(own.cells(), i * visits, (i + 1) * visits)
                    .filter(row -> row >= 0)
                    .count();
        if (i < own.seen()) {
          counts[2][k] += made;
        } else {
          blank.computeIfAbsent(made, effort -> new double[seen + 1])[k]++;
        }
      }
    }
    dump.put("found", counts[0])
        .put("hits", counts[1])
        .put("misses", counts[2])
        .put("G", blank.size())
        .put("effort", blank.keySet().stream().mapToInt(made -> made).toArray())
        .put("blank", blank.values().toArray(double[][]::new));
  }

  private void addVisits(DumpData dump) {
    PeerSites all = sites.get(seen);
    int[] made = all.made();
    int[] rows = Arrays.stream(made).map(cell -> all.cells()[cell]).toArray();
    double[][] detections = new double[listed][rows.length];
    double[][] trials = new double[listed][rows.length];
    for (int k = 0; k < listed; k++) {
      for (int v = 0; v < rows.length; v++) {
        int count = count(k, rows[v]);
        detections[k][v] = Math.max(0, count);
        trials[k][v] = count < 0 ? 0 : 1;
      }
    }
    dump.put("n", all.sites().length)
        .put("V", rows.length)
        .put("site", Arrays.stream(made).map(cell -> 1 + cell / all.visits()).toArray())
        .put("y", detections)
        .put("trials", trials)
        .put("X_occupancy", columns(data.report().occupancy().rows(), all.sites()))
        .put("X_detection", columns(data.report().detection().rows(), rows));
  }

  private DumpData start(Peer peer, double[] row, double[][] centred) {
    double[] means = new double[size];
    data.report().read(row, data.report().meansAt(), means);
    double[] spreads = spreads(row);
    double[][] values = new double[listed][size];
    for (int k = 0; k < listed; k++) {
      double[] own = means.clone();
      if (k < seen) {
        data.report().readSpecies(k, row, own);
      }
      for (int j = 0; j < size; j++) {
        values[k][j] =
            peer == Peer.JAGS || centred[k][j] == 1 ? own[j] : (own[j] - means[j]) / spreads[j];
      }
    }
    Arrays.setAll(spreads, j -> spreads[j] / hyperprior.units()[j]);
    DumpData start =
        new DumpData()
            .put("scores", scores(means))
            .put("spread", spreads)
            .put(peer == Peer.JAGS ? "b" : "raw", values);
    if (hyperprior.correlated()) {
      start.put("rho", row[data.report().meansAt() + 2 * size]);
    }
    if (data.padding() != null) {
      start.put("inclusion", row[CommunityRow.TOTAL] / (listed + 1));
    }
    if (peer == Peer.JAGS) {
      addStates(start);
    }
    return start;
  }

  private void addStates(DumpData start) {
    int[] usable = sites.get(seen).sites();
    double[][] present = new double[listed][usable.length];
    for (int k = 0; k < seen; k++) {
      for (int i = 0; i < usable.length; i++) {
        present[k][i] = Math.min(1, data.survey().detections(k, usable[i]));
      }
    }
    start.put("z", present);
    if (data.padding() != null) {
      start.put("w", IntStream.range(0, listed).map(k -> k < seen ? 1 : 0).toArray());
    }
  }
}
