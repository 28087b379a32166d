package org.unseen.internal.family.community;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.sampler.Blocks;

/** Likelihoods one species at a time. On large data the species are shared among idle threads. */
final class SitewiseLikelihood implements SpeciesLikelihood {
  /** About a fifth of a millisecond of work: enough to be worth another thread. */
  private static final long TERMS_IN_A_SHARE = 100_000;

  private static final int MOST_SHARES = 16;

  private final int neverSeen;
  private final SiteProducts[] workers;
  private final double[][] coefficients;

  SitewiseLikelihood(CommunityData data, Kernels kernels) {
    neverSeen = data.detections().neverSeen();
    long shares = Math.min(data.detections().species(), data.terms() / TERMS_IN_A_SHARE);
    workers = new SiteProducts[(int) Math.max(1, Math.min(MOST_SHARES, shares))];
    Arrays.setAll(workers, share -> new SiteProducts(data.detections(), data.link(), kernels));
    coefficients = new double[workers.length][data.size()];
  }

  @Override
  public void evaluate(Members list, int seen) {
    if (workers.length == 1) {
      evaluateShare(0, list, seen);
    } else {
      Blocks.forEach(workers.length, share -> evaluateShare(share, list, seen));
    }
  }

  @Override
  public double evaluate(int species, double[] own) {
    return workers[0].logLikelihood(species, own);
  }

  @Override
  public double meanOccupancy(double[] own) {
    return workers[0].meanOccupancy(own);
  }

  @Override
  public void useSingle(@Nullable SingleSurvey survey) {
    for (SiteProducts worker : workers) {
      worker.useSingle(survey);
    }
  }

  private void evaluateShare(int share, Members list, int seen) {
    for (int k = share; k < list.count(); k += workers.length) {
      list.get(k, coefficients[share]);
      list.logLikelihoods()[k] =
          workers[share].logLikelihood(k < seen ? k : neverSeen, coefficients[share]);
    }
  }
}
