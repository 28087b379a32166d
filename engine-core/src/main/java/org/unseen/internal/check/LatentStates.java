package org.unseen.internal.check;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.unseen.internal.fit.Execution;
import org.unseen.internal.fit.FitResult;
import org.unseen.internal.model.Model;
import org.unseen.internal.model.Optimum;
import org.unseen.internal.model.Plateau;
import org.unseen.internal.model.SiteStates;

/**
 * What was not seen at each site, given the data: its count, presence or richness. After a
 * likelihood method the parameters are held at their estimates, which is empirical Bayes.
 *
 * @param kinds what each quantity is; empty for a model without sites
 */
public record LatentStates(List<SiteStates.State> kinds, List<Quantity> states) {
  private static final double BUDGET = 2e7;
  private static final int LEAST_DRAWS = 200;
  private static final int MOST_DRAWS = 4000;

  /** The gap between two means of a state that is of no account, however certain the state is. */
  private static final double HARMLESS_GAP = 0.05;

  public static LatentStates of(FitResult result, Execution execution) {
    SiteStates example = result.problem().model().siteStates(execution.kernels());
    if (example == null) {
      return new LatentStates(List.of(), List.of());
    }
    List<SiteStates.State> kinds = example.states();
    int rows = result.problem().data().rows(example.axis());
    int cells = kinds.size() * rows;
    Inference inference = Inference.of(result);
    int draws = Math.min(MOST_DRAWS, inference.affordable(BUDGET, cells, LEAST_DRAWS));
    Optimum optimum = result.optimum();
    Plateau plateau = optimum == null ? null : optimum.plateau();
    Intervals all =
        Inference.canSimulate(result)
            ? draw(result, inference, example, draws, execution)
            : Intervals.missing(cells);
    if (plateau != null) {
      for (double[] tie : plateau.ties()) {
        Intervals other =
            draw(
                result,
                Inference.of(tie, plateau, Objects.requireNonNull(result.optimum()).effects()),
                example,
                draws,
                execution);
        blankDisagreements(all, other, draws);
      }
    }
    List<Quantity> states = new ArrayList<>();
    for (int k = 0; k < kinds.size(); k++) {
      Intervals values = all.select(IntStream.range(k * rows, (k + 1) * rows).toArray());
      states.add(new Quantity(kinds.get(k).name(), null, example.axis(), values));
    }
    return new LatentStates(kinds, states);
  }

  /** A state has no estimate if an equally likely point gives it another, beyond chance. */
  private static void blankDisagreements(Intervals states, Intervals other, int draws) {
    for (int i = 0; i < states.rows(); i++) {
      double width = states.upper()[i] - states.lower()[i];
      double gap = Math.abs(states.estimate()[i] - other.estimate()[i]);
      if (gap > HARMLESS_GAP + 3 * width / Math.sqrt(draws)) {
        states.set(i, Double.NaN, Double.NaN, Double.NaN);
      }
    }
  }

  /** Every state at every site, state after state. */
  private static Intervals draw(
      FitResult result, Inference inference, SiteStates example, int draws, Execution execution) {
    Model model = result.problem().model();
    long seed = result.problem().options().seed();
    int rows = result.problem().data().rows(example.axis());
    int cells = example.states().size() * rows;
    Tails tails = new Tails(cells, draws);
    execution.progress().begin("Estimating each site", draws);
    DrawStream.run(
        execution,
        draws,
        cells,
        () -> {
          SiteStates workspace = Objects.requireNonNull(model.siteStates(execution.kernels()));
          double[] parameters = new double[inference.parameters()];
          double[][] states = new double[example.states().size()][rows];
          return (draw, row) -> {
            workspace.draw(
                inference.row(draw, draws, parameters), CheckStreams.STATES.of(seed, draw), states);
            for (int k = 0; k < states.length; k++) {
              System.arraycopy(states[k], 0, row, k * rows, rows);
            }
          };
        },
        (cell, draw, value) -> tails.add(cell, value));
    return tails.intervals(0, cells);
  }
}
