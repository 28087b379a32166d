package org.unseen.internal.family.threelevel;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.unseen.Link;
import org.unseen.internal.formula.Design;
import org.unseen.internal.model.Part;
import org.unseen.internal.peer.DumpData;
import org.unseen.internal.peer.Peer;
import org.unseen.internal.peer.PeerProgram;
import org.unseen.internal.peer.Template;
import org.unseen.internal.sitewise.PeerSurvey;
import org.unseen.internal.sitewise.SurveyModel;

/** Three-level occupancy for JAGS, with both states latent, and for Stan, with both summed out. */
final class ThreeLevelProgram {
  private ThreeLevelProgram() {}

  static PeerProgram of(Peer peer, SurveyModel model, Link link) {
    PeerSurvey survey = new PeerSurvey(model);
    int[] sites = survey.sites().sites();
    int n = sites.length;
    int samples = model.prepared().survey().seasons().count();
    Design availability = model.prepared().designs().of(Part.AVAILABILITY);
    int[] rows =
        IntStream.range(0, samples * n)
            .map(i -> sites[i % n] * samples + i / n)
            .map(row -> availability.used(row) ? row : -1)
            .toArray();
    DumpData data =
        survey.data(peer).put("X_availability", survey.regression(Part.AVAILABILITY).columns(rows));
    survey.addMiddleLevel(peer, data, samples);
    Template template = survey.template(ThreeLevelProgram.class, "three-level").link(link);
    String code = survey.code(template, peer, data, link == Link.LOGIT);
    double[] held = new double[rows.length];
    Arrays.fill(held, 1);
    return new PeerProgram(
        code,
        data,
        row ->
            peer == Peer.JAGS ? survey.start(peer, row).put("held", held) : survey.start(peer, row),
        survey.variables(),
        true);
  }
}
