package org.unseen.internal.closed;

import static org.unseen.internal.kernel.BatchKernels.LANES;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.unseen.internal.kernel.BatchKernels;
import org.unseen.internal.kernel.BatchKernels.CentredRow;
import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.random.Rng;
import org.unseen.internal.sampler.BatchTarget;
import org.unseen.internal.sitewise.Coordinates;
import org.unseen.internal.sitewise.DistinctSites.SharedTerm;
import org.unseen.internal.sitewise.PreparedSurvey;
import org.unseen.internal.sitewise.SiteBlock;

/**
 * Scores a batch of points of a model with one part for sites and logit detection, and draws its
 * total. The log-likelihood is a linear function, in double precision, plus the log of a product
 * over the distinct sites, in single. Each factor is 1 at the origin, so the product stays in range
 * for several sites at a time and needs one logarithm in all.
 */
public abstract class ClosedBatch implements BatchTarget {
  /** From this many equal sites on, their states are drawn together. */
  protected static final int MANY_COPIES = 64;

  /** The animals or visits whose factors can be multiplied together without leaving the range. */
  private static final int MOST_LOAD = 24;

  private static final double LN2 = 0.6931471805599453;

  /**
   * The sites that share one term.
   *
   * @param level their row of the part for sites
   * @param visits their rows of detection
   */
  protected record CentredSite(SharedTerm term, CentredRow[] level, CentredRow[] visits) {
    /** The odds of occupancy, or the mean abundance, at the origin. */
    public double centralLevel() {
      return CentredPart.centralOdds(level);
    }

    /** The odds of a detection on some visit, at the origin. */
    public double centralAny() {
      return CentredPart.centralOdds(visits);
    }
  }

  /** The latent states' contributions to the total, in each lane. */
  protected final float[] counts = new float[LANES];

  protected final float[] uniforms = new float[LANES];
  protected final float[] spare = new float[LANES];
  protected final CentredSite[] sites;

  private final Kernels kernels;
  private final Coordinates coordinates;
  private final double[] origin;
  private final Coordinates.Linear[] parts;
  private final CentredPart level;
  private final CentredPart detection;
  private final double[] slopes;
  private final double leastTotal;
  private final float[] product = new float[LANES];
  private final float[] single = new float[LANES];
  private final int[] exponents = new int[LANES];
  private final double[] work = new double[LANES];
  private final double[] totals = new double[LANES];

  protected ClosedBatch(
      Kernels kernels, PreparedSurvey prepared, List<SharedTerm> terms, double[] origin) {
    this.kernels = kernels;
    this.origin = origin;
    coordinates = prepared.coordinates();
    parts = coordinates.parts().toArray(new Coordinates.Linear[0]);
    leastTotal = prepared.outcomes().get(0).least();
    level = new CentredPart(prepared.regression().designs().get(0), origin);
    detection = new CentredPart(prepared.regression().designs().get(1), origin);
    slopes = new double[origin.length];

    sites = new CentredSite[terms.size()];
    for (int s = 0; s < sites.length; s++) {
      SharedTerm term = terms.get(s);
      SiteBlock block = term.block();
      sites[s] =
          new CentredSite(term, level.rows(block, term.lane()), detection.rows(block, term.lane()));
      for (int slot = term.lane(); slot < block.cells(); slot += block.length()) {
        detection.addSlopes(block, slot, term.copies() * block.counts()[slot], slopes);
      }
    }
  }

  /** Adds the linear predictor of a term's sites to the log-likelihood. */
  protected final void addLevel(SharedTerm term) {
    level.addSlopes(term.block(), term.lane(), term.copies(), slopes);
  }

  /** About how many times a change in a linear predictor enters the log of a site's factor. */
  protected abstract int load(int site);

  /**
   * Multiplies a product by the factor of one site of a term, and with a stream, adds the states of
   * all its sites to the counts.
   *
   * @param levels the odds of occupancy, or the mean abundance
   * @param any the odds of a detection on some visit
   */
  protected abstract void multiply(
      BatchKernels batches,
      int site,
      float[] levels,
      float[] any,
      float[] product,
      @Nullable Rng rng);

  /** Adds whatever else belongs to the scores, and with a stream, to the totals. */
  protected void finish(double[] scores, double[] totals, @Nullable Rng rng) {}

  @Override
  public final void score(double[][] shifts, @Nullable Rng rng, double[] out) {
    kernels.vectors().linearPredictor(shifts, slopes, 0, null, out, LANES);
    level.load(shifts, work, out);
    detection.load(shifts, work, out);
    Arrays.fill(product, 1);
    Arrays.fill(exponents, 0);
    Arrays.fill(counts, 0);
    int carried = 0;
    for (int s = 0; s < sites.length; s++) {
      carried = addTerm(s, carried, rng, out);
    }
    kernels.batches().rebase(product, exponents);
    addLogs(product, 1, out);
    addRest(shifts, out);
    finish(out, totals, rng);
  }

  /** Returns the load that the product carries afterwards. */
  private int addTerm(int s, int carried, @Nullable Rng rng, double[] out) {
    BatchKernels batches = kernels.batches();
    float[] levels = level.odds(batches, sites[s].level());
    float[] any = detection.odds(batches, sites[s].visits());
    int copies = sites[s].term().copies();
    int load = (int) Math.min(MOST_LOAD + 1, (long) copies * load(s));
    boolean byLogs = copies > 1 && load > MOST_LOAD;
    boolean full = !byLogs && load > 0 && carried + load > MOST_LOAD;
    if (full) {
      batches.rebase(product, exponents);
    }
    if (copies == 1 || load == 0) {
      multiply(batches, s, levels, any, product, rng);
    } else {
      Arrays.fill(single, 1);
      multiply(batches, s, levels, any, single, rng);
      if (byLogs) {
        addLogs(single, copies, out);
        return carried;
      }
      batches.multiplyByPower(single, single, copies - 1, product, spare);
    }
    return full ? load : carried + load;
  }

  private void addLogs(float[] factors, int times, double[] out) {
    for (int i = 0; i < LANES; i++) {
      work[i] =
          factors[i] >= Float.MIN_NORMAL && factors[i] <= Float.MAX_VALUE ? factors[i] : Double.NaN;
    }
    kernels.vectors().log(work, work, LANES);
    kernels.vectors().axpy(times, work, out, LANES);
  }

  private void addRest(double[][] shifts, double[] out) {
    for (Coordinates.Linear part : parts) {
      part.regression()
          .prior()
          .addLogKernels(
              kernels.vectors(), origin, part.design().first(), shifts, totals, work, out);
    }
    for (int i = 0; i < LANES; i++) {
      out[i] += LN2 * exponents[i];
      totals[i] = leastTotal + counts[i];
    }
  }

  @Override
  public final int rowLength() {
    return origin.length + 1;
  }

  @Override
  public final void record(int lane, double[] at, double[] row) {
    coordinates.toWritten(at, row);
    row[origin.length] = totals[lane];
  }
}
