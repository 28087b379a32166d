package org.unseen.internal.family.dynamic;

import java.util.List;
import org.unseen.Link;
import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.model.Part;
import org.unseen.internal.model.Pointwise;
import org.unseen.internal.peer.Peer;
import org.unseen.internal.peer.PeerProgram;
import org.unseen.internal.random.Rng;
import org.unseen.internal.sitewise.Coordinates;
import org.unseen.internal.sitewise.PreparedSurvey;
import org.unseen.internal.sitewise.SurveyCircuit;
import org.unseen.internal.sitewise.SurveyModel;

/** The dynamic occupancy model, bound to its data. */
final class DynamicModel extends SurveyModel {
  private final Link link;

  DynamicModel(PreparedSurvey prepared, Link link) {
    super(prepared);
    this.link = link;
  }

  @Override
  public String title() {
    return link == Link.LOGIT ? "Dynamic occupancy" : "Probit dynamic occupancy";
  }

  @Override
  protected void drawUnvisited(double[] parameters, int site, Rng rng, double[][] states) {
    int seasons = prepared().survey().seasons().count();
    Coordinates coordinates = prepared().coordinates();
    double chance = coordinates.part(Part.OCCUPANCY).natural(parameters, site);
    for (int unit = site * seasons; unit < (site + 1) * seasons; unit++) {
      boolean present = rng.uniform() < chance;
      // A site that was never surveyed may lack covariates, and then has no state from there on.
      states[0][unit] = Double.isNaN(chance) ? chance : present ? 1 : 0;
      chance =
          Double.isNaN(chance)
              ? chance
              : present
                  ? 1 - coordinates.part(Part.EXTINCTION).natural(parameters, unit)
                  : coordinates.part(Part.COLONISATION).natural(parameters, unit);
    }
  }

  @Override
  public Pointwise pointwise(Kernels kernels) {
    return new DynamicPointwise(kernels, prepared());
  }

  @Override
  protected void write(SurveyCircuit circuit) {
    new DynamicCircuit(circuit).write();
  }

  @Override
  public PeerProgram program(Peer peer, List<double[]> draws) {
    return new DynamicProgram(this, link).program(peer);
  }
}
