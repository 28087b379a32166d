package org.unseen.internal.regression;

import org.unseen.Link;
import org.unseen.internal.prior.Prior;

/**
 * The default prior of a linear predictor, whatever columns make it up.
 *
 * @param level the normal prior of its mean over the rows in use, offset included
 * @param variation the scale of its standard deviation over those rows
 */
public record DefaultPriors(Prior level, double variation) {
  /** The level makes a probability uniform, or nearly so. */
  public static final DefaultPriors LOGIT = new DefaultPriors(Prior.normal(0, 1.75), 1.25);

  public static final DefaultPriors PROBIT = new DefaultPriors(Prior.normal(0, 1), 0.75);
  public static final DefaultPriors LOG = new DefaultPriors(Prior.normal(0, 4), 1);

  public static DefaultPriors of(Link link) {
    return link == Link.LOGIT ? LOGIT : PROBIT;
  }
}
