package org.unseen.internal.family.huggins;

import java.util.SortedMap;
import org.unseen.internal.data.OccasionGrid;
import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.marked.AnimalKinds;
import org.unseen.internal.marked.Capture;
import org.unseen.internal.marked.MarkedPointwise;
import org.unseen.internal.marked.OccasionContrast;
import org.unseen.internal.marked.Rates;
import org.unseen.internal.math.Portable;
import org.unseen.internal.model.Aspect;
import org.unseen.internal.model.Misfit;
import org.unseen.internal.model.Surface;
import org.unseen.internal.random.Rng;

/**
 * The fit to each animal, given that it was caught. Each occasion is judged given the earlier ones.
 */
final class HugginsPointwise extends MarkedPointwise {
  private static final Aspect CATCHES =
      new Aspect(
          "catches",
          "new and marked animals by occasion",
          "Add factor(occasion) or caught_before to --detection, and ask whether the population was closed.");
  private static final Aspect ANIMALS =
      new Aspect(
          "heterogeneity",
          "recaptures by the animal's earlier luck",
          "Some animals are easier to catch than their covariates say, which makes N look too low. Add a covariate, or try --model Mh.");
  private static final Aspect OCCASIONS =
      new Aspect(
          "occasions",
          "captures by occasion",
          "The catch changes between occasions. Add factor(occasion) to --detection.");
  private static final Aspect BEHAVIOUR =
      new Aspect(
          "behaviour",
          "captures of marked and of unmarked animals",
          "Marked animals are caught more or less often than the others. Add caught_before to --detection.");

  private final OccasionGrid grid;
  private final int occasions;
  private final Rates detection;

  /** At kind * occasions + occasion, the chance of a first capture from then on. */
  private final double[] still;

  HugginsPointwise(Kernels kernels, Surface surface, AnimalKinds kinds, OccasionGrid grid) {
    super(kinds, false);
    this.grid = grid;
    occasions = grid.steps();
    detection = new Rates(kernels, surface);
    still = new double[kinds.count() * occasions];
  }

  @Override
  protected void moveTo(double[] parameters) {
    detection.moveTo(parameters);
    for (int at = still.length - 1; at >= 0; at--) {
      int row = at * grid.states();
      still[at] =
          detection.yes[row]
              + (at % occasions < occasions - 1 ? detection.no[row] * still[at + 1] : 0);
    }
  }

  /** The chance that an animal of a kind is caught at all. */
  double found(int kind) {
    return still[kind * occasions];
  }

  /** The chance of a capture, for an animal that is caught at some time. */
  private double chance(int kind, int occasion, boolean before) {
    double plain = detection.yes[grid.row(kind, occasion, before)];
    double ever = still[kind * occasions + occasion];
    return before ? plain : ever > 0 ? plain / ever : 1;
  }

  @Override
  protected double logChance(Capture capture) {
    int first = capture.first();
    double sum = -Portable.log(found(capture.kind()));
    for (int t = capture.end(); t >= 0; t--) {
      sum += detection.log(grid.row(capture.kind(), t, t > first), capture.on(t));
    }
    return sum;
  }

  @Override
  protected char[] relive(Capture capture, Rng rng) {
    char[] history = blank();
    boolean before = false;
    for (int t = 0; t < occasions; t++) {
      if (rng.uniform() < chance(capture.kind(), t, before)) {
        history[t] = '1';
        before = true;
      }
    }
    return history;
  }

  @Override
  protected Misfit misfit(SortedMap<Capture, Integer> captures) {
    double[] observed = new double[2 * occasions];
    double[] expected = new double[observed.length];
    OccasionContrast marking = new OccasionContrast(occasions);
    OccasionContrast luck = new OccasionContrast(occasions);
    captures.forEach(
        (capture, animals) -> {
          int first = capture.first();
          int end = capture.end();
          double surplus = 0;
          for (int t = 0; t <= end; t++) {
            int before = t > first ? 1 : 0;
            double chance = chance(capture.kind(), t, t > first);
            observed[2 * t + before] += capture.on(t) ? animals : 0;
            expected[2 * t + before] += animals * chance;
            marking.add(t, before, capture.on(t), chance, animals);
            if (t > first) {
              luck.add(t, surplus, capture.on(t), chance, animals);
            }
            surplus +=
                (capture.on(t) ? 1 : 0) - detection.yes[grid.row(capture.kind(), t, t > first)];
          }
        });
    Misfit misfit = new Misfit();
    for (int cell = 0; cell < observed.length; cell++) {
      misfit.compare(observed[cell], expected[cell]);
    }
    misfit.test(CATCHES, misfit.pearson());
    marking.totals().test(OCCASIONS, misfit);
    if (occasions > 2) {
      misfit.test(BEHAVIOUR, Math.abs(marking.z()));
      misfit.test(ANIMALS, luck.z());
    } else {
      misfit.cannotShow(
          "With two occasions, the check of fit cannot see detection that varies between animals.");
    }
    return misfit;
  }
}
