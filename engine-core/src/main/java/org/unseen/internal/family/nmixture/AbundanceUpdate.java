package org.unseen.internal.family.nmixture;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.unseen.internal.kernel.Inversion;
import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.kernel.VectorKernels;
import org.unseen.internal.random.Rng;
import org.unseen.internal.random.Variates;
import org.unseen.internal.sitewise.SiteBlock;

/** The N update: exact draws from an {@link AbundanceLaw}. A workspace for one thread. */
public final class AbundanceUpdate {
  /** Past this, a Poisson variate may not fit an int, and its skewness is below 1e-4. */
  private static final double LARGEST_EXACT_MEAN = 1e9;

  private final Kernels kernels;
  private final OutwardSum outward = new OutwardSum();
  private final double[] uniforms;
  private final double[] means;
  private final double[] starts;
  private final double[] steps;
  private final double[] zero;
  private final double[] drawn;

  /** A workspace for blocks of up to this length. */
  public AbundanceUpdate(Kernels kernels, int length) {
    this.kernels = kernels;
    uniforms = new double[length];
    means = new double[length];
    starts = new double[length];
    steps = new double[length];
    zero = new double[length];
    drawn = new double[length];
  }

  /** A Poisson variate of any mean. */
  static double poisson(Rng rng, double mean) {
    if (mean <= LARGEST_EXACT_MEAN) {
      return Variates.poisson(rng, mean);
    }
    return Math.rint(mean + Math.sqrt(Math.min(mean, Double.MAX_VALUE)) * rng.normal());
  }

  /**
   * Draws every site's N.
   *
   * @param occupied 0 or 1 for each site; null if all are occupied
   */
  public void draw(AbundanceLaw law, double @Nullable [] occupied, Rng rng, double[] abundance) {
    VectorKernels vectors = kernels.vectors();
    int n = law.block().length();
    double[] unseen = drawSeen(law, occupied, rng, abundance);
    vectors.add(abundance, law.counts().largest(), abundance, n);
    vectors.uniforms(rng.nextLong(), uniforms, n);
    if (law.inverseSize() == 0) {
      addPoisson(unseen, rng, abundance, n);
    } else {
      addNegativeBinomial(law, unseen, rng, abundance);
    }
  }

  /** Draws the sum of the sites' N. Under the Poisson, those never seen need only one variate. */
  double drawTotal(AbundanceLaw law, double @Nullable [] occupied, Rng rng) {
    VectorKernels vectors = kernels.vectors();
    SiteBlock block = law.block();
    if (law.inverseSize() > 0) {
      draw(law, occupied, rng, drawn);
      return vectors.sum(drawn, block.length());
    }
    double[] unseen = drawSeen(law, occupied, rng, drawn);
    double seen =
        block.seen() ? law.counts().totalLargest() + vectors.sum(drawn, block.length()) : 0;
    return seen + poisson(rng, vectors.sum(unseen, block.length()));
  }

  /** Draws the sum of N over so many occupied copies of one site. */
  double drawSum(AbundanceLaw law, int site, int copies, Rng rng) {
    if (!law.block().seen()) {
      return neverSeen(law, site, copies, 0, rng);
    }
    double largest = law.counts().largest()[site];
    if (!law.sumOutwards(site, outward)) {
      double seen = copies * largest + sumOfTerms(law, site, copies, rng);
      return seen + neverSeen(law, site, copies, seen, rng);
    }
    double seen = copies * largest;
    for (int copy = 0; copy < copies; copy++) {
      seen += outward.draw(rng);
    }
    return outward.drawsAbundance() ? seen : seen + neverSeen(law, site, copies, seen, rng);
  }

  /** A multinomial draw, as the sum over the terms of how many copies go past each. */
  private static double sumOfTerms(AbundanceLaw law, int site, int copies, Rng rng) {
    BlockCounts counts = law.counts();
    double rest = law.sums()[site];
    double product = 1;
    double total = 0;
    int left = copies;
    for (int k = 0; left > 0 && counts.coefficient(site, k + 1) > 0; k++) {
      double term = counts.coefficient(site, k) * product;
      left -= term < rest ? Variates.binomial(rng, left, term / rest) : left;
      total += left;
      rest -= term;
      product *= counts.series().scales()[site] * (law.start()[site] + k * law.step()[site]);
    }
    return total;
  }

  /** Negative binomials with one step add up to another, as Poissons do. */
  private static double neverSeen(AbundanceLaw law, int site, int copies, double seen, Rng rng) {
    if (law.inverseSize() == 0 || copies == 0) {
      return poisson(rng, copies * law.start()[site]);
    }
    return poisson(rng, law.step()[site] * Variates.gamma(rng, copies / law.inverseSize() + seen));
  }

  /** Draws each site's k, and returns the mean of the number still to be added. */
  private double[] drawSeen(AbundanceLaw law, double @Nullable [] occupied, Rng rng, double[] k) {
    VectorKernels vectors = kernels.vectors();
    int n = law.block().length();
    if (!law.block().seen()) {
      Arrays.fill(k, 0, n, 0);
      if (occupied == null) {
        return law.start();
      }
      vectors.multiply(law.start(), occupied, means, n);
      return means;
    }
    vectors.uniforms(rng.nextLong(), uniforms, n);
    kernels
        .series()
        .drawTerm(uniforms, law.counts().series(), law.start(), law.step(), law.sums(), k, n);
    if (law.inverseSize() == 0 && law.inRange()) {
      return law.start();
    }
    vectors.multiply(k, law.step(), means, n);
    vectors.add(means, law.start(), means, n);
    for (int i = 0; i < n && !law.inRange(); i++) {
      if (law.sumOutwards(i, outward)) {
        k[i] = outward.draw(rng);
        means[i] = outward.drawsAbundance() ? 0 : law.start()[i] + k[i] * law.step()[i];
      }
    }
    return means;
  }

  private void addPoisson(double[] unseen, Rng rng, double[] abundance, int n) {
    kernels.vectors().affine(-1, unseen, 0, zero, n);
    kernels.vectors().exp(zero, zero, n);
    if (kernels.series().addVariates(uniforms, unseen, AbundanceLaw.ZEROS, zero, abundance, n)) {
      return;
    }
    for (int i = 0; i < n; i++) {
      if (!Inversion.suits(unseen[i], 0)) {
        abundance[i] += poisson(rng, unseen[i]);
      }
    }
  }

  /** A site's size is the model's plus the animals seen there, and its mean is size times step. */
  private void addNegativeBinomial(AbundanceLaw law, double[] unseen, Rng rng, double[] abundance) {
    VectorKernels vectors = kernels.vectors();
    int n = law.block().length();
    double size = 1 / law.inverseSize();
    vectors.log1p(law.step(), zero, n);
    for (int i = 0; i < n; i++) {
      zero[i] = unseen[i] > 0 ? -(size + abundance[i]) * zero[i] : 0;
    }
    vectors.exp(zero, zero, n);
    vectors.affine(1, law.step(), 1, steps, n);
    vectors.divide(unseen, steps, starts, n);
    vectors.divide(law.step(), steps, steps, n);
    if (kernels.series().addVariates(uniforms, starts, steps, zero, abundance, n)) {
      return;
    }
    for (int i = 0; i < n; i++) {
      if (unseen[i] > 0 && !Inversion.suits(starts[i], steps[i])) {
        abundance[i] += poisson(rng, law.step()[i] * Variates.gamma(rng, size + abundance[i]));
      }
    }
  }
}
