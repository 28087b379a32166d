package org.unseen.internal.fit;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.unseen.PosteriorSummary;
import org.unseen.internal.sampler.ChainRunner;
import org.unseen.internal.sampler.Draws;
import org.unseen.internal.sampler.Review;
import org.unseen.internal.text.Words;

/** Finds the least bulk effective sample size of some draws, and remembers the last. */
final class EssGauge implements ToDoubleFunction<Draws> {
  /** Chains that differ by more than this have not reached the size, whatever its estimate. */
  private static final double LARGEST_RHAT = 1.05;

  private final Function<Draws, Collection<PosteriorSummary>> summariser;
  private final int ess;
  private double least = Double.NaN;
  private long nanos;

  EssGauge(int ess, Function<Draws, Collection<PosteriorSummary>> summariser) {
    this.ess = ess;
    this.summariser = summariser;
  }

  /** A constant has no effective size, and does not count. */
  @Override
  public double applyAsDouble(Draws draws) {
    long start = System.nanoTime();
    least = Double.NaN;
    boolean mixed = true;
    for (PosteriorSummary summary : summariser.apply(draws)) {
      least = Double.isNaN(least) || summary.essBulk() < least ? summary.essBulk() : least;
      mixed &= !(summary.rhat() > LARGEST_RHAT);
    }
    nanos += System.nanoTime() - start;
    return mixed ? least : Math.min(least, ess / 2.0);
  }

  /** The time spent on summaries, which is neither warm-up nor sampling. */
  double seconds() {
    return nanos / 1e9;
  }

  /** The run's review, which is unsound if the run gave up short of the size that was asked for. */
  Review review(ChainRunner.Run run) {
    if (!(least < ess)) {
      return run.review();
    }
    List<String> warnings = new ArrayList<>(run.review().warnings());
    warnings.add(
        Words.format(
            "Sampling stopped after {} with a least bulk ESS of {}, short of {}. Raise --thin.",
            Words.count(run.draws().size(), "draw"),
            (long) least,
            ess));
    return new Review(warnings, false);
  }
}
