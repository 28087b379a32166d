package org.unseen.internal.marked;

import java.util.stream.IntStream;
import org.unseen.internal.data.Axis;
import org.unseen.internal.data.SurveyData;
import org.unseen.internal.model.Part;
import org.unseen.internal.peer.DumpData;
import org.unseen.internal.peer.PeerProgram;
import org.unseen.internal.sitewise.Coordinates;
import org.unseen.internal.sitewise.PeerSurvey;
import org.unseen.internal.sitewise.PreparedSurvey;

/**
 * What the JAGS and Stan programs of marked animals share. Rows run over each kind's visits in
 * turn.
 */
public final class MarkedProgram {
  private final PreparedSurvey prepared;
  private final PeerSurvey survey;

  public MarkedProgram(MarkedModel model) {
    prepared = model.prepared();
    survey = new PeerSurvey(model);
  }

  /** The sizes, priors and designs. A row that the fit does not use is all zeros. */
  public DumpData data() {
    SurveyData kinds = prepared.survey();
    DumpData data = new DumpData().put("n", kinds.sites()).put("steps", kinds.seasons().count());
    int[] rows =
        IntStream.range(0, kinds.rows(Axis.VISIT))
            .map(row -> prepared.designs().detection().used(row) ? row : -1)
            .toArray();
    for (Coordinates.Linear linear : prepared.coordinates().parts()) {
      Part part = linear.design().part();
      survey.regression(part).describe(part.key(), data);
      data.put("X_" + part.key(), survey.regression(part).columns(rows));
    }
    return data;
  }

  public PeerProgram finish(String code, DumpData data) {
    return new PeerProgram(
        code,
        data.put("zeros", new int[prepared.survey().sites()]),
        survey::coefficients,
        survey.variables(),
        true);
  }
}
