package org.unseen.internal.family.dynamic;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.unseen.Link;
import org.unseen.internal.model.Part;
import org.unseen.internal.peer.DumpData;
import org.unseen.internal.peer.Peer;
import org.unseen.internal.peer.PeerProgram;
import org.unseen.internal.regression.PeerSites;
import org.unseen.internal.sitewise.PeerSurvey;

/** Dynamic occupancy for JAGS, with Z as a latent state, and for Stan, with Z summed out. */
final class DynamicProgram {
  /** With more visits to a site, the product over its seasons could underflow. */
  private static final int MOST_UNSCALED_VISITS = 60;

  private final DynamicModel model;
  private final Link link;
  private final PeerSurvey survey;
  private final PeerSites sites;
  private final int seasons;

  DynamicProgram(DynamicModel model, Link link) {
    this.model = model;
    this.link = link;
    survey = new PeerSurvey(model);
    sites = survey.sites();
    seasons = model.prepared().survey().seasons().count();
  }

  PeerProgram program(Peer peer) {
    DumpData data = survey.data(peer).put("seasons", seasons);
    Set<Part> steady = DynamicFamily.steady(model.prepared().designs());
    int n = sites.sites().length;
    for (Part part : List.of(Part.COLONISATION, Part.EXTINCTION)) {
      int steps = steady.contains(part) ? 1 : seasons - 1;
      int[] rows =
          IntStream.range(0, steps * n).map(i -> sites.sites()[i % n] * seasons + i / n).toArray();
      data.put("steps_" + part.key(), steps)
          .put("X_" + part.key(), survey.regression(part).columns(rows));
    }
    if (peer == Peer.STAN) {
      addVisitsForStan(data);
    } else {
      int width = sites.visits() / seasons;
      data.put(
          "season",
          Arrays.stream(sites.made()).map(cell -> 1 + cell % sites.visits() / width).toArray());
    }
    String code =
        survey
            .template(DynamicProgram.class, "dynamic")
            .link(link)
            .flag("rescale", sites.visits() > MOST_UNSCALED_VISITS)
            .code(peer);
    return new PeerProgram(code, data, row -> start(peer, row), survey.variables(), true);
  }

  /** A matrix for each visit of a season, with a row at season * sites + site. */
  private void addVisitsForStan(DumpData data) {
    double[][] contrary = sites.contrary(survey.regression(Part.DETECTION).columns(sites.cells()));
    int n = sites.sites().length;
    int width = sites.visits() / seasons;
    double[][][] byVisit = new double[width][contrary.length][seasons * n];
    double[] blank = new double[seasons * n];
    Arrays.fill(blank, 1);
    for (int cell = 0; cell < sites.cells().length; cell++) {
      int unit = cell % sites.visits() / width * n + cell / sites.visits();
      blank[unit] *= 1 - sites.counts()[cell];
      for (int j = 0; j < contrary.length; j++) {
        byVisit[cell % width][j][unit] = contrary[j][cell];
      }
    }
    data.put("width", width).put("X_detection", byVisit).put("blank", blank);
  }

  private DumpData start(Peer peer, double[] row) {
    DumpData start = survey.coefficients(row);
    if (peer == Peer.JAGS) {
      double[][] present = new double[seasons][sites.sites().length];
      for (double[] season : present) {
        Arrays.fill(season, 1);
      }
      start.put("z", present);
    }
    return start;
  }
}
