package org.unseen.internal.marked;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.unseen.internal.data.OccasionGrid;
import org.unseen.internal.model.Surface;
import org.unseen.internal.peer.DumpData;
import org.unseen.internal.peer.Peer;
import org.unseen.internal.peer.PeerProgram;
import org.unseen.internal.regression.PeerRegression;
import org.unseen.internal.sitewise.PeerSurvey;
import org.unseen.internal.sitewise.PreparedSurvey;

/**
 * A program for JAGS or Stan, with a row for each kind of animal. Each design has a matrix for each
 * visit, and each tally a column. Those of animals that were caught before come last.
 */
public final class MarkedProgram {
  private final PeerSurvey survey;
  private final int[][] rows;
  private final DumpData data = new DumpData();

  public MarkedProgram(MarkedModel model, OccasionGrid grid) {
    PreparedSurvey prepared = model.prepared();
    survey = new PeerSurvey(model);
    int kinds = model.kinds().count();
    rows = new int[grid.visits()][];
    Arrays.setAll(
        rows,
        visit ->
            IntStream.range(0, kinds)
                .map(kind -> grid.row(kind, visit % grid.steps(), visit >= grid.steps()))
                .map(row -> prepared.designs().detection().used(row) ? row : -1)
                .toArray());
    data.put("n", kinds).put("steps", grid.steps());
    for (Surface surface : model.surfaces()) {
      PeerRegression regression = survey.regression(surface.part());
      regression.describe(surface.part().key(), data);
      data.put(
          "X_" + surface.part().key(),
          Arrays.stream(rows).map(regression::columns).toArray(double[][][]::new));
    }
  }

  public DumpData data() {
    return data;
  }

  /** Adds numbers of animals, given at the rows of the grid. */
  public void tally(String name, double[] byRow) {
    data.put(
        name,
        Arrays.stream(rows)
            .map(
                visit ->
                    Arrays.stream(visit).mapToDouble(row -> row < 0 ? 0 : byRow[row]).toArray())
            .toArray(double[][]::new));
  }

  /** Finishes with the code in a resource beside a family's class. */
  public PeerProgram finish(Peer peer, Class<?> owner, String name) {
    if (peer == Peer.JAGS) {
      data.put("nothing", new int[rows[0].length]);
    }
    return new PeerProgram(
        survey.code(survey.template(owner, name), peer, data, false),
        data,
        survey::coefficients,
        survey.variables(),
        true);
  }
}
