package org.unseen.api;

import java.util.List;
import java.util.Map;
import org.unseen.Estimate;
import org.unseen.InputException;
import org.unseen.SamplingDesign;
import org.unseen.internal.estimate.Estimates;
import org.unseen.internal.estimate.TwoSamples;
import org.unseen.internal.estimate.UnitSample;
import org.unseen.internal.text.Words;

/**
 * The estimators of {@code unseen estimate}. Impossible input throws an {@link InputException}.
 *
 * <pre>{@code
 * double animals = Estimators.petersen(87, 14, 7).estimate("chapman").estimate();
 * }</pre>
 */
public final class Estimators {
  private Estimators() {}

  /**
   * The size of a closed population sampled twice: "petersen", "chapman" and "mle".
   *
   * @param marked the animals caught and marked the first time
   * @param caught the animals caught the second time
   * @param recaptured those of them that were marked
   */
  public static Result petersen(int marked, int caught, int recaptured) {
    return new Result(new TwoSamples(marked, caught, recaptured).estimate());
  }

  /** The Horvitz-Thompson "total" of a value, from each sampled unit's inclusion probability. */
  public static Result total(double[] probabilities, double[] values, SamplingDesign design) {
    return new Result(UnitSample.of(probabilities, values).estimate(design));
  }

  /** The "total" number of units, from those that entered the sample independently. */
  public static Result total(double[] probabilities) {
    return new Result(UnitSample.of(probabilities, null).estimate(SamplingDesign.INDEPENDENT));
  }

  /** What an estimator found. Intervals are 95%, and what does not exist is NaN. */
  public static final class Result {
    private final Estimates found;

    private Result(Estimates found) {
      this.found = found;
    }

    /** Every estimate by name, in the order in which the command prints them. */
    public Map<String, Estimate> estimates() {
      return found.parameters();
    }

    /** One estimate by name. */
    public Estimate estimate(String name) {
      Estimate estimate = estimates().get(name);
      if (estimate == null) {
        throw new InputException(
            "There is no estimate '" + name + "'. " + Words.suggest(name, estimates().keySet()));
      }
      return estimate;
    }

    /** What the user should know, in plain words. */
    public List<String> warnings() {
      return found.warnings();
    }
  }
}
