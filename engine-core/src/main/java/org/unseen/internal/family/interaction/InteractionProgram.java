package org.unseen.internal.family.interaction;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.unseen.internal.model.Parameter;
import org.unseen.internal.multispecies.JointOccupancy;
import org.unseen.internal.peer.DumpData;
import org.unseen.internal.peer.Peer;
import org.unseen.internal.peer.PeerProgram;
import org.unseen.internal.peer.Template;
import org.unseen.internal.regression.PeerRegression;
import org.unseen.internal.regression.PeerSites;

/** Interacting species for JAGS, with a latent joint state at each site, and for Stan, without. */
final class InteractionProgram {
  private final InteractionData data;
  private final int species;
  private final PeerSites sites;
  private final List<PeerRegression> occupancy;
  private final List<PeerRegression> interactions;
  private final List<PeerRegression> detection;

  InteractionProgram(InteractionData data) {
    this.data = data;
    species = data.species();
    sites = PeerSites.of(data.survey().data(), data.survey().designs(), -1);
    occupancy = data.occupancy().stream().map(PeerRegression::new).toList();
    interactions = data.interactions().stream().map(PeerRegression::new).toList();
    detection = data.detection().stream().map(PeerRegression::new).toList();
  }

  PeerProgram program(Peer peer, List<Parameter> parameters) {
    DumpData dump =
        new DumpData()
            .put("S", species)
            .put("n", sites.sites().length)
            .put("J", sites.visits())
            .put("P", data.interactions().size());
    int[] distinct = data.interactionsVary() ? sites.sites() : Arrays.copyOf(sites.sites(), 1);
    dump.put("R", distinct.length);
    addPart(dump, "interaction", interactions, distinct);
    addStates(dump);
    addPart(dump, "occupancy", occupancy, sites.sites());
    addPart(dump, "detection", detection, sites.cells());
    double[][] detections = new double[species][sites.cells().length];
    double[][] trials = new double[species][sites.cells().length];
    for (int k = 0; k < species; k++) {
      for (int cell : sites.made()) {
        int count =
            data.survey()
                .data()
                .count(k, sites.sites()[cell / sites.visits()], cell % sites.visits());
        detections[k][cell] = Math.max(0, count);
        trials[k][cell] = count < 0 ? 0 : 1;
      }
    }
    dump.put("y", detections).put("trials", trials);
    return new PeerProgram(
        new Template(InteractionProgram.class, "interaction").code(peer),
        dump,
        row -> start(peer, row),
        variables(parameters),
        true);
  }

  /** Which species, and which pairs, are present in each joint state. The last state has all. */
  private void addStates(DumpData dump) {
    int states = 1 << species;
    double[][] present = new double[states][species];
    double[][] together = new double[states][data.interactions().size()];
    for (int state = 0; state < states; state++) {
      for (int k = 0; k < species; k++) {
        present[state][k] = (state >> k) & 1;
        for (int other = 0; other < k; other++) {
          together[state][JointOccupancy.pair(species, k, other)] =
              present[state][k] * present[state][other];
        }
      }
    }
    dump.put("states", states).put("present", present).put("together", together);
  }

  private static void addPart(DumpData dump, String name, List<PeerRegression> parts, int[] rows) {
    dump.put("K_" + name, parts.get(0).priors().size())
        .put("X_" + name, parts.stream().map(part -> part.columns(rows)).toArray(double[][][]::new))
        .put(
            "written_" + name,
            parts.stream().map(PeerRegression::toWritten).toArray(double[][][]::new))
        .put(
            "pooled_" + name,
            parts.stream().flatMapToInt(part -> Arrays.stream(part.pooled())).toArray())
        .put("zeros_" + name, new double[parts.size() * parts.get(0).priors().size()])
        .put("prior_" + name, parts.stream().flatMap(part -> part.priors().stream()).toList());
  }

  private Map<String, String> variables(List<Parameter> parameters) {
    Map<String, String> variables = new LinkedHashMap<>();
    for (int i = 0; i < data.dimension(); i++) {
      String name =
          i < data.interactionsAt()
              ? "occupancy"
              : i < data.detectionAt(0) ? "interaction" : "detection";
      int first =
          i < data.interactionsAt()
              ? 0
              : i < data.detectionAt(0) ? data.interactionsAt() : data.detectionAt(0);
      variables.put(parameters.get(i).name(), name + "[" + (1 + i - first) + "]");
    }
    return variables;
  }

  private DumpData start(Peer peer, double[] row) {
    DumpData start =
        new DumpData()
            .put("b_interaction", starts(interactions, row, data.interactionsAt()))
            .put("b_occupancy", starts(occupancy, row, 0))
            .put("b_detection", starts(detection, row, data.detectionAt(0)));
    if (peer == Peer.JAGS) {
      int[] everyone = new int[sites.sites().length];
      Arrays.fill(everyone, 1 << species);
      start.put("state", everyone);
    }
    return start;
  }

  private static double[] starts(List<PeerRegression> parts, double[] row, int first) {
    int size = parts.get(0).priors().size();
    double[] all = new double[parts.size() * size];
    for (int k = 0; k < parts.size(); k++) {
      System.arraycopy(parts.get(k).start(row, first + k * size), 0, all, k * size, size);
    }
    return all;
  }
}
