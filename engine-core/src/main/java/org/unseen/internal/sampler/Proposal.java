package org.unseen.internal.sampler;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.unseen.internal.math.Portable;
import org.unseen.internal.random.Rng;

/**
 * The independence sampler's proposal: a mixture of t distributions fitted to the posterior, and
 * one wide t with very heavy tails that keeps importance weights bounded (Hesterberg 1995,
 * Technometrics 37, 185). Immutable, and shared by all chains.
 */
final class Proposal {
  /** A posterior that one component fits is nearly normal; one that needs more has long tails. */
  private static final int LONE_FREEDOM = 30;

  private static final int MIXED_FREEDOM = 14;
  private static final double LARGEST_EMPHASIS = 30;
  private static final int GUARD_FREEDOM = 4;
  private static final double GUARD_VARIANCE = 1.5;
  private static final double FIRST_GUARD_SHARE = 0.4;
  private static final double GUARD_SHARE = 0.08;

  /** The fitted components, then the guard. */
  private final StudentT[] components;

  private final double[] shares;
  private final double[] peaks;

  private Proposal(
      List<StudentT> body,
      double[] weights,
      double[] mean,
      double[] covariance,
      double guardShare) {
    int count = body.size();
    double[] wide = covariance.clone();
    for (int i = 0; i < wide.length; i++) {
      wide[i] *= GUARD_VARIANCE;
    }
    components = body.toArray(new StudentT[count + 1]);
    components[count] = new StudentT(mean, wide, GUARD_FREEDOM);
    double total = 0;
    for (int k = 0; k < count; k++) {
      total += weights[k];
    }
    shares = new double[count + 1];
    peaks = new double[count + 1];
    for (int k = 0; k <= count; k++) {
      shares[k] = k == count ? guardShare : (1 - guardShare) * weights[k] / total;
      peaks[k] = shares[k] * Portable.exp(components[k].logPeak() - components[count].logPeak());
    }
  }

  /** A first proposal around a normal approximation, which leans on its guard to explore. */
  static Proposal around(double[] mean, double[] covariance) {
    List<StudentT> body = List.of(new StudentT(mean, covariance, LONE_FREEDOM));
    return new Proposal(body, new double[] {1}, mean, covariance, FIRST_GUARD_SHARE);
  }

  /** The number of fitted components. */
  int size() {
    return components.length - 1;
  }

  void draw(Rng rng, double[] point) {
    double left = rng.uniform();
    int k = 0;
    while (k < size() && left > shares[k]) {
      left -= shares[k++];
    }
    components[k].draw(rng, point);
  }

  double logDensity(double[] point) {
    double density = 0;
    for (int k = 0; k < components.length; k++) {
      density += peaks[k] * components[k].relativeDensity(components[k].nearness(point));
    }
    return components[size()].logPeak() + Portable.log(density);
  }

  /** This proposal with one more component, at a point that it serves badly. */
  Proposal grownAt(double[] point, Moments posterior) {
    List<StudentT> body = new ArrayList<>(Arrays.asList(components).subList(0, size()));
    double[] centre = posterior.mean();
    for (int i = 0; i < centre.length; i++) {
      centre[i] = (centre[i] + point[i]) / 2;
    }
    body.add(new StudentT(centre, posterior.covariance(), MIXED_FREEDOM));
    double[] weights = shares.clone();
    weights[size()] = 0.2;
    return new Proposal(body, weights, posterior.mean(), posterior.covariance(), GUARD_SHARE);
  }

  /**
   * One EM step toward a weighted sample (Cappé et al. 2008, Statistics and Computing 18, 447). A
   * component that few points support stays near where it was.
   */
  Proposal refitted(PilotSample sample, Moments posterior) {
    int dimension = components[0].centre().length;
    Moments[] moments = new Moments[size()];
    Arrays.setAll(moments, k -> new Moments(dimension, true));
    double[] claims = new double[size()];
    for (int i = 0; i < sample.size(); i++) {
      double[] point = sample.point(i);
      double total = Double.MIN_NORMAL;
      for (int k = 0; k < claims.length; k++) {
        claims[k] = peaks[k] * components[k].relativeDensity(components[k].nearness(point));
        total += claims[k];
      }
      double weight = sample.temperedWeight(i) * emphasis(sample, i);
      for (int k = 0; k < claims.length; k++) {
        moments[k].add(point, weight * claims[k] / total);
      }
    }
    List<StudentT> body = new ArrayList<>();
    double[] weights = new double[size()];
    for (int k = 0; k < weights.length; k++) {
      weights[k] = moments[k].total() + 0.005;
      double support = moments[k].total() * sample.effectiveSize();
      body.add(support > 1 ? moved(components[k], moments[k], support) : components[k]);
    }
    return new Proposal(body, weights, posterior.mean(), posterior.covariance(), GUARD_SHARE);
  }

  /**
   * A mixture leans toward the points that it underrates, as those are where a chain would stick.
   */
  private double emphasis(PilotSample sample, int i) {
    if (size() == 1) {
      return 1;
    }
    double logRatio = sample.logTarget(i) - logDensity(sample.point(i)) - sample.logEvidence();
    return Math.sqrt(Math.min(LARGEST_EMPHASIS, Portable.exp(logRatio)));
  }

  private StudentT moved(StudentT old, Moments moments, double support) {
    double[] spread = moments.covariance();
    double share = support / (support + 2.0 * old.centre().length);
    for (int i = 0; i < spread.length; i++) {
      spread[i] = share * spread[i] + (1 - share) * old.spread()[i];
    }
    return new StudentT(moments.mean(), spread, size() == 1 ? LONE_FREEDOM : MIXED_FREEDOM);
  }
}
