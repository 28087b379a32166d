package org.unseen.internal.family.occupancy;

import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.unseen.Link;
import org.unseen.Method;
import org.unseen.internal.closed.ClosedModel;
import org.unseen.internal.closed.GibbsChain;
import org.unseen.internal.groups.EffectShares;
import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.peer.Peer;
import org.unseen.internal.peer.PeerProgram;
import org.unseen.internal.sitewise.Coordinates;
import org.unseen.internal.sitewise.PreparedSurvey;
import org.unseen.internal.sitewise.Shortcut;
import org.unseen.internal.sitewise.SurveyCircuit;
import org.unseen.internal.sitewise.SurveyLikelihood;

/** The occupancy model of one species, bound to its data. */
final class OccupancyModel extends ClosedModel implements EffectShares.Quickener {
  private final Link link;

  OccupancyModel(PreparedSurvey prepared, Method method, Link link) {
    super(prepared, method);
    this.link = link;
  }

  @Override
  public String title() {
    return link == Link.LOGIT ? "Occupancy" : "Probit occupancy";
  }

  @Override
  protected GibbsChain.Update update(
      Kernels kernels, SurveyLikelihood likelihood, Coordinates.Linear part) {
    if (link == Link.LOGIT) {
      return super.update(kernels, likelihood, part);
    }
    return new AlbertChib(kernels, prepared().regression().blocks(), likelihood, part);
  }

  @Override
  protected void write(SurveyCircuit circuit) {
    new OccupancyCircuit(circuit).write();
  }

  @Override
  protected @Nullable Shortcut findShortcut() {
    OccupancyTally tally = OccupancyTally.of(prepared(), link);
    return tally == null ? super.findShortcut() : tally;
  }

  @Override
  public UnaryOperator<EffectShares> quicken(Kernels kernels, int[] owners, double[] centre) {
    GroupedLayout layout = link == Link.LOGIT ? GroupedLayout.of(prepared(), owners, centre) : null;
    return exact -> layout == null ? exact : new GroupedOccupancy(kernels, layout, exact);
  }

  @Override
  public PeerProgram program(Peer peer, List<double[]> draws) {
    return OccupancyProgram.of(peer, this, link);
  }
}
