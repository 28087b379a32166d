package org.unseen.internal.family.nmixture;

import java.util.Arrays;
import org.apache.commons.numbers.gamma.LogGamma;

/** One occupied site's likelihood, from the model's definition: a term for each N up to a bound. */
record BruteForce(double[] logTerms) {
  /**
   * @param counts negative where a visit was missed
   * @param logOdds of detection on each visit
   * @param size infinite for a Poisson
   */
  static BruteForce of(int[] counts, double[] logOdds, double mean, double size, int bound) {
    double[] logFactorials = new double[bound + 1];
    Arrays.setAll(logFactorials, n -> LogGamma.value(n + 1.0));
    double[] terms = new double[bound + 1];
    boolean poisson = Double.isInfinite(size);
    double logPrior = poisson ? -mean : -size * Math.log1p(mean / size);
    for (int n = 0; n <= bound; n++) {
      terms[n] = logPrior;
      logPrior += Math.log(mean / (n + 1) * (poisson ? 1 : (size + n) / (size + mean)));
    }
    for (int j = 0; j < counts.length; j++) {
      int y = counts[j];
      double logHit = -softplus(-logOdds[j]);
      double logMiss = -softplus(logOdds[j]);
      for (int n = 0; y >= 0 && n <= bound; n++) {
        terms[n] +=
            n < y
                ? Double.NEGATIVE_INFINITY
                : logFactorials[n]
                    - logFactorials[y]
                    - logFactorials[n - y]
                    + y * logHit
                    + (n - y) * logMiss;
      }
    }
    return new BruteForce(terms);
  }

  private static double softplus(double x) {
    return Math.max(x, 0) + Math.log1p(Math.exp(-Math.abs(x)));
  }

  double logLikelihood() {
    double top = Arrays.stream(logTerms).max().orElseThrow();
    return top + Math.log(Arrays.stream(logTerms).map(term -> Math.exp(term - top)).sum());
  }

  /** P(N = n) given the counts, at n. */
  double[] chances() {
    double total = logLikelihood();
    return Arrays.stream(logTerms).map(term -> Math.exp(term - total)).toArray();
  }

  double mean() {
    double[] chances = chances();
    double mean = 0;
    for (int n = 0; n < chances.length; n++) {
      mean += n * chances[n];
    }
    return mean;
  }

  /** Whether the bound left out nothing that matters. */
  boolean complete() {
    return logTerms[logTerms.length - 1] < logLikelihood() - 35;
  }
}
