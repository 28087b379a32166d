package org.unseen.internal.groups;

import java.util.Arrays;
import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.math.Portable;
import org.unseen.internal.random.Rng;
import org.unseen.internal.sitewise.Coordinates;

/**
 * A point in the coordinates of a {@link StandardMap}, and the moves of one {@link Stage}. Each
 * coordinate is a {@link Warps warp} of a score. A proposal leaves a standard normal score standard
 * normal, so a unit is judged by its posterior over the warps' density.
 */
final class SweepState {
  /** A proposed score's correlation with the last. Being negative, it makes up for refusals. */
  private static final double RECOIL = -0.3;

  private static final double NEARBY = 0.93;

  private static final int MOST_ATTEMPTS = 60;
  private static final int LAST_POWER = 40;

  private final Kernels kernels;
  private final Coordinates coordinates;
  private final EffectShares likelihood;
  private final int effects;

  /** The point before its shear. */
  private final double[] warped;

  private final double[] scores;

  /** Minus the log of each warp's density. */
  private final double[] rarities;

  /** The log density of each effect and its sites, and last all the rest. */
  private final double[] shares;

  // The proposal. Its scores and rarities are in the order of the stage's coordinates.
  private final double[] noises;
  private final double[] trial;
  private final double[] trialScores;
  private final double[] trialRarities;
  private final double[] trialShares;

  private final double[] sheared;
  private final double[] gains;
  private final boolean[] accepted;

  /** Its parameters are the point's. */
  private StandardMap map;

  private StandardMap trialMap;
  private Warps warps;

  /** The priors and the Jacobian, which depend on the parameters alone. */
  private double priors;

  private double trialPriors;

  /** Whether the point is the last that the likelihood saw. */
  private boolean latest;

  private long passes;

  SweepState(
      Kernels kernels, Coordinates coordinates, Standardisation plan, EffectShares likelihood) {
    this.kernels = kernels;
    this.coordinates = coordinates;
    this.likelihood = likelihood;
    effects = plan.tree.size();
    map = new StandardMap(kernels, plan);
    trialMap = new StandardMap(kernels, plan);
    int size = map.dimension();
    warped = new double[size];
    sheared = new double[size];
    scores = new double[size];
    rarities = new double[size];
    noises = new double[size];
    trial = new double[size];
    trialScores = new double[size];
    trialRarities = new double[size];
    shares = new double[effects + 1];
    trialShares = new double[effects + 1];
    gains = new double[effects + 1];
    accepted = new boolean[effects + 1];
    warps = Warps.standard(new double[size]);
  }

  int dimension() {
    return warped.length;
  }

  /** The point, in an array that the next move overwrites. */
  double[] point() {
    return shear(warped);
  }

  private double[] shear(double[] values) {
    System.arraycopy(values, 0, sheared, 0, sheared.length);
    warps.shear.apply(sheared);
    return sheared;
  }

  /** How many of the first coordinates are not effects. */
  int parameters() {
    return map.firstCoordinate();
  }

  /** Starts at these scores, and returns whether the posterior has a density there. */
  boolean start(Warps shapes, double[] at) {
    warps = shapes;
    for (int i = 0; i < warped.length; i++) {
      scores[i] = at[i];
      warped[i] = warps.value(i, at[i]);
      trial[i] = warped[i];
      rarities[i] = at[i] * at[i] / 2 + Portable.log(warps.slope(i, at[i]));
    }
    shear(trial);
    priors = moveParameters(map);
    evaluate(map, shares);
    latest = true;
    return Double.isFinite(priors + Arrays.stream(shares).sum());
  }

  private double moveParameters(StandardMap moved) {
    return moved.moveParameters(sheared) + coordinates.logPrior(moved.joint());
  }

  private void evaluate(StandardMap moved, double[] into) {
    passes++;
    moved.moveEffects(sheared);
    likelihood.evaluate(moved.joint(), into);
    double[] standard = moved.standard();
    for (int e = 0; e < effects; e++) {
      into[e] -= 0.5 * standard[e] * standard[e];
    }
  }

  /** As {@link EffectShares#speed}. */
  int speed() {
    return likelihood.speed();
  }

  /** The passes over the data so far. */
  long passes() {
    return passes;
  }

  private void drawNoises(Stage stage, Rng rng) {
    for (int k = 0; k < stage.coordinates.length; k++) {
      noises[k] = rng.normal();
    }
  }

  /** A Metropolis-Hastings step of each of a stage's units. Returns how many moved. */
  int leap(Stage stage, Rng rng) {
    return judgeUnits(stage, RECOIL, rng);
  }

  /** A shorter step, which leads back from where the warps fit too badly for a leap. */
  void stepNearby(Stage stage, Rng rng) {
    if (stage.units == 1) {
      slice(stage, rng);
    } else {
      judgeUnits(stage, NEARBY, rng);
    }
  }

  private int judgeUnits(Stage stage, double kept, Rng rng) {
    drawNoises(stage, rng);
    attempt(stage, kept, Math.sqrt(1 - kept * kept));
    int count = 0;
    for (int unit = 0; unit < stage.units; unit++) {
      accepted[unit] = isAbove(gains[unit], -rng.exponential());
      count += accepted[unit] ? 1 : 0;
    }
    adopt(stage, count);
    return count;
  }

  private static boolean isAbove(double gain, double level) {
    return gain > level && gain < Double.POSITIVE_INFINITY;
  }

  /**
   * An elliptical slice step (Murray, Adams and MacKay 2010, AISTATS 9, 541), which shortens its
   * stride where the warps fit badly, and so never sticks. The stage must be of one unit.
   */
  private void slice(Stage stage, Rng rng) {
    drawNoises(stage, rng);
    double level = -rng.exponential();
    double angle = 2 * Math.PI * rng.uniform();
    double lower = angle - 2 * Math.PI;
    double upper = angle;
    int attempts = 0;
    do {
      attempt(stage, series(angle, 0), series(angle, 1));
      accepted[0] = isAbove(gains[0], level);
      lower = angle < 0 ? angle : lower;
      upper = angle < 0 ? upper : angle;
      angle = lower + (upper - lower) * rng.uniform();
    } while (++attempts < MOST_ATTEMPTS && !accepted[0]);
    adopt(stage, accepted[0] ? 1 : 0);
  }

  /** The cosine or the sine of at most a turn, by their first power. The JDK's may allocate. */
  private static double series(double angle, int power) {
    double sum = 1;
    for (int k = LAST_POWER + power; k > 1; k -= 2) {
      sum = 1 - sum * angle * angle / (k * (k - 1));
    }
    return power == 0 ? sum : sum * angle;
  }

  /** Finds each unit's gain, if the scores are mixed with the noises in these proportions. */
  private void attempt(Stage stage, double kept, double fresh) {
    propose(stage, kept, fresh);
    shear(trial);
    trialPriors = stage.top ? moveParameters(trialMap) : priors;
    evaluate(stage.top ? trialMap : map, trialShares);
    weigh(stage);
    gains[0] += trialPriors - priors;
  }

  private void propose(Stage stage, double kept, double fresh) {
    int[] places = stage.coordinates;
    for (int k = 0; k < places.length; k++) {
      int i = places[k];
      double x = kept * scores[i] + fresh * noises[k];
      trialScores[k] = x;
      trial[i] = warps.value(i, x);
      trialRarities[k] = warps.slope(i, x);
    }
    kernels.vectors().log(trialRarities, trialRarities, places.length);
    for (int k = 0; k < places.length; k++) {
      trialRarities[k] += 0.5 * trialScores[k] * trialScores[k];
    }
  }

  private void weigh(Stage stage) {
    Arrays.fill(gains, 0, stage.units + 1, 0);
    if (stage.top) {
      gains[0] =
          kernels.vectors().sum(trialShares, effects + 1)
              - kernels.vectors().sum(shares, effects + 1);
    } else {
      for (int e = 0; e < effects; e++) {
        gains[stage.effectUnits[e]] += trialShares[e] - shares[e];
      }
    }
    for (int k = 0; k < stage.coordinates.length; k++) {
      gains[stage.coordinateUnits[k]] += trialRarities[k] - rarities[stage.coordinates[k]];
    }
  }

  private void adopt(Stage stage, int count) {
    accepted[stage.units] = false;
    latest = count == stage.units;
    if (stage.top && latest) {
      StandardMap old = map;
      map = trialMap;
      trialMap = old;
      priors = trialPriors;
    }
    for (int k = 0; k < stage.coordinates.length; k++) {
      int i = stage.coordinates[k];
      if (accepted[stage.coordinateUnits[k]]) {
        warped[i] = trial[i];
        scores[i] = trialScores[k];
        rarities[i] = trialRarities[k];
      } else {
        trial[i] = warped[i];
      }
    }
    for (int e = 0; e <= effects; e++) {
      shares[e] = accepted[stage.effectUnits[e]] ? trialShares[e] : shares[e];
    }
  }

  /** Writes the point in the order of the model's parameters. */
  void record(Rng rng, double[] row) {
    if (!latest) {
      map.moveEffects(point());
    }
    likelihood.record(map.joint(), latest, rng, row);
    map.recordSmooths(row);
    latest = false;
  }
}
