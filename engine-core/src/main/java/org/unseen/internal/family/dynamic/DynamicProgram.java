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
import org.unseen.internal.peer.Template;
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
    DumpData data = survey.data(peer);
    Set<Part> steady = DynamicFamily.steady(model.prepared().designs());
    int n = sites.sites().length;
    for (Part part : List.of(Part.COLONISATION, Part.EXTINCTION)) {
      int steps = steady.contains(part) ? 1 : seasons - 1;
      int[] rows =
          IntStream.range(0, steps * n).map(i -> sites.sites()[i % n] * seasons + i / n).toArray();
      data.put("steps_" + part.key(), steps)
          .put("X_" + part.key(), survey.regression(part).columns(rows));
    }
    survey.addMiddleLevel(peer, data, seasons);
    Template template =
        survey
            .template(DynamicProgram.class, "dynamic")
            .link(link)
            .flag("rescale", sites.visits() > MOST_UNSCALED_VISITS);
    String code = survey.code(template, peer, data, link == Link.LOGIT);
    return new PeerProgram(code, data, row -> start(peer, row), survey.variables(), true);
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
