package org.unseen.internal.marked;

import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.unseen.internal.data.CaptureHistories;
import org.unseen.internal.data.Dataset;
import org.unseen.internal.model.Misfit;
import org.unseen.internal.model.Pointwise;
import org.unseen.internal.random.Rng;

/** A model's fit to each marked animal, and replicates with the same animals. */
public abstract class MarkedPointwise implements Pointwise {
  private final AnimalKinds kinds;
  private final boolean fromRelease;

  /** For each occasion, the share of captures that ended in a loss. */
  private final double[] losses;

  private @Nullable List<Capture> units;
  private @Nullable Dataset latest;
  private SortedMap<Capture, Integer> latestCaptures = new TreeMap<>();

  /**
   * Measures the losses on capture, which replicates imitate.
   *
   * @param fromRelease whether the likelihood takes each animal's first capture as given
   */
  protected MarkedPointwise(AnimalKinds kinds, boolean fromRelease) {
    this.kinds = kinds;
    this.fromRelease = fromRelease;
    losses = new double[kinds.data().occasions()];
    double[] caught = new double[losses.length];
    kinds
        .captures()
        .forEach(
            (capture, animals) -> {
              for (int t = 0; t < caught.length; t++) {
                caught[t] += capture.on(t) && isAtRisk(capture, t) ? animals : 0;
              }
              losses[capture.last()] += capture.lost() && isScored(capture) ? animals : 0;
            });
    Arrays.setAll(losses, t -> losses[t] / Math.max(1, caught[t]));
  }

  /** Works out the chances at a row of reported parameters, for the calls that follow. */
  protected abstract void moveTo(double[] parameters);

  protected abstract double logChance(Capture capture);

  /** A new history for an animal, given what the likelihood is conditional on. */
  protected abstract char[] relive(Capture capture, Rng rng);

  protected abstract Misfit misfit(SortedMap<Capture, Integer> captures);

  private boolean isScored(Capture capture) {
    return isAtRisk(capture, capture.end());
  }

  private boolean isAtRisk(Capture capture, int occasion) {
    return !fromRelease || occasion > capture.first();
  }

  @Override
  public final String unit() {
    return "animal";
  }

  @Override
  public final int units() {
    return scoredAnimals().size();
  }

  private List<Capture> scoredAnimals() {
    if (units == null) {
      units = kinds.eachAnimal().stream().filter(this::isScored).toList();
    }
    return units;
  }

  @Override
  public final void logLikelihood(double[] parameters, double[] byUnit) {
    moveTo(parameters);
    List<Capture> animals = scoredAnimals();
    for (int unit = 0; unit < animals.size(); unit++) {
      boolean same = unit > 0 && animals.get(unit).equals(animals.get(unit - 1));
      byUnit[unit] = same ? byUnit[unit - 1] : logChance(animals.get(unit));
    }
  }

  @Override
  public final Dataset replicate(double[] parameters, Rng rng) {
    moveTo(parameters);
    SortedMap<Capture, Integer> captures = new TreeMap<>();
    kinds
        .captures()
        .forEach(
            (capture, animals) -> {
              for (int animal = 0; animal < animals; animal++) {
                captures.merge(
                    isScored(capture) ? another(capture, rng) : capture, 1, Integer::sum);
              }
            });
    latestCaptures = captures;
    latest = kinds.with(captures);
    return latest;
  }

  /** Each capture ends in a loss as often as those of its occasion did in the data. */
  private Capture another(Capture capture, Rng rng) {
    char[] history = relive(capture, rng);
    for (int t = 0; t < history.length; t++) {
      if (history[t] == '1' && losses[t] > 0 && isAtRisk(capture, t) && rng.uniform() < losses[t]) {
        Arrays.fill(history, t + 1, history.length, '0');
        return new Capture(capture.kind(), new String(history), true);
      }
    }
    return new Capture(capture.kind(), new String(history), false);
  }

  @Override
  public final Misfit misfit(double[] parameters, Dataset data) {
    moveTo(parameters);
    return misfit(
        data.equals(latest) ? latestCaptures : kinds.in((CaptureHistories) data).captures());
  }

  /** A history with no capture yet. */
  protected final char[] blank() {
    char[] history = new char[losses.length];
    Arrays.fill(history, '0');
    return history;
  }
}
