package org.unseen.internal.sampler;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.unseen.internal.math.Cholesky;
import org.unseen.internal.random.Rng;
import org.unseen.internal.text.Numbers;
import org.unseen.internal.text.Words;

/** A sampler that tells of a second peak in its posterior, and of one that its draws miss. */
record PeakReview(
    Sampler sampler, PeakMixture peaks, List<String> names, UnaryOperator<double[]> written)
    implements Sampler {
  /** A peak with less of the mass than this would hardly move an interval. */
  private static final double NOTABLE_SHARE = 0.02;

  /** A peak is missed if it has this part of the draws that its mass calls for, or less. */
  private static final double MISSED_PART = 0.1;

  /** Peaks that are fewer standard deviations apart than this make one lopsided hill. */
  private static final double DISTINCT = 2;

  @Override
  public Chain newChain(Rng rng) {
    return sampler.newChain(rng);
  }

  @Override
  public Review review(Draws draws) {
    Review review = Review.CLEAN;
    for (int k = 1; k < peaks.size() && review.sound(); k++) {
      Review next = review(k, draws);
      review = review.warnings().isEmpty() || !next.sound() ? next : review;
    }
    return review;
  }

  /** Compares a rival with the best, on the parameter that tells them apart most clearly. */
  private Review review(int k, Draws draws) {
    double[] best = written.apply(peaks.best().point());
    double[] rival = written.apply(peaks.peak(k).centre());
    double[] bestSpreads = spreads(peaks.peak(0));
    double[] rivalSpreads = spreads(peaks.peak(k));
    int j = 0;
    double widest = 0;
    for (int i = 0; i < names.size(); i++) {
      double gap = 2 * Math.abs(rival[i] - best[i]) / (bestSpreads[i] + rivalSpreads[i]);
      j = gap > widest ? i : j;
      widest = Math.max(widest, gap);
    }
    double border =
        best[j] + (rival[j] - best[j]) * bestSpreads[j] / (bestSpreads[j] + rivalSpreads[j]);
    double share = 0;
    for (double draw : draws.of(j)) {
      share += (draw > border) == (rival[j] > border) ? 1.0 / draws.size() : 0;
    }
    if (missed(k, share) || missed(0, 1 - share)) {
      return new Review(
          List.of(
              Words.format(
                  "The posterior has a second peak, near {} = {}, that the chains have missed, so"
                      + " the intervals are too narrow. Use --method collapsed with more draws, or a"
                      + " prior that rules out one of the two.",
                  names.get(j),
                  Numbers.rounded((missed(k, share) ? rival : best)[j], 3))),
          false);
    }
    if (widest < DISTINCT || Math.min(share, 1 - share) < 2 * NOTABLE_SHARE) {
      return Review.CLEAN;
    }
    return new Review(
        List.of(
            Words.format(
                "The posterior has two peaks: {}% of the draws lie around {} = {}, and the rest"
                    + " around {}. The intervals span both, and a mean may describe neither. A"
                    + " covariate that is in two formulas often does this.",
                Math.round(100 * share),
                names.get(j),
                Numbers.rounded(rival[j], 3),
                Numbers.rounded(best[j], 3))),
        true);
  }

  private boolean missed(int k, double share) {
    return peaks.share(k) > NOTABLE_SHARE && share <= MISSED_PART * peaks.share(k);
  }

  /** The standard deviation of each written parameter within one peak. */
  private double[] spreads(PeakMixture.Peak peak) {
    int size = peak.centre().length;
    double[] centre = written.apply(peak.centre());
    double[] spreads = new double[names.size()];
    for (int axis = 0; axis < size; axis++) {
      double[] point = new double[size];
      point[axis] = 1;
      Cholesky.solveUpper(peak.factor(), size, point);
      Arrays.setAll(point, i -> point[i] + peak.centre()[i]);
      double[] moved = written.apply(point);
      Arrays.setAll(spreads, i -> spreads[i] + (moved[i] - centre[i]) * (moved[i] - centre[i]));
    }
    Arrays.setAll(spreads, i -> Math.sqrt(spreads[i]));
    return spreads;
  }
}
