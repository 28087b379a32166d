package org.unseen.internal.family.huggins;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.unseen.internal.data.OccasionGrid;
import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.marked.AnimalKinds;
import org.unseen.internal.marked.MarkedModel;
import org.unseen.internal.marked.MarkedProgram;
import org.unseen.internal.model.Optimum;
import org.unseen.internal.model.Part;
import org.unseen.internal.peer.Peer;
import org.unseen.internal.peer.PeerProgram;
import org.unseen.internal.sitewise.BlockedGroups;
import org.unseen.internal.sitewise.Outcomes;
import org.unseen.internal.sitewise.PreparedSurvey;
import org.unseen.internal.sitewise.SurveyCircuit;
import org.unseen.internal.text.Numbers;
import org.unseen.internal.text.Words;

/** Huggins's model of a closed population, bound to its data. */
final class HugginsModel extends MarkedModel {
  /** An animal that stands for more than this share of N, and for more than so many, decides it. */
  private static final double LARGE_SHARE = 0.1;

  private static final double MANY = 20;

  private final OccasionGrid grid;
  private final Exposures exposures;

  HugginsModel(PreparedSurvey prepared, AnimalKinds kinds, OccasionGrid grid, Exposures exposures) {
    super(prepared, kinds);
    this.grid = grid;
    this.exposures = exposures;
  }

  @Override
  public String title() {
    return "Huggins closed population";
  }

  @Override
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    if (!kinds().hasRecaptures()) {
      warnings.add(
          grid.states() == 1
              ? "No animal was caught twice, so the data put no upper limit on N."
              : "No animal was caught twice, so N rests on the fall in first captures alone.");
    }
    for (BlockedGroups group : prepared().regression().groups()) {
      if (2 * group.levels() > kinds().data().animals()) {
        warnings.add(
            Words.format(
                "{} is the spread among the animals caught, which leave out the shy ones, so N may be far too low. For animals that each have their own chance, use --model Mh.",
                group.name()));
      }
    }
    return warnings;
  }

  @Override
  public Optimum finish(Optimum fit, Kernels kernels, Outcomes outcomes) {
    Optimum whole = super.finish(fit, kernels, outcomes);
    return whole
        .withSizes(whole.degreesOfFreedom(), kinds().data().animals())
        .withWarnings(reliance(whole, kernels));
  }

  private List<String> reliance(Optimum fit, Kernels kernels) {

    double total = fit.estimates().get(fit.estimates().size() - 1).estimate();
    HugginsPointwise chances = pointwise(kernels);
    // Any groups count as typical, as the fit has no effects yet.
    chances.moveTo(Arrays.copyOf(fit.point(), prepared().regression().length()));
    int rarest =
        IntStream.range(0, kinds().count())
            .boxed()
            .min(Comparator.comparingDouble(chances::found))
            .orElseThrow();
    double weight = 1 / chances.found(rarest);
    if (!(weight > MANY && weight > LARGE_SHARE * total)) {
      return List.of();
    }
    return List.of(
        Words.format(
            "N leans on one animal that was unlikely to be caught ({}), and so stands for {}. Check its covariates, and try a simpler formula.",
            kinds().frame().describeRow(rarest),
            Numbers.fixed(weight, 0)));
  }

  @Override
  public HugginsPointwise pointwise(Kernels kernels) {
    return new HugginsPointwise(
        kernels, prepared().coordinates().surface(Part.DETECTION), kinds(), grid);
  }

  @Override
  protected void write(SurveyCircuit circuit) {
    new HugginsCircuit(circuit, exposures, kinds()).write();
  }

  @Override
  public PeerProgram program(Peer peer, List<double[]> draws) {
    MarkedProgram program = new MarkedProgram(this, grid);
    program
        .data()
        .put("J", grid.visits())
        .put("animals", IntStream.range(0, kinds().count()).map(kinds()::animals).toArray());
    program.tally("exposed", exposures.exposed());
    program.tally("caught", exposures.caught());
    return program.finish(peer, HugginsModel.class, "huggins");
  }
}
