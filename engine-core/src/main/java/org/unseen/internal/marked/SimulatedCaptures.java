package org.unseen.internal.marked;

import java.util.ArrayList;
import java.util.List;
import org.unseen.internal.data.Axis;
import org.unseen.internal.data.CaptureHistories;
import org.unseen.internal.data.CaptureRows;
import org.unseen.internal.data.Frame;
import org.unseen.internal.data.Origin;
import org.unseen.internal.random.KeyedDraws;
import org.unseen.internal.simulation.BlankSurvey;
import org.unseen.internal.simulation.Blueprint;
import org.unseen.internal.simulation.PilotPlan;
import org.unseen.internal.simulation.Support;
import org.unseen.internal.text.Numbers;

/**
 * Collects simulated animals' histories, with the losses and the noise that any design may have.
 */
public final class SimulatedCaptures {
  /** The most animals times occasions in one simulated data set. */
  public static final int MOST_CELLS = 10_000_000;

  /**
   * What a study says of handling and of the animals.
   *
   * @param lost the chance that a capture is an animal's end
   * @param spread the standard deviation of the logit of detection between animals
   */
  public record Handling(double lost, double spread) {
    public static Handling read(Blueprint blueprint) {
      return new Handling(
          blueprint.design().number("lost", Support.PROBABILITY, 0),
          blueprint.violations().number("detection_by_animal", Support.NON_NEGATIVE, 0));
    }
  }

  private final BlankSurvey animals;
  private final Handling handling;
  private final KeyedDraws losing;
  private final KeyedDraws boldness;
  private final int occasions;
  private final List<String> histories = new ArrayList<>();
  private final int[] frequencies;

  public SimulatedCaptures(BlankSurvey animals, int occasions, Handling handling) {
    this.animals = animals;
    this.occasions = occasions;
    this.handling = handling;
    losing = animals.draws("losses", Axis.SITE);
    boldness = animals.draws("detection by animal", Axis.SITE);
    frequencies = new int[animals.sites()];
  }

  /** What an animal adds to its logit of detection. */
  public double shift(int animal) {
    return handling.spread() == 0 ? 0 : handling.spread() * boldness.normal(animal);
  }

  /** Adds the next animal, with the occasions on which it would be caught if it were never lost. */
  public void add(boolean[] caught) {
    int animal = histories.size();
    StringBuilder history = new StringBuilder();
    boolean lost = false;
    for (int t = 0; t < occasions; t++) {
      history.append(caught[t] && !lost ? '1' : '0');
      lost |= caught[t] && losing.numbered(t).bernoulli(animal, handling.lost());
    }
    histories.add(history.toString());
    frequencies[animal] = lost ? -1 : 1;
  }

  public CaptureHistories data() {
    Frame covariates = animals.frame(Axis.SITE);
    return new CaptureHistories(
        Origin.arrays(covariates.source()),
        occasions,
        new CaptureRows(histories, frequencies, covariates));
  }

  /** Gives a study the share of its pilot's captures that ended in a loss. */
  public static void retraceLosses(PilotPlan plan) {
    CaptureHistories pilot = (CaptureHistories) plan.data();
    if (pilot.lost() > 0) {
      plan.fix(
          "lost", Double.parseDouble(Numbers.rounded((double) pilot.lost() / pilot.captures(), 2)));
    }
  }
}
