package org.unseen.internal.family.threelevel;

import java.util.List;
import java.util.stream.IntStream;
import org.unseen.Link;
import org.unseen.internal.formula.Design;
import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.model.Part;
import org.unseen.internal.model.Pointwise;
import org.unseen.internal.peer.Peer;
import org.unseen.internal.peer.PeerProgram;
import org.unseen.internal.random.Rng;
import org.unseen.internal.sitewise.PreparedSurvey;
import org.unseen.internal.sitewise.SurveyCircuit;
import org.unseen.internal.sitewise.SurveyModel;

/** The three-level occupancy model, bound to its data. */
final class ThreeLevelModel extends SurveyModel {
  private final Link link;

  ThreeLevelModel(PreparedSurvey prepared, Link link) {
    super(prepared);
    this.link = link;
  }

  @Override
  public String title() {
    return link == Link.LOGIT ? "Three-level occupancy" : "Probit three-level occupancy";
  }

  @Override
  public List<String> warnings() {
    List<String> warnings = super.warnings();
    Design availability = prepared().designs().of(Part.AVAILABILITY);
    if (IntStream.range(0, availability.rows()).filter(availability::used).count()
        == prepared().usableSites()) {
      warnings.add(
          "No site has two usable samples, so only the formulas and the priors tell occupancy apart from availability.");
    }
    return warnings;
  }

  @Override
  protected void drawUnvisited(double[] parameters, int site, Rng rng, double[][] states) {
    double chance = prepared().coordinates().part(Part.OCCUPANCY).natural(parameters, site);
    states[0][site] = Double.isNaN(chance) ? chance : rng.uniform() < chance ? 1 : 0;
  }

  @Override
  public Pointwise pointwise(Kernels kernels) {
    return new ThreeLevelPointwise(kernels, prepared());
  }

  @Override
  protected void write(SurveyCircuit circuit) {
    new ThreeLevelCircuit(circuit).write();
  }

  @Override
  public PeerProgram program(Peer peer, List<double[]> draws) {
    return ThreeLevelProgram.of(peer, this, link);
  }
}
