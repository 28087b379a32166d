package org.unseen.internal.check;

import static org.unseen.internal.kernel.ScalarKernels.sum;

import java.util.List;
import org.unseen.PredictiveScore;
import org.unseen.internal.text.Numbers;
import org.unseen.internal.text.Words;

/**
 * Each unit's log predictive density, three ways.
 *
 * @param unit what a unit is, such as "site"
 * @param draws how many draws were used
 * @param fitted given all the data
 * @param waic as WAIC corrects it
 * @param loo given the other units, by Pareto-smoothed importance sampling
 * @param paretoK the shape of the importance ratios' tail; NaN where they tie and have none
 */
public record Scores(
    String unit, int draws, double[] fitted, double[] waic, double[] loo, double[] paretoK) {
  /** Past this shape, importance sampling cannot be trusted at any practical number of draws. */
  public static final double LARGEST_RELIABLE_K = 0.7;

  public int units() {
    return loo.length;
  }

  public PredictiveScore waicScore() {
    return score(waic);
  }

  public PredictiveScore looScore() {
    return score(loo);
  }

  /** How many units have a Pareto shape that is too large. */
  public int unreliable() {
    int count = 0;
    for (double shape : paretoK) {
      count += shape > LARGEST_RELIABLE_K ? 1 : 0;
    }
    return count;
  }

  /** The standard error of a sum of independent terms, from their spread. */
  public static double errorOfSum(double[] terms) {
    double mean = sum(terms) / terms.length;
    double squares = 0;
    for (double term : terms) {
      squares += (term - mean) * (term - mean);
    }
    return Math.sqrt(terms.length * squares / (terms.length - 1));
  }

  public List<String> warnings() {
    if (unreliable() == 0) {
      return List.of();
    }
    return List.of(
        Words.format(
            "LOO and WAIC may be too hopeful: Pareto k is above {} for {} of {} units, which"
                + " weigh heavily on the fit.",
            Numbers.exact(LARGEST_RELIABLE_K),
            unreliable(),
            units()));
  }

  private PredictiveScore score(double[] byUnit) {
    return new PredictiveScore(sum(byUnit), errorOfSum(byUnit), sum(fitted) - sum(byUnit));
  }
}
