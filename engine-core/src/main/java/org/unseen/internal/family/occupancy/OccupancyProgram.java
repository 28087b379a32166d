package org.unseen.internal.family.occupancy;

import java.util.Locale;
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
  private OccupancyProgram() {}

  static PeerProgram of(Peer peer, SurveyModel model, Link link) {
    PeerSurvey survey = new PeerSurvey(model);
    DumpData data = survey.data(peer);
    if (peer == Peer.STAN) {
      PeerSites sites = survey.sites();
      data.put(
          "X_detection", sites.signed(survey.regression(Part.DETECTION).columns(sites.cells())));
    }
    String code =
        new Template(OccupancyProgram.class, "occupancy")
            .flag("probit", link == Link.PROBIT)
            .with("LINK", link.name().toLowerCase(Locale.ROOT))
            .code(peer);
    return new PeerProgram(code, data, row -> survey.start(peer, row), survey.variables(), true);
  }
}
