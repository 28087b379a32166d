package org.unseen.internal.family.richness;

import static org.unseen.internal.family.richness.RichnessSpec.ALPHA_P;
import static org.unseen.internal.family.richness.RichnessSpec.ALPHA_PSI;
import static org.unseen.internal.family.richness.RichnessSpec.BETA_P;
import static org.unseen.internal.family.richness.RichnessSpec.BETA_PSI;
import static org.unseen.internal.family.richness.RisingRatios.WIDTH;
import static org.unseen.internal.kernel.BatchKernels.LANES;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.unseen.internal.augment.UnseenCount;
import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.kernel.VectorKernels;
import org.unseen.internal.math.Portable;
import org.unseen.internal.random.Rng;
import org.unseen.internal.sampler.BatchTarget;

/**
 * A {@link RichnessTarget} for batches of points, in double precision. Each of the {@link
 * JointTerms} is its share of its species' sum at the origin, times four {@link RisingRatios}. All
 * species read the same tables, so no term needs an exponential.
 */
final class RichnessBatch implements BatchTarget {
  /** Past this many visits in all, or terms of one species, the tables leave the cache. */
  private static final int MOST_ENTRIES = 4000;

  /** The species whose likelihoods are multiplied together for one logarithm. */
  private static final int SPECIES_TO_A_LOG = 8;

  private final RichnessSpec spec;
  private final Kernels kernels;
  private final JointTerms terms;
  private final double[] origin;
  private final int seen;
  private final RisingRatios occupied;
  private final RisingRatios empty;
  private final RisingRatios sites;
  private final RisingRatios detections;
  private final RisingRatios misses;
  private final RisingRatios visits;
  private final double[] shares;
  private final double centralMissed;
  private final double central;
  private final UnseenCount unseen;
  private final SpeciesRates rates;

  // Of the lanes in hand.
  private final double[][] shapes = new double[RichnessSpec.SHAPES.size()][WIDTH];
  private final double[] scores = new double[WIDTH];
  private final double[] product = new double[WIDTH];
  private final double[] work = new double[WIDTH];
  private final double[] limits = new double[WIDTH];

  /** One species' running sums, from 0. */
  private final double[][] sums;

  /** For each lane, the term drawn for each seen species, and then the number unseen. */
  private final int[][] drawn;

  private final double[] point = new double[shapes.length];
  private final double[] roots = new double[shapes.length];
  private final double[] own = new double[shapes.length];
  private @Nullable Rng stream;

  private RichnessBatch(RichnessSpec spec, Kernels kernels, JointTerms terms, double[] origin) {
    this.spec = spec;
    this.kernels = kernels;
    this.terms = terms;
    this.origin = origin;
    RichnessData data = spec.data();
    seen = data.seen();
    double logPrior = spec.logPrior(origin, roots, own);
    occupied = new RisingRatios(own[ALPHA_PSI], false, data.unseen().sites());
    empty = new RisingRatios(own[BETA_PSI], false, data.unseen().sites());
    sites = new RisingRatios(own[ALPHA_PSI] + own[BETA_PSI], true, data.unseen().sites());
    detections = new RisingRatios(own[ALPHA_P], false, data.totalVisits());
    misses = new RisingRatios(own[BETA_P], false, data.totalVisits());
    visits = new RisingRatios(own[ALPHA_P] + own[BETA_P], true, data.totalVisits());
    JointSums exact = new JointSums(data, terms, kernels);
    shares = exact.shares(own);
    centralMissed = Portable.exp(exact.logMissed());
    unseen = new UnseenCount(spec.bound(), spec.inclusion());
    central = logPrior + unseen.logSum(Math.min(1, centralMissed));
    rates = new SpeciesRates(spec, kernels);
    sums = new double[terms.longest() + 1][WIDTH];
    drawn = new int[LANES][seen + 1];
    // This asks the tables for every entry that will be read.
    for (int k = 0; k <= seen; k++) {
      sum(k);
    }
  }

  /** Null if the data are too large. */
  static BatchTarget.@Nullable Factory factory(
      RichnessSpec spec, Kernels kernels, JointTerms terms) {
    return Math.max(spec.data().totalVisits(), terms.longest()) > MOST_ENTRIES
        ? null
        : origin -> new RichnessBatch(spec, kernels, terms, origin);
  }

  @Override
  public void score(double[][] shifts, @Nullable Rng rng, double[] out) {
    stream = rng;
    for (int first = 0; first < LANES; first += WIDTH) {
      moveTo(shifts, first);
      addSeen(first, rng);
      sum(seen);
      for (int i = 0; i < WIDTH; i++) {
        out[first + i] =
            Double.isFinite(scores[i] + work[i])
                ? scores[i] + addUnseen(first + i, centralMissed * work[i], rng)
                : Double.NaN;
      }
    }
  }

  private void moveTo(double[][] shifts, int first) {
    for (int i = 0; i < WIDTH; i++) {
      for (int j = 0; j < point.length; j++) {
        point[j] = origin[j] + shifts[j][first + i];
      }
      scores[i] = spec.logPrior(point, roots, own) - central;
      for (int j = 0; j < point.length; j++) {
        shapes[j][i] = own[j];
      }
    }
    occupied.fill(shapes[ALPHA_PSI], scores);
    empty.fill(shapes[BETA_PSI], scores);
    kernels.vectors().add(shapes[ALPHA_PSI], shapes[BETA_PSI], work, WIDTH);
    sites.fill(work, scores);
    detections.fill(shapes[ALPHA_P], scores);
    misses.fill(shapes[BETA_P], scores);
    kernels.vectors().add(shapes[ALPHA_P], shapes[BETA_P], work, WIDTH);
    visits.fill(work, scores);
  }

  private void addSeen(int first, @Nullable Rng rng) {
    VectorKernels vectors = kernels.vectors();
    for (int from = 0; from < seen; from += SPECIES_TO_A_LOG) {
      Arrays.fill(product, 1);
      for (int k = from; k < Math.min(seen, from + SPECIES_TO_A_LOG); k++) {
        sum(k);
        vectors.multiply(product, work, product, WIDTH);
        if (rng != null) {
          draw(k, first, rng);
        }
      }
      vectors.log(product, work, WIDTH);
      vectors.add(scores, work, scores, WIDTH);
    }
  }

  /** Fills in a species' running sums, and as the work, its likelihood over that at the origin. */
  private void sum(int species) {
    Tally tally = spec.data().tally(species);
    int start = terms.starts()[species];
    int count = terms.starts()[species + 1] - start;
    for (int k = 0; k < count; k++) {
      int z = terms.occupied()[start + k];
      int v = terms.visits()[start + k];
      addTerm(
          sums[k],
          shares[start + k],
          occupied.entry(z),
          empty.entry(tally.sites() - z),
          misses.entry(v - tally.detections()),
          visits.entry(v),
          sums[k + 1]);
    }
    kernels.vectors().multiply(sums[count], detections.entry(tally.detections()), work, WIDTH);
    kernels.vectors().multiply(work, sites.entry(tally.sites()), work, WIDTH);
  }

  private static void addTerm(
      double[] before, double share, double[] a, double[] b, double[] c, double[] d, double[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = Math.fma(a[i] * b[i] * share, c[i] * d[i], before[i]);
    }
  }

  /** A term's number is that of the running sums below a uniform share of the last. */
  private void draw(int species, int first, Rng rng) {
    int start = terms.starts()[species];
    int count = terms.starts()[species + 1] - start;
    VectorKernels vectors = kernels.vectors();
    vectors.uniforms(rng.nextLong(), limits, WIDTH);
    vectors.multiply(limits, sums[count], limits, WIDTH);
    for (int i = 0; i < WIDTH; i++) {
      int term = 0;
      for (int left = count; left > 1; left -= left / 2) {
        term += sums[term + left / 2][i] < limits[i] ? left / 2 : 0;
      }
      drawn[first + i][species] = start + term;
    }
  }

  private double addUnseen(int lane, double missed, @Nullable Rng rng) {
    double logSum = unseen.logSum(Math.min(1, missed));
    if (rng != null) {
      unseen.keep();
      drawn[lane][seen] = unseen.draw(rng);
    }
    return logSum;
  }

  @Override
  public int rowLength() {
    return spec.firstP() + seen;
  }

  /** The species' rates are drawn only now, as a point that is refused needs none. */
  @Override
  public void record(int lane, double[] at, double[] row) {
    spec.logPrior(at, roots, own);
    for (int k = 0; k < seen; k++) {
      rates.occupied[k] = terms.occupied()[drawn[lane][k]];
      rates.visits[k] = terms.visits()[drawn[lane][k]];
    }
    rates.write(own, drawn[lane][seen], Objects.requireNonNull(stream), row);
  }
}
