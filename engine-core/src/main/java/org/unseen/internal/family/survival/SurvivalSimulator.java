package org.unseen.internal.family.survival;

import java.util.Arrays;
import java.util.List;
import org.unseen.internal.data.Axis;
import org.unseen.internal.data.CaptureHistories;
import org.unseen.internal.data.Dataset;
import org.unseen.internal.data.Limits;
import org.unseen.internal.data.OccasionGrid;
import org.unseen.internal.marked.AnimalKinds;
import org.unseen.internal.marked.SimulatedCaptures;
import org.unseen.internal.math.Portable;
import org.unseen.internal.model.ModelKind;
import org.unseen.internal.model.Option;
import org.unseen.internal.model.Part;
import org.unseen.internal.model.Scale;
import org.unseen.internal.random.KeyedDraws;
import org.unseen.internal.random.Rng;
import org.unseen.internal.simulation.BlankSurvey;
import org.unseen.internal.simulation.Blueprint;
import org.unseen.internal.simulation.Generator;
import org.unseen.internal.simulation.PilotPlan;
import org.unseen.internal.simulation.Simulator;
import org.unseen.internal.simulation.StudyTable;
import org.unseen.internal.simulation.Support;
import org.unseen.internal.simulation.SurveyPlan;
import org.unseen.internal.simulation.TruePredictor;
import org.unseen.internal.text.Words;

/** Simulates the lives and captures of animals, of which so many are marked on each occasion. */
final class SurvivalSimulator implements Simulator {
  private static final String RELEASES = "releases";

  @Override
  public boolean accepts(Blueprint blueprint) {
    return blueprint.options().kind() == ModelKind.SURVIVAL;
  }

  @Override
  public void retrace(PilotPlan plan) {
    CaptureHistories pilot = (CaptureHistories) plan.data();
    plan.fix("occasions", pilot.occasions());
    double released = SurvivalModel.released(new AnimalKinds(pilot, List.of()));
    plan.vary(RELEASES, (int) Math.max(1, Math.round(released / (pilot.occasions() - 1))));
    SimulatedCaptures.retraceLosses(plan);
  }

  @Override
  public Generator<Dataset> prepare(Blueprint blueprint) {
    int occasions = blueprint.design().integer("occasions", 2, Limits.OCCASIONS);
    int[] marked = cohorts(releases(blueprint.design(), occasions));
    double[] lengths =
        blueprint
            .section("options")
            .at(Option.INTERVALS.key(), () -> IntervalLengths.of(blueprint.options(), occasions))
            .lengths();
    OccasionGrid grid = OccasionGrid.ofIntervals(occasions);
    SurveyPlan plan = blueprint.animals(marked.length, grid);
    TruePredictor trueSurvival = blueprint.predictor(Part.SURVIVAL, Scale.LOGIT);
    TruePredictor trueDetection = blueprint.predictor(Part.DETECTION, Scale.LOGIT);
    SimulatedCaptures.Handling handling = SimulatedCaptures.Handling.read(blueprint);
    double transients = blueprint.violations().number("transients", Support.PROBABILITY, 0);
    return (truth, rng) -> {
      BlankSurvey animals = plan.draw(rng);
      double[] survival = trueSurvival.evaluate(animals, truth);
      double[] detection = trueDetection.evaluate(animals, truth);
      KeyedDraws lives = animals.draws("lives", Axis.SITE);
      SimulatedCaptures captures = new SimulatedCaptures(animals, occasions, handling);
      for (int animal = 0; animal < marked.length; animal++) {
        Rng life = lives.stream(animal);
        boolean[] caught = new boolean[occasions];
        caught[marked[animal]] = true;
        boolean present = life.uniform() >= transients;
        for (int t = marked[animal]; present && t < lengths.length; t++) {
          int row = grid.row(animal, t, true);
          present = life.uniform() < Portable.pow(Portable.logistic(survival[row]), lengths[t]);
          caught[t + 1] =
              present
                  && life.uniform() < Portable.logistic(detection[row] + captures.shift(animal));
        }
        captures.add(caught);
      }
      return captures.data();
    };
  }

  /** The new animals of each occasion. One number serves every occasion but the last. */
  private static int[] releases(StudyTable design, int occasions) {
    int most = SimulatedCaptures.MOST_CELLS / occasions;
    int[] releases = new int[occasions - 1];
    if (!(design.value(RELEASES) instanceof List)) {
      Arrays.fill(releases, design.integer(RELEASES, 1, most / releases.length));
      return releases;
    }
    double[] given = design.numbers(RELEASES, Support.COUNT);
    double total = Arrays.stream(given).sum();
    if (given.length != releases.length || total < 1 || total > most) {
      throw design.refuse(
          RELEASES,
          Words.format(
              "releases must be one number, or {} for the occasions before the last, with a sum from 1 to {}.",
              releases.length,
              most));
    }
    Arrays.setAll(releases, t -> (int) given[t]);
    return releases;
  }

  /**
   * The occasion on which each animal is marked. They are dealt out in rounds, so a larger study
   * holds a smaller one. Each round starts one later, or levels that take turns would each keep to
   * their own occasions.
   */
  private static int[] cohorts(int[] releases) {
    int[] marked = new int[Arrays.stream(releases).sum()];
    for (int round = 0, animal = 0; animal < marked.length; round++) {
      for (int turn = 0; turn < releases.length; turn++) {
        int occasion = (turn + round) % releases.length;
        if (round < releases[occasion]) {
          marked[animal++] = occasion;
        }
      }
    }
    return marked;
  }
}
