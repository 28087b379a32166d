package org.unseen.internal.sampler;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.unseen.internal.math.Portable;
import org.unseen.internal.optimise.LogDensity;
import org.unseen.internal.random.Rng;

/**
 * Draws from a series of proposals, weighted to stand for the posterior. Each is weighed against
 * the mean of all the proposals so far (Cornuet et al. 2012, Scandinavian Journal of Statistics 39,
 * 798), so a poor early proposal leaves no huge weights behind.
 */
final class PilotSample {
  private final List<Proposal> proposals = new ArrayList<>();
  private double[][] points = new double[0][];
  private double[] logTargets = {};
  private double[] logProposalSums = {};
  private double[] weights = {};
  private int attempts;
  private double logEvidence;
  private double effectiveSize;

  /** Adds one round. Every round must be of the same size. */
  void add(Proposal proposal, int draws, LogDensity target, Rng rng, Heartbeat heartbeat) {
    int size = size();
    for (int i = 0; i < size; i++) {
      logProposalSums[i] = Portable.logSumExp(logProposalSums[i], proposal.logDensity(points[i]));
    }
    proposals.add(proposal);
    attempts += draws;
    points = Arrays.copyOf(points, size + draws);
    logTargets = Arrays.copyOf(logTargets, size + draws);
    logProposalSums = Arrays.copyOf(logProposalSums, size + draws);
    for (int i = 0; i < draws; i++) {
      double[] point = new double[target.dimension()];
      proposal.draw(rng, point);
      logTargets[size] = target.value(point);
      if (Double.isFinite(logTargets[size])) {
        double sum = proposals.get(0).logDensity(point);
        for (int round = 1; round < proposals.size(); round++) {
          sum = Portable.logSumExp(sum, proposals.get(round).logDensity(point));
        }
        logProposalSums[size] = sum;
        points[size++] = point;
      }
      heartbeat.tick();
    }
    weigh(size);
  }

  private void weigh(int size) {
    weights = new double[size];
    double largest = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < size; i++) {
      largest = Math.max(largest, logTargets[i] - logProposalSums[i]);
    }
    double total = 0;
    for (int i = 0; i < size; i++) {
      weights[i] = Portable.exp(logTargets[i] - logProposalSums[i] - largest);
      total += weights[i];
    }
    double squares = 0;
    for (int i = 0; i < size; i++) {
      weights[i] /= total;
      squares += weights[i] * weights[i];
    }
    effectiveSize = size == 0 ? 0 : 1 / squares;
    logEvidence = largest + Portable.log(total * proposals.size() / attempts);
  }

  int size() {
    return weights.length;
  }

  double[] point(int i) {
    return points[i];
  }

  double logTarget(int i) {
    return logTargets[i];
  }

  /** The weights sum to 1. */
  double weight(int i) {
    return weights[i];
  }

  /** The weight, capped so that no one point decides a fit (Ionides 2008, JCGS 17, 295). */
  double temperedWeight(int i) {
    return Math.min(weights[i], 1 / Math.sqrt(weights.length));
  }

  double effectiveSize() {
    return effectiveSize;
  }

  /** The log of the target's integral. */
  double logEvidence() {
    return logEvidence;
  }

  Moments moments() {
    Moments moments = new Moments(points[0].length, true);
    for (int i = 0; i < size(); i++) {
      moments.add(points[i], temperedWeight(i));
    }
    return moments;
  }
}
