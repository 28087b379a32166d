package org.unseen.internal.family.survival;

import java.util.SortedMap;
import org.jspecify.annotations.Nullable;
import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.marked.AnimalKinds;
import org.unseen.internal.marked.Capture;
import org.unseen.internal.marked.Hazards;
import org.unseen.internal.marked.MarkedPointwise;
import org.unseen.internal.marked.Rates;
import org.unseen.internal.math.Portable;
import org.unseen.internal.model.Misfit;
import org.unseen.internal.model.Part;
import org.unseen.internal.random.Rng;
import org.unseen.internal.sitewise.Coordinates;

/** The fit to each animal that was released, given its first capture. */
final class SurvivalPointwise extends MarkedPointwise {
  private final double[] lengths;
  private final int steps;
  private final Rates perUnit;
  private final Rates detection;
  private final double[] survival;
  private final double[] unseen;

  /** One less the chance of never being seen again, accurate when it is small. */
  private final double[] seen;

  SurvivalPointwise(
      Kernels kernels, Coordinates coordinates, AnimalKinds kinds, IntervalLengths intervals) {
    super(kinds, true);
    lengths = intervals.lengths();
    steps = lengths.length;
    perUnit = new Rates(kernels, coordinates.surface(Part.SURVIVAL));
    detection = new Rates(kernels, coordinates.surface(Part.DETECTION));
    survival = new double[kinds.count() * steps];
    unseen = new double[survival.length];
    seen = new double[survival.length];
  }

  @Override
  protected void moveTo(double[] parameters) {
    perUnit.moveTo(parameters);
    detection.moveTo(parameters);
    for (int row = survival.length - 1; row >= 0; row--) {
      boolean last = row % steps == steps - 1;
      double hazard = -lengths[row % steps] * perUnit.logYes[row];
      survival[row] = Portable.exp(-hazard);
      double hidden = survival[row] * detection.no[row];
      unseen[row] = Hazards.chance(hazard, survival[row]) + hidden * (last ? 1 : unseen[row + 1]);
      seen[row] = survival[row] * detection.yes[row] + (last ? 0 : hidden * seen[row + 1]);
    }
  }

  @Override
  protected double logChance(Capture capture) {
    int start = capture.kind() * steps;
    int last = capture.last();
    double sum = last < capture.end() ? Portable.log(unseen[start + last]) : 0;
    for (int t = capture.first(); t < last; t++) {
      sum += lengths[t] * perUnit.logYes[start + t] + detection.log(start + t, capture.on(t + 1));
    }
    return sum;
  }

  @Override
  protected char[] relive(Capture capture, Rng rng) {
    char[] history = blank();
    int start = capture.kind() * steps;
    history[capture.first()] = '1';
    for (int t = capture.first(); t < steps && rng.uniform() < survival[start + t]; t++) {
      history[t + 1] = rng.uniform() < detection.yes[start + t] ? '1' : '0';
    }
    return history;
  }

  @Override
  protected Misfit misfit(SortedMap<Capture, Integer> captures) {
    ReleaseMargins margins = new ReleaseMargins(steps, survival, detection, seen);
    captures.forEach(margins::add);
    return margins.misfit();
  }

  @Override
  public @Nullable String obstacle() {
    return steps < 2 ? "two occasions leave nothing to compare" : null;
  }
}
