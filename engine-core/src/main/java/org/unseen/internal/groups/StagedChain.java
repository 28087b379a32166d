package org.unseen.internal.groups;

import java.util.Arrays;
import org.unseen.internal.random.Rng;
import org.unseen.internal.sampler.Chain;
import org.unseen.internal.sampler.ChainReport;
import org.unseen.internal.sampler.Heartbeat;

/**
 * A chain that sweeps through the stages of a plan. It was tuned beforehand, and needs no slope.
 */
final class StagedChain implements Chain {
  /** Transitions in which a chain forgets its start, as each forgets half of the last or more. */
  private static final int BURN_IN = 60;

  /** How much wider than the posterior the parameters' starts are. */
  private static final double DISPERSION = 1.3;

  /** Transitions for which a stage may take only short steps, before the run is made by NUTS. */
  private static final int HARMLESS_STAY = 60;

  private static final int MOST_START_ATTEMPTS = 20;

  private final SweepState state;
  private final Stage[] stages;
  private final double[] shortSteps;
  private final int sweeps;
  private final Rng rng;

  /** How many of each stage's leaps were accepted. */
  private final long[] moves;

  /** The sweeps since each stage's last leap. */
  private final int[] refused;

  private int longestRefusal;
  private long steps;

  /** A chain that goes on from a state, which has been started with the plan's warps. */
  StagedChain(SweepState state, SweepPlan plan, Rng rng) {
    this.state = state;
    this.rng = rng;
    stages = plan.stages().toArray(new Stage[0]);
    sweeps = plan.sweeps();
    shortSteps = plan.shortSteps();
    refused = new int[stages.length];
    moves = new long[stages.length];
  }

  /** A chain from a random start. */
  static StagedChain dispersed(SweepState state, SweepPlan plan, Rng rng) {
    double[] scores = new double[state.dimension()];
    for (int left = MOST_START_ATTEMPTS; left >= 0; left--) {
      double width = (double) left / MOST_START_ATTEMPTS;
      Arrays.setAll(scores, i -> width * (i < state.parameters() ? DISPERSION : 1) * rng.normal());
      if (state.start(plan.warps(), scores)) {
        break;
      }
    }
    return new StagedChain(state, plan, rng);
  }

  @Override
  public void warmUp(int iterations, Heartbeat heartbeat) {
    for (int i = 0; i < Math.min(iterations, BURN_IN); i++) {
      step();
      heartbeat.tick();
    }
    Arrays.fill(moves, 0);
    longestRefusal = 0;
    steps = 0;
  }

  @Override
  public void step() {
    for (int sweep = 0; sweep < sweeps; sweep++) {
      for (int s = 0; s < stages.length; s++) {
        int moved = state.leap(stages[s], rng);
        moves[s] += moved;
        refused[s] = moved > 0 ? 0 : refused[s] + 1;
        longestRefusal = Math.max(longestRefusal, refused[s]);
        if (rng.uniform() < shortSteps[s]) {
          state.stepNearby(stages[s], rng);
        }
      }
    }
    steps++;
  }

  @Override
  public void record(double[] row) {
    state.record(rng, row);
  }

  /** The share of one stage's proposals that were accepted. */
  double acceptance(int stage) {
    return (double) moves[stage] / stages[stage].units / (steps * sweeps);
  }

  /** The acceptance is that of the stage with the least. */
  @Override
  public ChainReport report() {
    double least = 1;
    for (int s = 0; s < stages.length; s++) {
      least = Math.min(least, acceptance(s));
    }
    double stay = (double) longestRefusal / sweeps;
    return new ChainReport("metropolis", least, 0, 0, stay > HARMLESS_STAY ? stay / steps : 0);
  }
}
