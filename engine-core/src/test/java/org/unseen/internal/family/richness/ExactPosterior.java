package org.unseen.internal.family.richness;

import java.util.Arrays;
import org.apache.commons.numbers.combinatorics.LogBinomialCoefficient;
import org.apache.commons.numbers.gamma.LogBeta;

/**
 * Posterior means on a tiny survey, by listing every W and Z and by quadrature over the shapes. The
 * priors are Gamma(4, 2) on each shape and Beta(2, 3) on inclusion.
 */
final class ExactPosterior {
  private static final int NODES = 13;

  private final int[][] detections;
  private final int[] visits;
  private final int bound;
  private final double[] shapes = new double[NODES];
  private final double[] priors = new double[NODES];

  /** By the two shapes' nodes, then successes and trials. */
  private final double[][][] moments;

  ExactPosterior(int[][] detections, int[] visits, int bound) {
    this.detections = detections;
    this.visits = visits;
    this.bound = bound;
    Arrays.setAll(shapes, node -> Math.exp(-2.6 + 0.42 * node));
    Arrays.setAll(priors, node -> Math.pow(shapes[node], 4) * Math.exp(-2 * shapes[node]));
    int most = Arrays.stream(visits).sum() + 2;
    moments = new double[NODES * NODES][most][most];
    for (int pair = 0; pair < moments.length; pair++) {
      for (int trials = 0; trials < most; trials++) {
        for (int hits = 0; hits <= trials; hits++) {
          moments[pair][hits][trials] =
              Math.exp(
                  Surveys.logMoment(
                      shapes[pair / NODES], shapes[pair % NODES], hits, trials - hits));
        }
      }
    }
  }

  /** N, inclusion, the four shapes, the first species' psi and p, and the last site's richness. */
  double[] means() {
    int seen = detections.length;
    double[] counts = new double[bound + 1];
    for (int total = seen; total <= bound; total++) {
      counts[total] =
          Math.exp(
              LogBinomialCoefficient.value(bound - seen, total - seen)
                  + LogBeta.value(2 + total, 3 + bound - total));
    }
    double[] sums = new double[9];
    double mass = 0;
    for (int psi = 0; psi < moments.length; psi++) {
      for (int p = 0; p < moments.length; p++) {
        double weight =
            priors[psi / NODES] * priors[psi % NODES] * priors[p / NODES] * priors[p % NODES];
        double richness = 0;
        for (int[] row : detections) {
          double[] own = species(row, psi, p);
          weight *= own[0];
          richness += own[3];
        }
        double[] first = species(detections[0], psi, p);
        double[] unseen = species(new int[visits.length], psi, p);
        for (int total = seen; total <= bound; total++, weight *= unseen[0]) {
          double[] values = {
            total,
            (2.0 + total) / (5 + bound),
            shapes[psi / NODES],
            shapes[psi % NODES],
            shapes[p / NODES],
            shapes[p % NODES],
            first[1],
            first[2],
            richness + (total - seen) * unseen[3]
          };
          mass += weight * counts[total];
          for (int i = 0; i < sums.length; i++) {
            sums[i] += weight * counts[total] * values[i];
          }
        }
      }
    }
    double total = mass;
    return Arrays.stream(sums).map(sum -> sum / total).toArray();
  }

  /** One species' likelihood, then its means of psi, p and presence at the last site. */
  private double[] species(int[] row, int psi, int p) {
    int sites = visits.length;
    double[] sums = new double[4];
    for (int set = 0; set < 1 << sites; set++) {
      int visited = 0;
      int hits = 0;
      boolean possible = true;
      for (int site = 0; site < sites; site++) {
        visited += (set >> site & 1) * visits[site];
        hits += row[site];
        possible &= (set >> site & 1) == 1 || row[site] == 0;
      }
      if (possible) {
        int occupied = Integer.bitCount(set);
        double term = moments[psi][occupied][sites] * moments[p][hits][visited];
        sums[0] += term;
        sums[1] += moments[psi][occupied + 1][sites + 1] * moments[p][hits][visited];
        sums[2] += moments[psi][occupied][sites] * moments[p][hits + 1][visited + 1];
        sums[3] += term * (set >> (sites - 1));
      }
    }
    return new double[] {sums[0], sums[1] / sums[0], sums[2] / sums[0], sums[3] / sums[0]};
  }
}
