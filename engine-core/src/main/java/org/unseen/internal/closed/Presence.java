package org.unseen.internal.closed;

import java.util.Arrays;
import java.util.List;
import org.unseen.Link;
import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.kernel.VectorKernels;
import org.unseen.internal.model.Part;
import org.unseen.internal.random.Rng;
import org.unseen.internal.random.Variates;
import org.unseen.internal.sitewise.SiteBlock;
import org.unseen.internal.sitewise.SiteLayout;

/**
 * Sums out whether each site of a block is occupied, on the log scale. It turns a likelihood g for
 * an occupied site into psi g + (1 - psi) [nothing seen]. A workspace for one thread.
 */
public final class Presence {
  private final Kernels kernels;
  private final Link link;
  private final Part[] inner;
  private final double[] logPresent;
  private final double[] logAbsent;
  private final double[] presentSlope;
  private final double[] absentSlope;
  private final double[] scratch;

  /** A workspace for these blocks, where g depends on the inner parts. */
  public Presence(Kernels kernels, Link link, List<SiteBlock> blocks, Part... inner) {
    this.kernels = kernels;
    this.link = link;
    this.inner = inner.clone();
    int sites = SiteLayout.capacity(blocks, Part.OCCUPANCY);
    logPresent = new double[sites];
    logAbsent = new double[sites];
    presentSlope = new double[sites];
    absentSlope = new double[sites];
    scratch = new double[sites];
  }

  /**
   * Replaces each site's log g by its log-likelihood.
   *
   * @param present filled with the chance that the site is occupied, given its data
   */
  public void sumOut(SiteBlock block, double[] linear, double[] logs, double[] present) {
    VectorKernels vectors = kernels.vectors();
    int n = block.length();
    applyLink(linear, n);
    vectors.add(logs, logPresent, logs, n);
    if (block.seen()) {
      Arrays.fill(present, 0, n, 1);
      return;
    }
    vectors.subtract(logs, logAbsent, scratch, n);
    vectors.softplus(scratch, logs, present, n);
    vectors.add(logs, logAbsent, logs, n);
  }

  /** Readies {@link #derive} without {@link #sumOut}, from finite odds under the logit link. */
  public void useOdds(double[] odds, int n) {
    VectorKernels vectors = kernels.vectors();
    vectors.affine(-1, odds, -1, absentSlope, n);
    vectors.divide(odds, absentSlope, absentSlope, n);
    vectors.affine(1, absentSlope, 1, presentSlope, n);
  }

  /** The log-likelihood of known states, each 0 or 1. */
  public double logChanceOf(SiteBlock block, double[] linear, double[] states) {
    VectorKernels vectors = kernels.vectors();
    applyLink(linear, block.length());
    vectors.subtract(logPresent, logAbsent, scratch, block.size());
    return vectors.sum(logAbsent, block.size()) + vectors.dot(scratch, states, block.size());
  }

  /** Draws the share of each site's copies that are occupied. The padding always is. */
  public static void drawShares(
      SiteBlock block, double[] present, int copies, Rng rng, double[] shares) {
    Arrays.fill(shares, 0, block.length(), 1);
    for (int i = 0; !block.seen() && i < block.size(); i++) {
      shares[i] = (double) Variates.binomial(rng, copies, Math.min(1, present[i])) / copies;
    }
  }

  /** Fills in log psi, log(1 - psi) and their derivatives. */
  private void applyLink(double[] linear, int n) {
    VectorKernels vectors = kernels.vectors();
    if (link == Link.LOGIT) {
      vectors.softplus(linear, logAbsent, absentSlope, n);
      vectors.subtract(linear, logAbsent, logPresent, n);
      vectors.affine(-1, logAbsent, 0, logAbsent, n);
      vectors.affine(-1, absentSlope, 1, presentSlope, n);
    } else {
      vectors.logNormalCdf(linear, logPresent, presentSlope, n);
      vectors.affine(-1, linear, 0, scratch, n);
      vectors.logNormalCdf(scratch, logAbsent, absentSlope, n);
    }
    vectors.affine(-1, absentSlope, 0, absentSlope, n);
  }

  /**
   * After {@link #sumOut} into {@code terms.present()}, turns the derivatives of log g into those
   * of the log-likelihood, and adds those by occupancy (Louis 1982).
   */
  public void derive(SiteBlock block, double[] linear, SiteDerivatives terms, boolean second) {
    VectorKernels vectors = kernels.vectors();
    int n = block.length();
    double[] present = terms.present();
    double[] gap = scratch;
    vectors.subtract(presentSlope, absentSlope, gap, n);
    if (second) {
      curvatures(n, linear, terms, gap);
    }
    double[] score = terms.score(Part.OCCUPANCY);
    vectors.multiply(gap, present, score, n);
    vectors.add(score, absentSlope, score, n);
    for (Part part : inner) {
      vectors.multiply(terms.score(part), present, terms.score(part), n);
    }
    vectors.multiply(terms.sizeScore(), present, terms.sizeScore(), n);
  }

  private void curvatures(int n, double[] linear, SiteDerivatives terms, double[] gap) {
    double[] present = terms.present();
    double[] own = terms.curvature(Part.OCCUPANCY, Part.OCCUPANCY);
    for (int i = 0; i < n; i++) {
      double up = presentSlope[i];
      double down = absentSlope[i];
      double known =
          link == Link.LOGIT
              ? -up * down
              : present[i] * up * (up + linear[i]) + (1 - present[i]) * down * (down + linear[i]);
      own[i] = known - present[i] * (1 - present[i]) * gap[i] * gap[i];
    }
    for (int a = 0; a < inner.length; a++) {
      double[] score = terms.score(inner[a]);
      double[] mixed = terms.curvature(inner[a], Part.OCCUPANCY);
      for (int i = 0; i < n; i++) {
        mixed[i] = -present[i] * (1 - present[i]) * gap[i] * score[i];
      }
      for (int b = 0; b <= a; b++) {
        double[] other = terms.score(inner[b]);
        double[] curvature = terms.curvature(inner[a], inner[b]);
        for (int i = 0; i < n; i++) {
          curvature[i] = present[i] * (curvature[i] - (1 - present[i]) * score[i] * other[i]);
        }
      }
    }
  }
}
