package org.unseen.internal.family.survival;

import java.util.ArrayList;
import java.util.List;
import org.unseen.internal.data.OccasionGrid;
import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.marked.AnimalKinds;
import org.unseen.internal.marked.MarkedModel;
import org.unseen.internal.marked.MarkedProgram;
import org.unseen.internal.model.Optimum;
import org.unseen.internal.model.Pointwise;
import org.unseen.internal.peer.Peer;
import org.unseen.internal.peer.PeerProgram;
import org.unseen.internal.sitewise.Outcomes;
import org.unseen.internal.sitewise.PreparedSurvey;
import org.unseen.internal.sitewise.SurveyCircuit;
import org.unseen.internal.text.Words;

/** The Cormack-Jolly-Seber model, bound to its data. */
final class SurvivalModel extends MarkedModel {
  private final Fates fates;
  private final IntervalLengths intervals;

  SurvivalModel(
      PreparedSurvey prepared, AnimalKinds kinds, Fates fates, IntervalLengths intervals) {
    super(prepared, kinds);
    this.fates = fates;
    this.intervals = intervals;
  }

  /** How many animals could have been caught again. */
  static int released(AnimalKinds kinds) {
    return kinds.captures().entrySet().stream()
        .mapToInt(entry -> entry.getKey().end() > entry.getKey().first() ? entry.getValue() : 0)
        .sum();
  }

  @Override
  public String title() {
    return "Cormack-Jolly-Seber survival";
  }

  @Override
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    if (!kinds().hasRecaptures()) {
      warnings.add("No animal was caught twice, so the data cannot tell death from being missed.");
    }
    if (LastInterval.confounded(prepared()) > 0) {
      int last = kinds().data().occasions();
      warnings.add(
          Words.format(
              "Survival from occasion {} to {} and detection on occasion {} are confounded: only their product is identified, and any estimate of either comes from the priors. {}",
              last - 1,
              last,
              last,
              last == 2
                  ? "It takes three occasions to tell them apart."
                  : "To tell them apart, let one of them share its last value with an earlier occasion."));
    }
    return warnings;
  }

  /** AIC counts a confounded pair as one parameter, and BIC counts animals. */
  @Override
  public Optimum finish(Optimum fit, Kernels kernels, Outcomes outcomes) {
    return fit.withSizes(
        fit.degreesOfFreedom() - LastInterval.confounded(prepared()), released(kinds()));
  }

  @Override
  public Pointwise pointwise(Kernels kernels) {
    return new SurvivalPointwise(kernels, prepared().coordinates(), kinds(), intervals);
  }

  @Override
  protected void write(SurveyCircuit circuit) {
    new SurvivalCircuit(circuit, fates, intervals).write();
  }

  @Override
  public PeerProgram program(Peer peer, List<double[]> draws) {
    MarkedProgram program =
        new MarkedProgram(this, OccasionGrid.ofIntervals(kinds().data().occasions()));
    program.data().put("span", intervals.lengths());
    program.tally("alive", fates.alive());
    program.tally("missed", fates.missed());
    program.tally("vanished", fates.vanished());
    return program.finish(peer, SurvivalModel.class, "survival");
  }
}
