package org.unseen.internal.family.community;

import static org.unseen.internal.family.community.Hyperprior.DEPENDENT;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.unseen.internal.math.Cholesky;
import org.unseen.internal.math.Portable;
import org.unseen.internal.random.Rng;
import org.unseen.internal.random.Variates;

/**
 * Proposes one coefficient's community mean and spread, or those of both correlated intercepts,
 * from an approximation of their posterior that warm-up provides. It works on the square root of a
 * spread, since the log of one that may be near 0 has a long tail, in which a chain would stick.
 */
final class CommunityProposal {
  /** The move is worth its cost if the posterior is this much wider than the centred update. */
  private static final double LEAST_VARIANCE_RATIO = 2.5;

  /** The same for detection's slopes, which share one nearly certain move. */
  private static final double LEAST_RATIO_OF_SLOPES = 1.3;

  /** The correlation is the slowest to mix, as its residual spread can come close to 0. */
  private static final int TRIES_FOR_THE_PAIR = 2;

  private static final double WANTED_ACCEPTANCE = 0.3;

  /** Aiming past the centre makes up for the proposals that are rejected. */
  private static final double LONGEST_REACH = 1.5;

  private final int[] indices;
  private final int spreads;
  private final double leastRatio;
  private final StudentStep step;
  private final double[] mean;
  private final double[] factor;
  private final double[] white;
  private boolean useful;

  /** The indices start with those of so many log spreads, followed by those of their means. */
  private CommunityProposal(double leastRatio, int spreads, int... indices) {
    this.leastRatio = leastRatio;
    this.indices = indices;
    this.spreads = spreads;
    step = new StudentStep(WANTED_ACCEPTANCE, LONGEST_REACH);
    mean = new double[indices.length];
    factor = new double[indices.length * indices.length];
    white = new double[indices.length];
  }

  /** Proposals for occupancy's coefficients and detection's first. */
  static CommunityProposal[] ofOccupancy(Hyperprior prior) {
    int size = prior.size();
    List<CommunityProposal> all = new ArrayList<>();
    for (int i = 0; prior.correlated() && i < TRIES_FOR_THE_PAIR; i++) {
      all.add(
          new CommunityProposal(
              LEAST_VARIANCE_RATIO, 1, size + DEPENDENT, DEPENDENT, prior.slope()));
    }
    for (int j = prior.correlated() ? 1 : 0; j <= prior.occupancy().size(); j++) {
      all.add(new CommunityProposal(LEAST_VARIANCE_RATIO, 1, size + j, j));
    }
    return all.toArray(new CommunityProposal[0]);
  }

  /** Proposals for the other coefficients, in which the likelihood is nearly normal. */
  static CommunityProposal[] ofDetectionSlopes(Hyperprior prior) {
    return IntStream.range(prior.occupancy().size() + 1, prior.size())
        .mapToObj(j -> new CommunityProposal(LEAST_RATIO_OF_SLOPES, 1, prior.size() + j, j))
        .toArray(CommunityProposal[]::new);
  }

  /** A proposal for the first coefficient of each part, on which the number unseen mostly rests. */
  static CommunityProposal ofIntercepts(Hyperprior prior) {
    int size = prior.size();
    int detection = prior.occupancy().size();
    return prior.correlated()
        ? new CommunityProposal(0, 2, size, size + detection, 0, detection, prior.slope())
        : new CommunityProposal(0, 2, size, size + detection, 0, detection);
  }

  /** The square root of a spread, from its log. */
  static double root(double logSpread) {
    return Portable.exp(logSpread / 2);
  }

  /** The square of a spread, from its square root. */
  static double variance(double root) {
    return root * root * root * root;
  }

  /**
   * Takes the mean and covariance of a sample whose rows start with the community's point, in
   * roots.
   */
  void learn(double[] means, double[] covariance, double members) {
    int size = indices.length;
    double widest = 0;
    for (int i = 0; i < size; i++) {
      mean[i] = means[indices[i]];
      for (int j = 0; j < size; j++) {
        factor[i * size + j] = covariance[indices[i] * means.length + indices[j]];
      }
    }
    // Given n members, a log spread has a variance of about 1 / 2n, and a mean one of spread^2 / n.
    // A mean has to be twice as far beyond that, as its spread varies too.
    for (int i = 0; i < spreads; i++) {
      double logVariance = 4 * factor[i * (size + 1)] / (mean[i] * mean[i]);
      double meanVariance = factor[(spreads + i) * (size + 1)];
      widest = Math.max(widest, Math.max(2 * logVariance, meanVariance / (2 * variance(mean[i]))));
    }
    useful = members * widest > leastRatio && Cholesky.factor(factor, size);
  }

  boolean isUseful() {
    return useful;
  }

  /**
   * Makes a candidate, and returns what the proposal adds to the log acceptance ratio: minus
   * infinity if there is none.
   */
  double propose(SpeciesDistribution community, SpeciesDistribution candidate, Rng rng) {
    int size = indices.length;
    double[] point = candidate.point();
    System.arraycopy(community.point(), 0, point, 0, point.length);
    for (int i = 0; i < size; i++) {
      white[i] = (i < spreads ? root(point[indices[i]]) : point[indices[i]]) - mean[i];
    }
    Cholesky.solveLower(factor, size, white);
    double before = StudentStep.FREEDOM + squares();
    double power = (StudentStep.FREEDOM + size) / 2.0;
    double persistence = step.persistence(1);
    double noise =
        StudentStep.length(persistence) * Math.sqrt(before / (2 * Variates.gamma(rng, power)));
    for (int i = 0; i < size; i++) {
      white[i] = persistence * white[i] + noise * rng.normal();
    }
    double correction = power * Portable.log((StudentStep.FREEDOM + squares()) / before);
    Cholesky.multiplyLower(factor, size, white);
    for (int i = 0; i < size; i++) {
      double value = mean[i] + white[i];
      if (i < spreads) {
        if (!(value > 0)) {
          return Double.NEGATIVE_INFINITY;
        }
        value = 2 * Portable.log(value);
        correction += (point[indices[i]] - value) / 2;
      }
      point[indices[i]] = value;
    }
    candidate.refresh();
    return correction;
  }

  private double squares() {
    double total = 0;
    for (double value : white) {
      total += value * value;
    }
    return total;
  }

  void tune(boolean accepted) {
    step.tune(accepted);
  }
}
