package org.unseen.internal.family.occupancy;

import java.util.stream.Stream;
import org.unseen.Link;
import org.unseen.internal.model.Part;
import org.unseen.internal.peer.DumpData;
import org.unseen.internal.peer.Peer;
import org.unseen.internal.peer.PeerProgram;
import org.unseen.internal.regression.PeerSites;
import org.unseen.internal.regression.SurveyDesigns;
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
    boolean bare = peer == Peer.STAN && !logs && isBare(survey, model.prepared().designs());
    String code =
        survey
            .template(OccupancyProgram.class, bare ? "occupancy-bare" : "occupancy")
            .flag("logs", logs)
            .link(link)
            .code(peer);
    return new PeerProgram(code, data, row -> survey.start(peer, row), survey.variables(), true);
  }

  /** One season with no offset or penalty has a leaner program, as each column costs Stan time. */
  private static boolean isBare(PeerSurvey survey, SurveyDesigns designs) {
    return designs.stack() == 1
        && Stream.of(Part.OCCUPANCY, Part.DETECTION)
            .noneMatch(
                part -> designs.of(part).hasOffset() || survey.regression(part).isPenalised());
  }
}
