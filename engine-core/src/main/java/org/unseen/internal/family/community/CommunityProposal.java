package org.unseen.internal.family.community;

import static org.unseen.internal.family.community.Hyperprior.DEPENDENT;

import java.util.Arrays;
import org.unseen.internal.math.Cholesky;
import org.unseen.internal.math.Portable;
import org.unseen.internal.random.Rng;
import org.unseen.internal.random.Variates;

/**
 * Proposes one coefficient's community mean and spread, or those of both intercepts, from an
 * approximation of their posterior, given the rest of the community, that warm-up provides. It
 * works on the square root of a spread, since the log of one that may be near 0 has a long tail, in
 * which a chain would stick.
 */
final class CommunityProposal {
  /** The move is worth its cost if the posterior is this much wider than the centred update. */
  private static final double LEAST_VARIANCE_RATIO = 2.5;

  /** The same for detection's slopes, which share one nearly certain move. */
  private static final double LEAST_RATIO_OF_SLOPES = 1.3;

  private static final double WANTED_ACCEPTANCE = 0.3;

  /** Aiming past the centre makes up for the proposals that are rejected. */
  private static final double LONGEST_REACH = 1.5;

  /**
   * Some steps have only a share of the reach, as long ones cannot leave a tail that warm-up
   * missed.
   */
  private static final double SHARE_OF_SHORT_STEPS = 0.08;

  private static final double SHORT_STEP = 0.15;

  private static final int LEAST_DRAWS_FOR_EACH_GIVEN = 30;

  private final int[] indices;
  private final int spreads;
  private final double leastRatio;
  private final StudentStep step;
  private final double[] mean;
  private final double[] centre;

  /**
   * The places in a {@link SpeciesDistribution#summarise summary} that the proposal is conditional
   * on.
   */
  private int[] given = {};

  /** For each index, its regression on those, with the intercept in the mean. */
  private double[][] slopes = {};

  private double[] summary = {};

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
    centre = mean.clone();
    factor = new double[indices.length * indices.length];
    white = new double[indices.length];
  }

  /** Proposals for occupancy's coefficients, with any correlation, and for detection's first. */
  static CommunityProposal[] ofOccupancy(Hyperprior prior) {
    int size = prior.size();
    CommunityProposal[] all = new CommunityProposal[prior.occupancy().size() + 1];
    for (int j = 0; j < all.length; j++) {
      all[j] =
          j == DEPENDENT && prior.correlated()
              ? new CommunityProposal(LEAST_VARIANCE_RATIO, 1, size + j, j, prior.slope())
              : new CommunityProposal(LEAST_VARIANCE_RATIO, 1, size + j, j);
    }
    return all;
  }

  /** Proposals for the other coefficients, in which the likelihood is nearly normal. */
  static CommunityProposal[] ofDetectionSlopes(Hyperprior prior) {
    int first = prior.occupancy().size() + 1;
    CommunityProposal[] all = new CommunityProposal[prior.size() - first];
    for (int j = first; j < prior.size(); j++) {
      all[j - first] = new CommunityProposal(LEAST_RATIO_OF_SLOPES, 1, prior.size() + j, j);
    }
    return all;
  }

  /** A proposal for the first coefficient of each part, on which the number unseen mostly rests. */
  static CommunityProposal ofIntercepts(Hyperprior prior) {
    int size = prior.size();
    int detection = prior.occupancy().size();
    return prior.correlated()
        ? new CommunityProposal(0, 2, size, size + detection, 0, detection, prior.slope())
        : new CommunityProposal(0, 2, size, size + detection, 0, detection);
  }

  /** The square of a spread, from its square root. */
  static double variance(double root) {
    return root * root * root * root;
  }

  /**
   * Takes the mean and covariance of a sample of summaries.
   *
   * @param fixed how many places at the head of a summary a move leaves alone, but for its own
   */
  void learn(double[] means, double[] covariance, double draws, int fixed) {
    double members = means[means.length - 1];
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
    summary = new double[means.length];
    given = new int[0];
    slopes = new double[size][0];
    if (useful && draws >= LEAST_DRAWS_FOR_EACH_GIVEN * fixed) {
      condition(means, covariance, fixed);
    }
  }

  /** Factors the covariance with the given places first, which regresses the indices on them. */
  private void condition(double[] means, double[] covariance, int fixed) {
    int[] order = new int[means.length];
    int others = 0;
    for (int place = 0; place < fixed; place++) {
      if (!isOwn(place) && covariance[place * (means.length + 1)] > 0) {
        order[others++] = place;
      }
    }
    int size = indices.length;
    int all = others + size;
    System.arraycopy(indices, 0, order, others, size);
    double[] whole = new double[all * all];
    for (int i = 0; i < whole.length; i++) {
      whole[i] = covariance[order[i / all] * means.length + order[i % all]];
    }
    if (!Cholesky.factor(whole, all)) {
      return;
    }
    given = Arrays.copyOf(order, others);
    for (int i = 0; i < size; i++) {
      int row = (others + i) * all;
      System.arraycopy(whole, row + others, factor, i * size, size);
      slopes[i] = new double[all];
      System.arraycopy(whole, row, slopes[i], 0, others);
      Cholesky.solveUpper(whole, all, slopes[i]);
      for (int j = 0; j < others; j++) {
        mean[i] -= slopes[i][j] * means[given[j]];
      }
    }
  }

  private boolean isOwn(int place) {
    for (int index : indices) {
      if (index == place) {
        return true;
      }
    }
    return false;
  }

  boolean isUseful() {
    return useful;
  }

  /**
   * Makes a candidate, and returns what the proposal adds to the log acceptance ratio: minus
   * infinity if there is none.
   */
  double propose(
      SpeciesDistribution community, int members, SpeciesDistribution candidate, Rng rng) {
    int size = indices.length;
    double[] point = candidate.point();
    System.arraycopy(community.point(), 0, point, 0, point.length);
    community.summarise(members, summary);
    for (int i = 0; i < size; i++) {
      double expected = mean[i];
      for (int j = 0; j < given.length; j++) {
        expected += slopes[i][j] * summary[given[j]];
      }
      centre[i] = expected;
      white[i] = summary[indices[i]] - expected;
    }
    Cholesky.solveLower(factor, size, white);
    double before = StudentStep.FREEDOM + squares();
    double power = (StudentStep.FREEDOM + size) / 2.0;
    double persistence = step.persistence(rng.uniform() < SHARE_OF_SHORT_STEPS ? SHORT_STEP : 1);
    double noise =
        StudentStep.length(persistence) * Math.sqrt(before / (2 * Variates.gamma(rng, power)));
    for (int i = 0; i < size; i++) {
      white[i] = persistence * white[i] + noise * rng.normal();
    }
    double correction = power * Portable.log((StudentStep.FREEDOM + squares()) / before);
    Cholesky.multiplyLower(factor, size, white);
    for (int i = 0; i < size; i++) {
      double value = centre[i] + white[i];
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
