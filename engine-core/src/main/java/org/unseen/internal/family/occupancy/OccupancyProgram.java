package org.unseen.internal.family.occupancy;

import org.unseen.Link;
import org.unseen.internal.model.Part;
import org.unseen.internal.peer.DumpData;
import org.unseen.internal.peer.Peer;
import org.unseen.internal.peer.PeerProgram;
import org.unseen.internal.peer.Template;
import org.unseen.internal.regression.PeerSites;
import org.unseen.internal.sitewise.PeerSurvey;
import org.unseen.internal.sitewise.SurveyModel;

/** The occupancy of one species, for JAGS and Stan. */
final class OccupancyProgram {
  /** With more visits to a site, the product of their odds could overflow. */
  private static final int MOST_VISITS_ON_ODDS = 300;

  private OccupancyProgram() {}

  static PeerProgram of(Peer peer, SurveyModel model, Link link) {
    PeerSurvey survey = new PeerSurvey(model);
    DumpData data = survey.data(peer);
    if (peer == Peer.STAN) {
      PeerSites sites = survey.sites();
      data.put(
          "X_detection",
          sites.byVisit(sites.contrary(survey.regression(Part.DETECTION).columns(sites.cells()))));
    }
    boolean logs = link == Link.PROBIT || survey.sites().visits() > MOST_VISITS_ON_ODDS;
    Template template =
        survey.template(OccupancyProgram.class, "occupancy").flag("logs", logs).link(link);
    String code = survey.code(template, peer, data, !logs);
    return new PeerProgram(code, data, row -> survey.start(peer, row), survey.variables(), true);
  }
}
