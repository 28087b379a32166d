package org.unseen.internal.family.huggins;

import org.unseen.InputException;
import org.unseen.internal.data.Axis;
import org.unseen.internal.data.CaptureHistories;
import org.unseen.internal.data.Dataset;
import org.unseen.internal.data.Limits;
import org.unseen.internal.data.OccasionGrid;
import org.unseen.internal.marked.SimulatedCaptures;
import org.unseen.internal.math.Portable;
import org.unseen.internal.model.Part;
import org.unseen.internal.model.Scale;
import org.unseen.internal.random.KeyedDraws;
import org.unseen.internal.random.Rng;
import org.unseen.internal.simulation.BlankSurvey;
import org.unseen.internal.simulation.Blueprint;
import org.unseen.internal.simulation.Generator;
import org.unseen.internal.simulation.PilotPlan;
import org.unseen.internal.simulation.Simulator;
import org.unseen.internal.simulation.Support;
import org.unseen.internal.simulation.SurveyPlan;
import org.unseen.internal.simulation.TruePredictor;

/** Simulates the trapping of a closed population, whose size or whose catch is given. */
final class HugginsSimulator implements Simulator {
  private static final String CAUGHT = "caught";
  private static final int MOST_TRIES = 1_000_000;

  @Override
  public boolean accepts(Blueprint blueprint) {
    return blueprint.options().isConditional()
        || blueprint.truth().section().has(Part.DETECTION.key());
  }

  /** The pilot's covariates are those of the animals caught, and not of the population. */
  @Override
  public void retrace(PilotPlan plan) {
    CaptureHistories pilot = (CaptureHistories) plan.data();
    plan.fix("occasions", pilot.occasions());
    plan.vary(CAUGHT, pilot.animals());
    SimulatedCaptures.retraceLosses(plan);
  }

  @Override
  public Generator<Dataset> prepare(Blueprint blueprint) {
    int occasions = blueprint.design().integer("occasions", 2, Limits.OCCASIONS);
    boolean untilCaught = blueprint.design().has(CAUGHT);
    int most = SimulatedCaptures.MOST_CELLS / occasions;
    int size =
        untilCaught ? blueprint.design().integer(CAUGHT, 1, most) : population(blueprint, most);
    OccasionGrid grid = new OccasionGrid(occasions, 0, 2);
    SurveyPlan plan = blueprint.animals(size, grid);
    TruePredictor trueDetection = blueprint.predictor(Part.DETECTION, Scale.LOGIT);
    SimulatedCaptures.Handling handling = SimulatedCaptures.Handling.read(blueprint);
    return (truth, rng) -> {
      BlankSurvey animals = plan.draw(rng);
      double[] detection = trueDetection.evaluate(animals, truth);
      KeyedDraws lives = animals.draws("captures", Axis.SITE);
      SimulatedCaptures captures = new SimulatedCaptures(animals, occasions, handling);
      double total = 0;
      for (int animal = 0; animal < size; animal++) {
        Rng life = lives.stream(animal);
        boolean[] caught = new boolean[occasions];
        boolean before = false;
        // With a given catch, like animals are tried until one is caught, and all of them count.
        for (int tries = 0; !before && (tries == 0 || untilCaught); tries++, total++) {
          requireCatchable(tries);
          for (int t = 0; t < occasions; t++) {
            caught[t] =
                life.uniform()
                    < Portable.logistic(
                        detection[grid.row(animal, t, before)] + captures.shift(animal));
            before |= caught[t];
          }
        }
        captures.add(caught);
      }
      truth.put("N", total);
      return captures.data();
    };
  }

  private static int population(Blueprint blueprint, int most) {
    if (blueprint.options().formula(Part.DETECTION).text().contains("scale(")) {
      throw blueprint
          .section("formulas")
          .refuse(
              Part.DETECTION.key(),
              "scale() would mean one thing in the population and another among the animals caught. Write it out, as in I((mass - 20) / 5).");
    }
    blueprint.truth().declare("N", Support.COUNT);
    return blueprint.truth().section().integer("N", 1, most);
  }

  private static void requireCatchable(int tries) {
    if (tries == MOST_TRIES) {
      throw new InputException(
          "The true detection is so low that an animal was not caught in {} tries.", MOST_TRIES);
    }
  }
}
