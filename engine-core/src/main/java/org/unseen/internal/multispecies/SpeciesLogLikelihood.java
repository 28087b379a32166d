package org.unseen.internal.multispecies;

import java.util.Arrays;
import org.unseen.Link;
import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.kernel.MultispeciesKernels;
import org.unseen.internal.kernel.VectorKernels;
import org.unseen.internal.random.Rng;

/**
 * One species' occupancy likelihood, site by site and on the log scale, with the pieces of its
 * gradient. A workspace for one thread, whose arrays hold the last evaluation.
 */
public final class SpeciesLogLikelihood {
  private final Detections data;
  private final Link link;
  private final Kernels kernels;
  private final KernelDesign sites;
  private final double[] successes;
  private final double[] failures;
  private final double[] linear;
  private final double[] scratch;
  private final double[] logs;
  private final double[] logPresent;
  private final double[] logAbsent;
  private final double[] presentScores;
  private final double[] absentScores;
  private final double[][] visitScores;
  private final double[] logOdds;
  private final double[] presence;
  private final double[] unmarked;

  /** A workspace over the visited sites or, for {@link Detections#everySite}, over all. */
  public SpeciesLogLikelihood(Detections data, KernelDesign sites, Link link, Kernels kernels) {
    this.data = data;
    this.sites = sites;
    this.link = link;
    this.kernels = kernels;
    int n = sites.length();
    successes = new double[n];
    failures = new double[n];
    Arrays.fill(successes, 1);
    Arrays.fill(failures, -1);
    linear = new double[n];
    scratch = new double[n];
    logs = new double[n];
    logPresent = new double[n];
    logAbsent = new double[n];
    presentScores = new double[n];
    absentScores = new double[n];
    logOdds = new double[n];
    presence = new double[n];
    unmarked = new double[n];
    visitScores = new double[data.slots().length][];
    Arrays.setAll(visitScores, slot -> new double[data.slots()[slot].length()]);
  }

  /** The log-likelihood, given where the species' two sets of coefficients start. */
  public double evaluate(
      int species, double[] coefficients, int occupancyFirst, int detectionFirst) {
    VectorKernels vectors = kernels.vectors();
    MultispeciesKernels passes = kernels.multispecies();
    int n = sites.length();
    sites.predict(vectors, coefficients, occupancyFirst, linear);
    System.arraycopy(linear, 0, scratch, 0, n);
    passes.outcomeTerms(link, scratch, successes, logPresent, presentScores, n);
    if (link == Link.LOGIT) {
      vectors.subtract(logPresent, linear, logAbsent, n);
      vectors.affine(1, presentScores, -1, absentScores, n);
    } else {
      System.arraycopy(linear, 0, scratch, 0, n);
      passes.outcomeTerms(link, scratch, failures, logAbsent, absentScores, n);
    }
    for (int slot = 0; slot < visitScores.length; slot++) {
      KernelDesign visits = data.slots()[slot];
      visits.predict(vectors, coefficients, detectionFirst, scratch);
      passes.outcomeTerms(
          link, scratch, data.outcomes(species)[slot], logs, visitScores[slot], visits.length());
      vectors.add(logPresent, logs, logPresent, visits.length());
    }
    vectors.subtract(logPresent, logAbsent, logOdds, n);
    vectors.softplus(logOdds, logs, presence, n);
    vectors.add(logs, logAbsent, logs, n);
    double[] blank = data.blank(species);
    for (int i = 0; i < n; i++) {
      if (blank[i] == 0) {
        logs[i] = logPresent[i];
        logOdds[i] = Double.POSITIVE_INFINITY;
        presence[i] = 1;
      }
    }
    return vectors.sum(logs, n);
  }

  /** Each site's log-likelihood. */
  public double[] logLikelihoods() {
    return logs;
  }

  /** Each site's linear predictor of occupancy. */
  public double[] linear() {
    return linear;
  }

  /** The log odds that the species is at each site, given its detections. */
  public double[] logOdds() {
    return logOdds;
  }

  /** The chance that the species is at each site, given its detections. */
  public double[] presence() {
    return presence;
  }

  /** Draws the species' presence at each site, as 0 or 1. */
  public void drawPresence(Rng rng, double[] states) {
    // Where it was detected its chance is 1, so no site needs to be marked as seen.
    kernels.latent().draw(rng.nextLong(), presence, unmarked, states, 0, sites.length());
  }

  /** Adds the gradient in the occupancy coefficients. */
  public void addOccupancyGradient(double[] gradient, int first) {
    for (int i = 0; i < sites.length(); i++) {
      scratch[i] = presence[i] * presentScores[i] + (1 - presence[i]) * absentScores[i];
    }
    sites.addGradient(kernels.vectors(), scratch, gradient, first);
  }

  /** Adds the gradient in the detection coefficients, given the chance of presence at each site. */
  public void addDetectionGradient(double[] chances, double[] gradient, int first) {
    VectorKernels vectors = kernels.vectors();
    for (int slot = 0; slot < visitScores.length; slot++) {
      KernelDesign visits = data.slots()[slot];
      vectors.multiply(chances, visitScores[slot], scratch, visits.length());
      visits.addGradient(vectors, scratch, gradient, first);
    }
  }
}
