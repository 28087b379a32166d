package org.unseen.internal.family.occupancy;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.unseen.internal.closed.ClosedBatch;
import org.unseen.internal.kernel.BatchKernels;
import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.random.Rng;
import org.unseen.internal.random.Variates;
import org.unseen.internal.sitewise.DistinctSites.SharedTerm;
import org.unseen.internal.sitewise.PreparedSurvey;

/** The logit occupancy likelihood, and the number of sites occupied, for a batch of points. */
final class OccupancyBatch extends ClosedBatch {
  /** The log of a site's factor moves with two probabilities, whatever its visits. */
  private static final int LEAST_LOAD = 2;

  private final float[] scales;
  private final int[] loads;

  OccupancyBatch(
      Kernels kernels, PreparedSurvey prepared, List<SharedTerm> terms, double[] origin) {
    super(kernels, prepared, terms, origin);
    scales = new float[sites.length];
    loads = new int[sites.length];
    for (int s = 0; s < sites.length; s++) {
      double odds = sites[s].centralLevel();
      double any = sites[s].centralAny();
      SharedTerm term = sites[s].term();
      boolean seen = term.block().seen();
      scales[s] = (float) ((1 + odds) * (1 + any) / (seen ? 1 : 1 + odds + any));
      loads[s] = seen ? Math.max(LEAST_LOAD, term.block().visits() / 2) : 1;
      if (seen) {
        addLevel(term);
      }
    }
  }

  @Override
  protected int load(int site) {
    return loads[site];
  }

  @Override
  protected void multiply(
      BatchKernels batches,
      int site,
      float[] odds,
      float[] any,
      float[] product,
      @Nullable Rng rng) {
    SharedTerm term = sites[site].term();
    batches.occupancy(odds, any, term.block().seen() ? 0 : 1, scales[site], product);
    if (rng == null || term.block().seen()) {
      return;
    }
    if (term.copies() >= MANY_COPIES) {
      drawTogether(term.copies(), odds, any, rng);
      return;
    }
    for (int copy = 0; copy < term.copies(); copy++) {
      batches.mirroredUniforms(rng.nextLong(), uniforms);
      batches.drawPresence(odds, any, uniforms, counts);
    }
  }

  private void drawTogether(int copies, float[] odds, float[] any, Rng rng) {
    for (int i = 0; i < counts.length; i++) {
      double chance = odds[i] / (1.0 + odds[i] + any[i]);
      counts[i] += chance > 0 ? (float) Variates.binomial(rng, copies, chance) : 0;
    }
  }
}
