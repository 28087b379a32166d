package org.unseen.internal.sampler;

import org.jspecify.annotations.Nullable;
import org.unseen.internal.math.Portable;
import org.unseen.internal.optimise.LogDensity;
import org.unseen.internal.random.Rng;

/**
 * The no-U-turn sampler with multinomial draws (Hoffman and Gelman 2014, JMLR 15, 1593; Betancourt
 * 2017, arXiv:1701.02434). All its storage is made once.
 */
public final class Nuts {
  private static final int DEEPEST = 10;
  private static final double DIVERGENT_ERROR = 1000;

  private final LogDensity target;
  private final PhasePoint current;
  private final PhasePoint[] ends = new PhasePoint[2];
  private final Subtree whole;
  private final Subtree[] spare = new Subtree[DEEPEST + 1];
  private Metric metric;
  private @Nullable PeakJump jump;
  private double step;
  private double acceptanceAim = NutsWarmup.TARGET_ACCEPTANCE;

  private double startEnergy;
  private double acceptanceSum;
  private int leapfrogs;

  private long transitions;
  private double acceptanceTotal;
  private long divergences;
  private long saturations;

  public Nuts(LogDensity target, double[] start, Metric metric) {
    int size = target.dimension();
    this.target = target;
    this.metric = metric;
    step = 1 / Math.sqrt(Math.sqrt(Math.max(1, size)));
    current = new PhasePoint(size);
    whole = new Subtree(size);
    ends[0] = new PhasePoint(size);
    ends[1] = new PhasePoint(size);
    for (int depth = 0; depth < spare.length; depth++) {
      spare[depth] = new Subtree(size);
    }
    moveTo(start);
  }

  /** The current point. The array is the sampler's own. */
  public double[] position() {
    return current.position;
  }

  double logDensity() {
    return current.logDensity;
  }

  /** Sets the current point. Call it also when another update has changed the target. */
  public void moveTo(double[] point) {
    System.arraycopy(point, 0, current.position, 0, current.position.length);
    current.logDensity = target.value(current.position, current.gradient);
  }

  /** Has every transition begin with this move, in warm-up too, so that tuning suits all peaks. */
  void jumpBy(@Nullable PeakJump move) {
    jump = move;
  }

  /** Makes one transition, and returns its mean acceptance probability. */
  public double transition(Rng rng) {
    if (jump != null && jump.move(current.position, rng)) {
      moveTo(current.position);
    }
    metric.drawMomentum(rng, current.momentum);
    metric.velocity(current.momentum, current.velocity);
    startEnergy = current.energy();
    acceptanceSum = 0;
    leapfrogs = 0;
    for (PhasePoint end : ends) {
      end.copyPosition(current);
      end.copyMotion(current);
    }
    whole.startAt(current, 0);
    Subtree extension = spare[DEEPEST];
    int facing = 0;
    int depth = 0;
    for (; depth < DEEPEST; depth++) {
      int direction = rng.nextInt(2);
      if (direction != facing) {
        whole.reverse();
        facing = direction;
      }
      if (!build(depth, ends[direction], direction == 0 ? step : -step, extension, rng)) {
        break;
      }
      if (extension.logWeight - whole.logWeight > -rng.exponential()) {
        current.copyPosition(extension.sample);
      }
      if (!whole.append(extension)) {
        break;
      }
    }
    saturations += depth == DEEPEST ? 1 : 0;
    transitions++;
    acceptanceTotal += acceptanceSum / leapfrogs;
    return acceptanceSum / leapfrogs;
  }

  /** How sampling has gone since it was last tuned. */
  public ChainReport report() {
    return new ChainReport("nuts", acceptanceTotal / transitions, divergences, saturations, 0);
  }

  void aimAt(double acceptance) {
    acceptanceAim = acceptance;
  }

  double acceptanceAim() {
    return acceptanceAim;
  }

  Metric metric() {
    return metric;
  }

  double step() {
    return step;
  }

  void tune(Metric newMetric, double newStep) {
    metric = newMetric;
    step = newStep;
    transitions = 0;
    acceptanceTotal = 0;
    divergences = 0;
    saturations = 0;
  }

  /** Takes 2^depth steps from {@code end}; false if they diverge or turn back on themselves. */
  private boolean build(int depth, PhasePoint end, double signedStep, Subtree built, Rng rng) {
    if (depth == 0) {
      end.leapfrog(target, metric, signedStep);
      leapfrogs++;
      double logWeight = startEnergy - end.energy();
      if (!(logWeight > -DIVERGENT_ERROR) || Double.isInfinite(end.logDensity)) {
        divergences++;
        return false;
      }
      acceptanceSum += Portable.exp(Math.min(0, logWeight));
      built.startAt(end, logWeight);
      return true;
    }
    Subtree next = spare[depth - 1];
    if (!build(depth - 1, end, signedStep, built, rng)
        || !build(depth - 1, end, signedStep, next, rng)
        || !built.append(next)) {
      return false;
    }
    if (next.logWeight - built.logWeight > -rng.exponential()) {
      built.sample.copyPosition(next.sample);
    }
    return true;
  }
}
