package org.unseen.internal.family.community;

import java.util.Arrays;
import org.unseen.Link;
import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.kernel.MultispeciesKernels;
import org.unseen.internal.kernel.VectorKernels;
import org.unseen.internal.multispecies.Detections;
import org.unseen.internal.multispecies.Rows;
import org.unseen.internal.multispecies.SiteTerms;
import org.unseen.internal.sampler.Blocks;

/**
 * Likelihoods one species at a time, with a site in each lane. Chances are multiplied and few
 * logarithms taken; where that would underflow, the species is done again on the log scale.
 */
final class SitewiseLikelihood implements SpeciesLikelihood {
  /** About a fifth of a millisecond of work: enough to be worth another thread. */
  private static final long TERMS_IN_A_SHARE = 100_000;

  private static final int MOST_SHARES = 16;

  private final Detections data;
  private final Link link;
  private final Kernels kernels;
  private final Worker[] workers;

  SitewiseLikelihood(Detections data, Link link, Kernels kernels) {
    this.data = data;
    this.link = link;
    this.kernels = kernels;
    long shares = Math.min(data.species(), data.species() * data.terms() / TERMS_IN_A_SHARE);
    workers = new Worker[(int) Math.max(1, Math.min(MOST_SHARES, shares))];
    Arrays.setAll(workers, share -> new Worker());
  }

  @Override
  public void evaluate(Members list, int seen) {
    if (workers.length == 1) {
      evaluateShare(0, list, seen);
    } else {
      Blocks.forEach(workers.length, share -> evaluateShare(share, list, seen));
    }
  }

  private void evaluateShare(int share, Members list, int seen) {
    Worker worker = workers[share];
    for (int k = share; k < list.count(); k += workers.length) {
      list.get(k, worker.coefficients);
      list.logLikelihoods()[k] = worker.evaluate(k < seen ? k : data.neverSeen());
    }
  }

  private final class Worker {
    private final int detectionFirst = data.occupancy().columns().length;
    private final double[] coefficients =
        new double[detectionFirst + data.slots()[0].columns().length];
    private final double[] linear = new double[data.visited()];
    private final double[] lesser = new double[linear.length];
    private final double[] scratch = new double[linear.length];
    private final double[] products = new double[linear.length];
    private final SiteTerms logScale = new SiteTerms(data, data.occupancy(), link, kernels);

    double evaluate(int species) {
      return data.isPooled() || !multiplyChances(species)
          ? logScale.evaluate(species, coefficients, 0, detectionFirst)
          : kernels.vectors().sumOfLogs(products, products.length);
    }

    private boolean multiplyChances(int species) {
      VectorKernels vectors = kernels.vectors();
      MultispeciesKernels passes = kernels.multispecies();
      Arrays.fill(products, 1);
      for (int slot = 0; slot < data.slots().length; slot++) {
        Rows visits = data.slots()[slot];
        visits.predict(vectors, coefficients, detectionFirst, linear);
        passes.lesserChances(link, linear, lesser, scratch, visits.length());
        passes.timesChances(
            linear, lesser, data.outcomes(species)[slot], products, visits.length());
      }
      data.occupancy().predict(vectors, coefficients, 0, linear);
      passes.lesserChances(link, linear, lesser, scratch, linear.length);
      return passes.sumOutPresence(linear, lesser, data.blank(species), products, linear.length);
    }
  }
}
