package org.unseen.internal.check;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.unseen.GoodnessOfFit;
import org.unseen.InputException;
import org.unseen.internal.fit.Execution;
import org.unseen.internal.fit.FitResult;
import org.unseen.internal.model.FitOptions;
import org.unseen.internal.model.Model;
import org.unseen.internal.model.Pointwise;

/**
 * How well a fit describes its data, and how well it should predict more. The work done depends on
 * the size of the problem and never on the clock, so a check can be reproduced.
 *
 * @param discrepancies the goodness of fit, if it was tested
 * @param obstacle why it could not be tested, as a clause
 * @param scores WAIC and LOO, for a Bayesian fit
 * @param warnings what the checks found wrong, in plain words
 */
public record Checks(
    @Nullable Discrepancies discrepancies,
    @Nullable String obstacle,
    @Nullable Scores scores,
    List<String> warnings) {
  /** The checks of a fit that was not checked. */
  public static final Checks NONE = new Checks(null, null, null, List.of());

  private static final int MOST_REPLICATES = 1_000_000;
  private static final int LEAST_USUAL_REPLICATES = 99;
  private static final int MOST_PREDICTIVE_REPLICATES = 1000;
  private static final int MOST_REFITS = 499;
  private static final int LEAST_SCORED_DRAWS = 200;

  private static final int FIRST_LOOK = 24;
  private static final int QUICK_REPLICATES = 199;

  /** With so many replicates worse than the data, p is most unlikely to end below 0.1. */
  private static final int ENOUGH_WORSE = 16;

  /** Observations times draws. */
  private static final double SIMULATION_BUDGET = 1e7;

  private static final double SCORING_BUDGET = 5e7;

  /** Observations times entries of the Hessian times refits. */
  private static final double REFIT_BUDGET = 2e8;

  /** Runs every check that applies, with so many simulated data sets; none skips that test. */
  public static Checks of(FitResult result, int replicates, Execution execution) {
    if (!Inference.canSimulate(result)) {
      return new Checks(
          null,
          "the fit did not converge",
          null,
          List.of("The fit was not checked, as it did not converge."));
    }
    boolean bayesian = result.posterior() != null;
    List<String> warnings = new ArrayList<>();
    Discrepancies discrepancies = null;
    String obstacle = obstacle(result, execution);
    if (obstacle != null) {
      warnings.add("The goodness of fit cannot be tested, as " + obstacle + ".");
    } else if (replicates > 0) {
      Replications replications = new Replications(result, replicates, execution);
      discrepancies = replications.upTo(replicates);
      warnings.addAll(discrepancies.warnings());
      warnings.addAll(replications.blindSpots());
    }
    Scores scores = bayesian ? score(result, execution) : null;
    if (scores != null) {
      warnings.addAll(scores.warnings());
    }
    return new Checks(discrepancies, obstacle, scores, warnings);
  }

  /**
   * The goodness of fit alone, for a study that counts rejections; null if it cannot be tested. A
   * bootstrap stops as soon as p is plainly large, so only a small p is precise.
   */
  public static @Nullable GoodnessOfFit quickGoodness(FitResult result, Execution execution) {
    if (!Inference.canSimulate(result) || obstacle(result, execution) != null) {
      return null;
    }
    Replications replications = new Replications(result, QUICK_REPLICATES, execution);
    // Early replicates of a posterior would all come from its first chain.
    int replicates = result.posterior() == null ? FIRST_LOOK : QUICK_REPLICATES;
    GoodnessOfFit goodness = replications.upTo(replicates).summary();
    while (replicates < QUICK_REPLICATES && goodness.p() * (replicates + 1) < ENOUGH_WORSE) {
      replicates = Math.min(QUICK_REPLICATES, 2 * replicates + 1);
      goodness = replications.upTo(replicates).summary();
    }
    return Double.isNaN(goodness.p()) ? null : goodness;
  }

  private static @Nullable String obstacle(FitResult result, Execution execution) {
    return result.problem().model().pointwise(execution.kernels()).obstacle();
  }

  /** Refuses a number of replicates that a user should not ask for, and otherwise returns it. */
  public static int requireReplicates(int replicates) {
    if (replicates < 1 || replicates > MOST_REPLICATES) {
      throw new InputException(
          "A check needs from 1 to " + MOST_REPLICATES + " replicates, not " + replicates + ".");
    }
    return replicates;
  }

  /** How many data sets to simulate when the user does not say: fewer for a large problem. */
  public static int usualReplicates(FitResult result) {
    return Math.max(LEAST_USUAL_REPLICATES, affordableReplicates(result));
  }

  /** Whether the usual test of fit costs little. A bootstrap of a large fit does not. */
  public static boolean isCheap(FitResult result) {
    return result.posterior() != null || affordableReplicates(result) >= LEAST_USUAL_REPLICATES;
  }

  private static int affordableReplicates(FitResult result) {
    double observations = result.problem().data().observations();
    if (result.posterior() != null) {
      return (int) Math.min(MOST_PREDICTIVE_REPLICATES, SIMULATION_BUDGET / observations);
    }
    double size = result.problem().model().parameters().size() + 5;
    FitOptions options = result.problem().options();
    double rounds = (options.hasSmooth() ? 5 : 1) * (options.hasGroups() ? 8 : 1);
    return (int) Math.min(MOST_REFITS, REFIT_BUDGET / (observations * size * size * rounds));
  }

  static @Nullable Scores score(FitResult result, Execution execution) {
    Model model = result.problem().model();
    Inference inference = Inference.of(result);
    int draws =
        inference.affordable(
            SCORING_BUDGET, result.problem().data().observations(), LEAST_SCORED_DRAWS);
    if (draws < ScoreSums.LEAST_DRAWS) {
      return null;
    }
    Pointwise example = model.pointwise(execution.kernels());
    ScoreSums sums = new ScoreSums(example.units(), draws);
    execution.progress().begin("Scoring predictions", draws);
    DrawStream.run(
        execution,
        draws,
        example.units(),
        () -> {
          Pointwise pointwise = model.pointwise(execution.kernels());
          double[] parameters = new double[inference.parameters()];
          return (draw, row) ->
              pointwise.logLikelihood(inference.row(draw, draws, parameters), row);
        },
        sums);
    return sums.finish(example.unit(), execution.scheduler(), execution.kernels());
  }
}
