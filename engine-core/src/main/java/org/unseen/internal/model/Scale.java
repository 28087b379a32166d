package org.unseen.internal.model;

import org.unseen.Link;
import org.unseen.internal.kernel.VectorKernels;
import org.unseen.internal.math.Portable;
import org.unseen.internal.math.Special;

/** The scale on which a quantity is linear. */
public enum Scale {
  IDENTITY,
  LOG,
  LOGIT,
  PROBIT;

  public static Scale of(Link link) {
    return link == Link.LOGIT ? LOGIT : PROBIT;
  }

  /** The quantity whose value on this scale is {@code linear}. */
  public double natural(double linear) {
    return switch (this) {
      case IDENTITY -> linear;
      case LOG -> Portable.exp(linear);
      case LOGIT -> Portable.logistic(linear);
      case PROBIT -> Special.normalCdf(linear);
    };
  }

  /** The inverse of {@link #natural}. */
  public double linear(double natural) {
    return switch (this) {
      case IDENTITY -> natural;
      case LOG -> Portable.log(natural);
      case LOGIT -> Portable.logit(natural);
      case PROBIT -> Special.normalQuantile(natural);
    };
  }

  /** Replaces the first n values on this scale by their quantities. */
  public void toNatural(double[] values, int n, VectorKernels vectors) {
    switch (this) {
      case LOG -> vectors.exp(values, values, n);
      case LOGIT -> vectors.logistic(values, values, n);
      default -> {
        for (int i = 0; i < n; i++) {
          values[i] = natural(values[i]);
        }
      }
    }
  }

  /** The derivative of {@link #natural}. */
  public double slope(double linear) {
    return switch (this) {
      case IDENTITY -> 1;
      case LOG -> Portable.exp(linear);
      case LOGIT -> Portable.logistic(linear) * Portable.logistic(-linear);
      case PROBIT -> Portable.exp(-0.5 * linear * linear) / Math.sqrt(2 * Math.PI);
    };
  }
}
