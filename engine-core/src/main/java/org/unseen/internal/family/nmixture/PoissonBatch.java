package org.unseen.internal.family.nmixture;

import static org.unseen.internal.kernel.BatchKernels.HALF;
import static org.unseen.internal.kernel.BatchKernels.LANES;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.unseen.internal.closed.ClosedBatch;
import org.unseen.internal.kernel.BatchKernels;
import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.kernel.LaneSums;
import org.unseen.internal.random.Rng;
import org.unseen.internal.random.Variates;
import org.unseen.internal.sitewise.DistinctSites.SharedTerm;
import org.unseen.internal.sitewise.PreparedSurvey;

/**
 * The Poisson N-mixture's likelihood and total, for a batch of points. With r the mean number of a
 * site's animals never seen, over that at the origin, its factor is r to the largest count, times
 * the series of {@link BlockCounts} as a polynomial in r.
 */
final class PoissonBatch extends ClosedBatch {
  /** A series ends where its terms' shares fall below this at the origin. */
  private static final double NEGLIGIBLE = 1e-20;

  /**
   * One site's constants.
   *
   * @param shares of its series' terms at the origin
   * @param scale 1 over the mean number of animals missed there
   * @param seen the mean number seen there
   * @param load about how many different animals were counted
   */
  private record Constants(float[] shares, int largest, float scale, float seen, int load) {}

  private final Constants[] constants;
  private final BatchKernels.Thinned thinned =
      new BatchKernels.Thinned(new float[LANES], new float[LANES], new float[LANES]);
  private final float[] sums = new float[LANES];

  PoissonBatch(
      Kernels kernels,
      PreparedSurvey prepared,
      List<SharedTerm> terms,
      List<BlockCounts> series,
      double[] origin) {
    super(kernels, prepared, terms, origin);
    constants = new Constants[sites.length];
    for (int s = 0; s < sites.length; s++) {
      SharedTerm term = sites[s].term();
      double any = sites[s].centralAny();
      double missed = sites[s].centralLevel() / (1 + any);
      BlockCounts own = series.get(term.block().index());
      float[] shares = term.block().seen() ? shares(own, term.lane(), missed) : new float[] {1};
      int largest = (int) own.largest()[term.lane()];
      double load = largest;
      for (int k = 1; k < shares.length; k++) {
        load += k * (double) shares[k];
      }
      constants[s] =
          new Constants(shares, largest, (float) (1 / missed), (float) (missed * any), (int) load);
    }
  }

  /** A site whose series is not tabled gets NaN, which leaves every point to the exact density. */
  private static float[] shares(BlockCounts counts, int lane, double missed) {
    double[] terms = new double[counts.series().degrees()[lane / LaneSums.LANES] + 1];
    double power = 1;
    double sum = 0;
    int length = 0;
    while (length < terms.length) {
      terms[length] = counts.coefficient(lane, length) * power;
      if (terms[length] < NEGLIGIBLE * sum) {
        break;
      }
      sum += terms[length++];
      power *= missed * counts.series().scales()[lane];
    }
    float[] shares = new float[length];
    for (int k = 0; k < length; k++) {
      shares[k] = (float) (terms[k] / sum);
    }
    return shares;
  }

  @Override
  protected int load(int site) {
    return constants[site].load();
  }

  @Override
  protected void multiply(
      BatchKernels batches,
      int site,
      float[] means,
      float[] any,
      float[] product,
      @Nullable Rng rng) {
    Constants own = constants[site];
    int copies = sites[site].term().copies();
    batches.thin(means, any, (float) copies, own.scale(), own.seen(), thinned);
    if (own.largest() == 0) {
      return;
    }
    batches.polynomial(own.shares(), thinned.ratios(), sums);
    batches.multiplyByPower(sums, thinned.ratios(), own.largest(), product, spare);
    if (rng == null || own.shares().length == 1) {
      return;
    }
    if (copies >= MANY_COPIES * own.shares().length) {
      drawTogether(copies, own.shares(), rng);
      return;
    }
    for (int copy = 0; copy < copies; copy++) {
      batches.mirroredUniforms(rng.nextLong(), uniforms);
      batches.drawTerm(own.shares(), thinned.ratios(), sums, uniforms, counts, spare);
    }
  }

  /** A multinomial draw of how many of the sites reach each term. */
  private void drawTogether(int copies, float[] shares, Rng rng) {
    for (int i = 0; i < LANES; i++) {
      double rest = sums[i];
      double power = 1;
      int left = copies;
      for (int k = 0; k < shares.length - 1 && left > 0; k++) {
        double stay = shares[k] * power / rest;
        left -= stay >= 0 && stay < 1 ? Variates.binomial(rng, left, stay) : left;
        counts[i] += (float) left;
        rest -= shares[k] * power;
        power *= thinned.ratios()[i];
      }
    }
  }

  @Override
  protected void finish(double[] scores, double[] totals, @Nullable Rng rng) {
    for (int i = 0; i < LANES; i++) {
      scores[i] = Float.isFinite(thinned.seen()[i]) ? scores[i] - thinned.seen()[i] : Double.NaN;
    }
    for (int i = 0; rng != null && i < HALF; i++) {
      double uniform = rng.uniform();
      totals[i] += neverSeen(i, uniform, rng);
      totals[i + HALF] += neverSeen(i + HALF, 1 - uniform, rng);
    }
    Arrays.fill(thinned.seen(), 0);
    Arrays.fill(thinned.missed(), 0);
  }

  private int neverSeen(int lane, double uniform, Rng rng) {
    float mean = thinned.missed()[lane];
    return mean > 0 ? Variates.poisson(rng, mean, uniform) : 0;
  }
}
