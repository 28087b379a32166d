package org.unseen.internal.family.capture;

import java.util.List;
import org.unseen.CaptureModel;
import org.unseen.InputException;
import org.unseen.internal.augment.TrueTotal;
import org.unseen.internal.data.CaptureHistories;
import org.unseen.internal.data.Dataset;
import org.unseen.internal.data.Limits;
import org.unseen.internal.model.ModelKind;
import org.unseen.internal.model.Option;
import org.unseen.internal.random.KeyedDraws;
import org.unseen.internal.random.Rng;
import org.unseen.internal.random.Variates;
import org.unseen.internal.simulation.Blueprint;
import org.unseen.internal.simulation.Generator;
import org.unseen.internal.simulation.OpenPopulation;
import org.unseen.internal.simulation.PilotPlan;
import org.unseen.internal.simulation.Simulator;
import org.unseen.internal.simulation.Support;
import org.unseen.internal.simulation.Truth;

/** Simulates M0, Mt, Mb or Mh. If the population is open, N is its size on the first occasion. */
final class CaptureSimulator implements Simulator {
  @Override
  public boolean accepts(Blueprint blueprint) {
    return blueprint.options().kind() == ModelKind.CAPTURE;
  }

  @Override
  public void retrace(PilotPlan plan) {
    TrueTotal.retrace(plan);
    int occasions = ((CaptureHistories) plan.data()).occasions();
    // Mt has a true value for each occasion, so their number cannot vary.
    if (plan.options().captureModel() == CaptureModel.MT) {
      plan.fix("occasions", occasions);
    } else {
      plan.vary("occasions", occasions);
    }
  }

  @Override
  public Generator<Dataset> prepare(Blueprint blueprint) {
    int occasions = blueprint.design().integer("occasions", 2, Limits.OCCASIONS);
    CaptureLayout layout = new CaptureLayout(blueprint.options().captureModel(), occasions);
    List<String> names = layout.names();
    for (String name : names) {
      blueprint.truth().declare(name, support(name), layout.groups(name));
    }
    TrueTotal total = new TrueTotal(blueprint, Option.MAX_ANIMALS);
    OpenPopulation dynamics = OpenPopulation.read(blueprint.violations());
    return (truth, rng) -> trap(layout, total.draw(truth, rng), dynamics, truth, rng);
  }

  private static Support support(String name) {
    return switch (name) {
      case CaptureLayout.MEAN -> Support.REAL;
      case CaptureLayout.SD -> Support.NON_NEGATIVE;
      default -> Support.PROBABILITY;
    };
  }

  private static Dataset trap(
      CaptureLayout layout, int total, OpenPopulation dynamics, Truth truth, Rng rng) {
    int occasions = layout.occasions();
    Trapping trapping =
        new Trapping(layout, layout.names().stream().mapToDouble(truth::get).toArray());
    double stays = dynamics.survival() * (1 - dynamics.emigration());
    KeyedDraws lives = KeyedDraws.of(rng);
    int[] lastOn = new int[occasions];
    long arriving = total;
    long everPresent = 0;
    long present = 0;
    for (int occasion = 0; occasion < occasions; occasion++) {
      everPresent += arriving;
      if (everPresent * occasions > Limits.CELLS) {
        throw new InputException(
            "{} animals on {} occasions are more than the limit of {} cells.",
            everPresent,
            occasions,
            Limits.CELLS);
      }
      KeyedDraws cohort = lives.numbered(occasion);
      for (int animal = 0; animal < arriving; animal++) {
        Rng life = cohort.stream(animal);
        int last = stays == 1 ? occasions - 1 : occasion;
        while (last < occasions - 1 && Variates.bernoulli(life, stays)) {
          last++;
        }
        lastOn[last]++;
        trapping.expose(life, occasion, last + 1);
      }
      present += arriving;
      arriving =
          Variates.poisson(rng, dynamics.births() * (double) present + dynamics.immigration());
      present -= lastOn[occasion];
    }
    return trapping.histories("the simulated survey");
  }
}
