package org.unseen.internal.family.community;

import java.util.Arrays;
import org.unseen.Link;
import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.kernel.LaneSums;
import org.unseen.internal.kernel.VectorKernels;
import org.unseen.internal.math.Portable;
import org.unseen.internal.math.Special;
import org.unseen.internal.model.Scale;

/** Likelihoods without covariates, with a species in each lane. The sites' number costs nothing. */
final class TalliedLikelihood implements SpeciesLikelihood {
  private final Tallies tallies;
  private final Link link;
  private final Kernels kernels;
  private double[] logPresent = new double[0];
  private double[] logAbsent = logPresent;
  private double[] logHit = logPresent;
  private double[] logMiss = logPresent;
  private double[] scratch = logPresent;
  private double[] logs = logPresent;
  private double[] slopes = logPresent;

  /** The tallies across lanes, where the never-seen species fills all that follow those seen. */
  private Tallies spread;

  TalliedLikelihood(Tallies tallies, Link link, Kernels kernels) {
    this.tallies = tallies;
    this.link = link;
    spread = tallies;
    this.kernels = kernels;
  }

  @Override
  public void evaluate(Members list, int seen) {
    int lanes = LaneSums.padded(list.count());
    makeRoom(lanes);
    if (link != Link.LOGIT || !evaluateOnOdds(list, seen, lanes)) {
      evaluateOnLogs(list, seen, lanes);
    }
  }

  /** Takes fewer logarithms, and returns false if the odds overflow. */
  private boolean evaluateOnOdds(Members list, int seen, int lanes) {
    VectorKernels vectors = kernels.vectors();
    double[] odds = logPresent;
    double[] detectionOdds = logHit;
    double[] out = list.logLikelihoods();
    vectors.exp(list.coefficients()[0], odds, lanes);
    vectors.exp(list.coefficients()[1], detectionOdds, lanes);
    Arrays.fill(out, 0, lanes, 0);
    for (int group = 0; group < tallies.efforts().length; group++) {
      kernels
          .multispecies()
          .blankChances(odds, detectionOdds, tallies.efforts()[group], scratch, lanes);
      vectors.log(scratch, logs, lanes);
      double[] blanks = spread.blanks()[group];
      if (seen == 0) {
        vectors.axpy(blanks[blanks.length - 1], logs, out, lanes);
      } else {
        vectors.addProduct(blanks, logs, out, lanes);
      }
    }
    if (seen > 0) {
      int filled = LaneSums.padded(seen);
      vectors.affine(1, odds, 1, logs, filled);
      vectors.affine(1, detectionOdds, 1, slopes, filled);
      vectors.log(logs, logs, filled);
      vectors.log(slopes, slopes, filled);
      vectors.subtract(list.coefficients()[0], logs, logs, filled);
      vectors.addProduct(spread.occupied(), logs, out, filled);
      vectors.subtract(list.coefficients()[1], slopes, logs, filled);
      vectors.addProduct(spread.hits(), logs, out, filled);
      vectors.multiply(spread.misses(), slopes, slopes, filled);
      vectors.subtract(out, slopes, out, filled);
    }
    Arrays.fill(out, list.count(), lanes, 0);
    return Double.isFinite(vectors.sum(out, lanes));
  }

  private void evaluateOnLogs(Members list, int seen, int lanes) {
    int n = list.count();
    logChances(list.coefficients()[0], logPresent, logAbsent, lanes);
    logChances(list.coefficients()[1], logHit, logMiss, lanes);
    double[] out = list.logLikelihoods();
    for (int k = 0; k < seen; k++) {
      out[k] =
          tallies.occupied()[k] * logPresent[k]
              + tallies.hits()[k] * logHit[k]
              + tallies.misses()[k] * logMiss[k];
    }
    Arrays.fill(out, seen, n, 0);
    for (int group = 0; group < tallies.efforts().length; group++) {
      double effort = tallies.efforts()[group];
      for (int k = 0; k < lanes; k++) {
        scratch[k] = logPresent[k] - logAbsent[k] + effort * logMiss[k];
      }
      kernels.vectors().softplus(scratch, logs, slopes, lanes);
      double[] blanks = tallies.blanks()[group];
      for (int k = 0; k < n; k++) {
        out[k] += blanks[k < seen ? k : blanks.length - 1] * (logAbsent[k] + logs[k]);
      }
    }
  }

  @Override
  public double evaluate(int species, double[] coefficients) {
    double present = logChance(coefficients[0]);
    double absent = logChance(-coefficients[0]);
    double miss = logChance(-coefficients[1]);
    double total =
        tallies.occupied()[species] * present
            + tallies.hits()[species] * logChance(coefficients[1])
            + tallies.misses()[species] * miss;
    for (int group = 0; group < tallies.efforts().length; group++) {
      total +=
          tallies.blanks()[group][species]
              * Portable.logSumExp(absent, present + tallies.efforts()[group] * miss);
    }
    return total;
  }

  @Override
  public double meanOccupancy(double[] coefficients) {
    return Scale.of(link).natural(coefficients[0]);
  }

  private double logChance(double linear) {
    return link == Link.LOGIT ? -Portable.softplus(-linear) : Special.logNormalCdf(linear);
  }

  private void logChances(double[] linear, double[] logSuccess, double[] logFailure, int lanes) {
    VectorKernels vectors = kernels.vectors();
    if (link == Link.LOGIT) {
      vectors.softplus(linear, logs, slopes, lanes);
      vectors.subtract(linear, logs, logSuccess, lanes);
      vectors.affine(-1, logs, 0, logFailure, lanes);
    } else {
      vectors.logNormalCdf(linear, logSuccess, slopes, lanes);
      vectors.affine(-1, linear, 0, scratch, lanes);
      vectors.logNormalCdf(scratch, logFailure, slopes, lanes);
    }
  }

  private void makeRoom(int lanes) {
    if (lanes > logs.length) {
      logPresent = Members.room(logPresent, lanes);
      logAbsent = logPresent.clone();
      logHit = logPresent.clone();
      logMiss = logPresent.clone();
      scratch = logPresent.clone();
      logs = logPresent.clone();
      slopes = logPresent.clone();
      spread = tallies.padded(logs.length);
    }
  }
}
