package org.unseen.internal.closed;

import java.util.Arrays;
import java.util.List;
import org.unseen.Link;
import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.kernel.VectorKernels;
import org.unseen.internal.math.Portable;
import org.unseen.internal.model.Part;
import org.unseen.internal.sitewise.SiteBlock;
import org.unseen.internal.sitewise.SiteLayout;

/**
 * Folds the visits of a block into one number for each site. A workspace for one thread, whose
 * methods speak of the block last passed to {@link #evaluate}.
 *
 * <p>Given n animals, or n = 1 for presence, the log-likelihood of a site's visits is {@link
 * #detected} + n {@link #logMissed}, apart from binomial coefficients.
 */
public final class Detection {
  private final Kernels kernels;
  private final Link link;
  private final double[] missed;
  private final double[] caught;
  private final double[] logMissed;

  /** The odds under the logit link, and the derivative of each visit's log chance under probit. */
  private final double[] oddsOrSlopes;

  private double[] signed = new double[0];
  private double[] logChances = new double[0];
  private boolean inLogs;

  public Detection(Kernels kernels, Link link, List<SiteBlock> blocks) {
    this.kernels = kernels;
    this.link = link;
    int sites = SiteLayout.capacity(blocks, Part.OCCUPANCY);
    missed = new double[sites];
    caught = new double[sites];
    logMissed = new double[sites];
    oddsOrSlopes = new double[SiteLayout.capacity(blocks, Part.DETECTION)];
  }

  /**
   * Works through a block's visits, given their linear predictors.
   *
   * @return whether products of odds served, so that {@link #missed} has not underflowed
   */
  public boolean evaluate(SiteBlock block, double[] linear) {
    inLogs = link == Link.PROBIT;
    if (inLogs) {
      sumProbits(block, linear);
      return false;
    }
    kernels.vectors().exp(linear, oddsOrSlopes, block.cells());
    inLogs =
        !kernels
            .detection()
            .missChances(oddsOrSlopes, block.visits(), missed, caught, block.length());
    if (inLogs) {
      sumLogits(block, linear);
    }
    return !inLogs;
  }

  private void sumLogits(SiteBlock block, double[] linear) {
    int n = block.length();
    for (int i = 0; i < n; i++) {
      logMissed[i] = 0;
      for (int at = i; at < block.cells(); at += n) {
        logMissed[i] -= Portable.softplus(linear[at]);
      }
      missed[i] = Portable.exp(logMissed[i]);
      caught[i] = -Portable.expm1(logMissed[i]);
    }
  }

  private void sumProbits(SiteBlock block, double[] linear) {
    if (signed.length == 0) {
      signed = new double[oddsOrSlopes.length];
      logChances = new double[oddsOrSlopes.length];
    }
    VectorKernels vectors = kernels.vectors();
    vectors.affine(2, block.counts(), -1, signed, block.cells());
    vectors.multiply(signed, linear, signed, block.cells());
    vectors.logNormalCdf(signed, logChances, oddsOrSlopes, block.cells());
    int n = block.length();
    Arrays.fill(logMissed, 0, n, 0);
    for (int at = 0; at < block.cells(); at += n) {
      for (int i = 0; i < n; i++) {
        logMissed[i] += logChances[at + i];
      }
    }
  }

  /** The chance that one animal is missed on every visit, under the logit link. */
  public double[] missed() {
    return missed;
  }

  /** One less {@link #missed}. */
  public double[] caught() {
    return caught;
  }

  /**
   * The log of {@link #missed}. The probit link has no linear term to split off, so there this is
   * the log chance of the site's whole history.
   */
  public double[] logMissed(SiteBlock block) {
    if (!inLogs) {
      kernels.vectors().log(missed, logMissed, block.length());
    }
    return logMissed;
  }

  /** The sum over the block of each count times its log odds; 0 under the probit link. */
  public double detected(SiteBlock block, double[] linear) {
    boolean none = link == Link.PROBIT || !block.seen();
    return none ? 0 : kernels.vectors().dot(block.counts(), linear, block.cells());
  }

  /** Adds each site's share of {@link #detected}. */
  public void addDetected(SiteBlock block, double[] linear, double[] bySite) {
    if (link == Link.PROBIT || !block.seen()) {
      return;
    }
    for (int at = 0; at < block.cells(); at += block.length()) {
      for (int i = 0; i < block.length(); i++) {
        bySite[i] += block.counts()[at + i] * linear[at + i];
      }
    }
  }

  /** Fills in the visits' terms from the sites' scores for detection. */
  public void derive(SiteBlock block, double[] linear, SiteDerivatives terms, boolean second) {
    VectorKernels vectors = kernels.vectors();
    int cells = block.cells();
    double[] slope = terms.visitSlope();
    double[] score = terms.visitScore();
    if (link == Link.PROBIT) {
      vectors.affine(2, block.counts(), -1, slope, cells);
      vectors.multiply(slope, oddsOrSlopes, slope, cells);
    } else if (inLogs) {
      vectors.logistic(linear, slope, cells);
      vectors.affine(-1, slope, 0, slope, cells);
    } else {
      vectors.affine(-1, oddsOrSlopes, -1, slope, cells);
      vectors.divide(oddsOrSlopes, slope, slope, cells);
    }
    for (int at = 0; at < cells; at += block.length()) {
      System.arraycopy(terms.score(Part.DETECTION), 0, score, at, block.length());
    }
    vectors.multiply(score, slope, score, cells);
    if (second) {
      double[] curvature = terms.visitCurvature();
      if (link == Link.PROBIT) {
        vectors.add(slope, linear, curvature, cells);
      } else {
        vectors.affine(-1, slope, -1, curvature, cells);
      }
      vectors.multiply(curvature, score, curvature, cells);
    }
    if (link == Link.LOGIT && block.seen()) {
      vectors.add(score, block.counts(), score, cells);
    }
  }

  /** The log-likelihood of the visits, but for binomial coefficients, given each site's animals. */
  public double logChanceOf(SiteBlock block, double[] linear, double[] animals) {
    evaluate(block, linear);
    return detected(block, linear)
        + kernels.vectors().dot(animals, logMissed(block), block.length());
  }
}
