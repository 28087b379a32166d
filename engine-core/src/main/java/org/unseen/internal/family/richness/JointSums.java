package org.unseen.internal.family.richness;

import java.util.Arrays;
import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.math.Portable;
import org.unseen.internal.random.Rng;

/** The sums for any pattern of visits, from a list of their terms and tables of logarithms. */
final class JointSums implements OccupiedSums {
  /** A term this far below its species' largest adds nothing, and exp is slow to underflow. */
  private static final double LEAST_LOG_TERM = -600;

  private final RichnessData data;
  private final JointTerms terms;
  private final Kernels kernels;
  private final RisingTables logs;
  private final double[] logScales;
  private double[] sums;
  private double[] kept;
  private double logMissed;

  JointSums(RichnessData data, JointTerms terms, Kernels kernels) {
    this.data = data;
    this.terms = terms;
    this.kernels = kernels;
    logs = RisingTables.ofLogs(data, kernels);
    logScales = new double[data.seen() + 1];
    sums = new double[terms.size()];
    kept = new double[terms.size()];
  }

  @Override
  public double evaluate(double[] shapes) {
    logs.fill(shapes);
    for (int k = 0; k <= data.seen(); k++) {
      logScales[k] = fillLogTerms(k);
    }
    kernels.vectors().exp(sums, sums, sums.length);
    double logSeen = 0;
    for (int k = 0; k < data.seen(); k++) {
      logSeen += accumulate(k);
    }
    logMissed = accumulate(data.seen());
    return logSeen;
  }

  /** Writes a species' log terms less a constant that keeps them in range, and returns that. */
  private double fillLogTerms(int k) {
    Tally tally = data.tally(k);
    int from = terms.starts()[k];
    int to = terms.starts()[k + 1];
    double largest = Double.NEGATIVE_INFINITY;
    for (int term = from; term < to; term++) {
      int occupied = terms.occupied()[term];
      int visits = terms.visits()[term];
      double log =
          terms.logSets()[term]
              + (logs.occupied[occupied] + logs.empty[tally.sites() - occupied])
              + (logs.misses[visits - tally.detections()] - logs.visits[visits]);
      sums[term] = log;
      if (log > largest) {
        largest = log;
      }
    }
    for (int term = from; term < to; term++) {
      sums[term] = Math.max(sums[term] - largest, LEAST_LOG_TERM);
    }
    return largest + logs.detections[tally.detections()] - logs.sites[tally.sites()];
  }

  /** Turns a species' terms into running sums, and returns its log-likelihood. */
  private double accumulate(int k) {
    double sum = 0;
    for (int term = terms.starts()[k]; term < terms.starts()[k + 1]; term++) {
      sum += sums[term];
      sums[term] = sum;
    }
    return logScales[k] + Portable.log(sum);
  }

  /** Evaluates the sums, and returns each term's share of its species' sum. */
  double[] shares(double[] shapes) {
    evaluate(shapes);
    double[] shares = new double[sums.length];
    for (int k = 0; k <= data.seen(); k++) {
      int to = terms.starts()[k + 1];
      double total = sums[to - 1];
      fillLogTerms(k);
      for (int term = terms.starts()[k]; term < to; term++) {
        shares[term] = Portable.exp(sums[term]) / total;
      }
    }
    return shares;
  }

  @Override
  public double logMissed() {
    return logMissed;
  }

  @Override
  public void addTerms(ShapeScore score, double unseen) {
    for (int k = 0; k <= data.seen(); k++) {
      Tally tally = data.tally(k);
      int to = terms.starts()[k + 1];
      double share = (k == data.seen() ? unseen : 1) / sums[to - 1];
      double below = 0;
      for (int term = terms.starts()[k]; term < to; term++) {
        score.add(
            share * (sums[term] - below), tally, terms.occupied()[term], terms.visits()[term]);
        below = sums[term];
      }
    }
  }

  @Override
  public void keep() {
    double[] spare = kept;
    kept = sums;
    sums = spare;
  }

  @Override
  public void draw(Rng rng, double[] occupied, double[] visits) {
    for (int k = 0; k < data.seen(); k++) {
      int last = terms.starts()[k + 1] - 1;
      int found = Arrays.binarySearch(kept, terms.starts()[k], last, rng.uniform() * kept[last]);
      int term = found < 0 ? -found - 1 : found;
      occupied[k] = terms.occupied()[term];
      visits[k] = terms.visits()[term];
    }
  }
}
