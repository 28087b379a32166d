package org.unseen.internal.family.richness;

import static org.unseen.internal.family.richness.RichnessSpec.ALPHA_P;
import static org.unseen.internal.family.richness.RichnessSpec.ALPHA_PSI;
import static org.unseen.internal.family.richness.RichnessSpec.BETA_P;
import static org.unseen.internal.family.richness.RichnessSpec.BETA_PSI;

import java.util.Arrays;
import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.kernel.LaneSums;
import org.unseen.internal.kernel.RichnessKernels.Ladder;
import org.unseen.internal.kernel.RisingProduct;
import org.unseen.internal.math.Portable;
import org.unseen.internal.random.Rng;

/**
 * The sums when every site had the same number of visits. Each term is then a rational multiple of
 * the one before, so a sum needs no logarithm or exponential for each term. Species lie in lanes,
 * the rarest first, with a species that was never seen in lane 0.
 */
final class EqualVisitSums implements OccupiedSums {
  /** Past this many visits, a term's product over them costs more than an exponential. */
  private static final int MOST_VISITS = 128;

  /** The products over J visits span a factor of sites^J, which must fit well within a double. */
  private static final double WIDEST_LOG_RANGE = 600;

  private static final long MOST_CELLS = 20_000_000;
  private static final int ROWS_BETWEEN_CHECKS = 24;
  private static final double LARGE = 0x1p300;
  private static final double LOG_LARGE = Portable.log(LARGE);

  private final RichnessData data;
  private final Kernels kernels;
  private final int sites;
  private final int width;
  private final int[] species;
  private final Ladder ladder;
  private final FirstTerms firstTerms;
  private final double[] limits;
  private final double[] counts;
  private double[][] sums;
  private double[][] kept;
  private double logSeen;
  private double logMissed;

  EqualVisitSums(RichnessData data, Kernels kernels) {
    this.data = data;
    this.kernels = kernels;
    sites = data.unseen().sites();
    species = rarestFirst(data);
    width = LaneSums.padded(species.length);
    double[] seenAt = new double[width];
    double[] detections = new double[width];
    Arrays.fill(seenAt, sites);
    for (int lane = 0; lane < species.length; lane++) {
      seenAt[lane] = data.tally(species[lane]).seenAt();
      detections[lane] = data.tally(species[lane]).detections();
    }
    ladder =
        new Ladder(
            new RisingProduct(data.equalVisits()),
            seenAt,
            detections,
            new double[sites],
            new double[width]);
    firstTerms = new FirstTerms(data, kernels);
    limits = new double[width];
    counts = new double[width];
    sums = new double[sites + 1][width];
    kept = new double[sites + 1][width];
  }

  static boolean suits(RichnessData data) {
    int visits = data.equalVisits();
    return visits > 0
        && visits <= MOST_VISITS
        && visits * Portable.log(data.unseen().sites()) <= WIDEST_LOG_RANGE
        && (data.seen() + 1L) * data.unseen().sites() <= MOST_CELLS;
  }

  private static int[] rarestFirst(RichnessData data) {
    long[] keys = new long[data.seen() + 1];
    for (int k = 0; k < keys.length; k++) {
      keys[k] = ((long) data.tally(k).seenAt() << Integer.SIZE) | k;
    }
    Arrays.sort(keys);
    int[] order = new int[keys.length];
    for (int lane = 0; lane < order.length; lane++) {
      order[lane] = (int) keys[lane];
    }
    return order;
  }

  @Override
  public double evaluate(double[] shapes) {
    firstTerms.evaluate(shapes);
    logSeen = firstTerms.logSeen();
    logMissed = firstTerms.logUnseen();
    fillSharedFactors(shapes);
    sums[0][0] = 1;
    ladder.terms()[0] = 1;
    for (int from = 0; from < sites; from += ROWS_BETWEEN_CHECKS) {
      if (from > 0) {
        shrinkLargeSums(from);
      }
      kernels
          .richness()
          .climb(ladder, shapes[BETA_P], sums, from, Math.min(sites, from + ROWS_BETWEEN_CHECKS));
    }
    double logUnseenSum = Portable.log(sums[sites][0]);
    logMissed += logUnseenSum;
    // The padding's lanes have sums of 1.
    return logSeen + (kernels.vectors().sumOfLogs(sums[sites], width) - logUnseenSum);
  }

  private void fillSharedFactors(double[] shapes) {
    RisingProduct product = ladder.visits();
    double visits = product.count();
    double both = shapes[ALPHA_P] + shapes[BETA_P];
    product.rescale(1 / Math.sqrt((both + visits) * (both + sites * visits)));
    for (int z = 0; z < sites; z++) {
      double divisor = (shapes[BETA_PSI] + (sites - z - 1)) * product.from(both + z * visits);
      ladder.factors()[z] = (sites - z) * (shapes[ALPHA_PSI] + z) / divisor;
    }
  }

  /** With hundreds of sites, the largest term can be more than 1e308 times the first. */
  private void shrinkLargeSums(int row) {
    for (int lane = 0; lane < species.length; lane++) {
      while (sums[row][lane] > LARGE && Double.isFinite(sums[row][lane])) {
        ladder.terms()[lane] /= LARGE;
        for (int z = row; z >= 0 && sums[z][lane] > 0; z--) {
          sums[z][lane] /= LARGE;
        }
        if (lane == 0) {
          logMissed += LOG_LARGE;
        } else {
          logSeen += LOG_LARGE;
        }
      }
    }
  }

  @Override
  public double logMissed() {
    return logMissed;
  }

  @Override
  public void addTerms(ShapeScore score, double unseen) {
    for (int lane = 0; lane < species.length; lane++) {
      Tally tally = data.tally(species[lane]);
      double share = (lane == 0 ? unseen : 1) / sums[sites][lane];
      double below = 0;
      for (int z = tally.seenAt(); z <= sites; z++) {
        double sum = sums[z][lane];
        score.add(share * (sum - below), tally, z, z * ladder.visits().count());
        below = sum;
      }
    }
  }

  @Override
  public void keep() {
    double[][] spare = kept;
    kept = sums;
    sums = spare;
  }

  @Override
  public void draw(Rng rng, double[] occupied, double[] visits) {
    kernels.vectors().uniforms(rng.nextLong(), limits, width);
    kernels.vectors().multiply(limits, kept[sites], limits, width);
    kernels.richness().countBelow(kept, limits, counts, width);
    for (int lane = 1; lane < species.length; lane++) {
      occupied[species[lane]] = counts[lane];
      visits[species[lane]] = counts[lane] * ladder.visits().count();
    }
  }
}
