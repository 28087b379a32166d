package org.unseen.internal.sitewise;

import java.util.Arrays;
import org.unseen.Link;
import org.unseen.internal.kernel.VectorKernels;

/**
 * The chances of an event and of its opposite at each lane of a block, both accurate when small.
 */
public final class Chances {
  /** Keeps a probit's far tail from 0, by which a backward pass would divide. */
  private static final double LEAST = 1e-290;

  public final double[] yes;
  public final double[] no;

  /** The derivative of log yes by the linear predictor. */
  public final double[] rise;

  /** Minus that of log no. */
  public final double[] fall;

  private final Link link;
  private final double[] scratch;

  public Chances(Link link, int sites) {
    this.link = link;
    yes = new double[sites];
    no = new double[sites];
    rise = link == Link.LOGIT ? no : new double[sites];
    fall = link == Link.LOGIT ? yes : new double[sites];
    scratch = new double[sites];
  }

  /** Takes n values of a linear predictor, from a position on. */
  public void set(VectorKernels vectors, double[] linear, int from, int n) {
    System.arraycopy(linear, from, scratch, 0, n);
    if (link == Link.LOGIT) {
      vectors.exp(scratch, yes, n);
      vectors.affine(1, yes, 1, scratch, n);
      Arrays.fill(no, 0, n, 1);
      vectors.divide(no, scratch, no, n);
      vectors.multiply(yes, no, yes, n);
      return;
    }
    probit(vectors, yes, rise, n);
    vectors.affine(-1, scratch, 0, scratch, n);
    probit(vectors, no, fall, n);
  }

  /** Minus the second derivative of log yes and of log no, weighted, at one lane. */
  public double curvature(int lane, double linear, double ofYes, double ofNo) {
    return link == Link.LOGIT
        ? (ofYes + ofNo) * yes[lane] * no[lane]
        : ofYes * rise[lane] * (rise[lane] + linear) + ofNo * fall[lane] * (fall[lane] - linear);
  }

  private void probit(VectorKernels vectors, double[] chance, double[] slope, int n) {
    vectors.logNormalCdf(scratch, chance, slope, n);
    vectors.exp(chance, chance, n);
    vectors.affine(1, chance, LEAST, chance, n);
  }
}
