package org.unseen.internal.composition.glm;

import java.util.Arrays;

/** One species' response and its fit. A fitter starts from the values here, and replaces them. */
public final class Regression {
  final double[] response;
  final double[] coefficients;
  double scale;
  double spread;
  double objective;
  double dispersion;
  double logLikelihood;
  boolean converged;

  /** An empty regression with room for any model of the basis. */
  public Regression(Basis basis) {
    response = new double[basis.sites()];
    coefficients = new double[basis.rank()];
  }

  /** Takes another's response and estimates, along with the scale that sets its floors. */
  public void startFrom(Regression other) {
    System.arraycopy(other.response, 0, response, 0, response.length);
    System.arraycopy(other.coefficients, 0, coefficients, 0, coefficients.length);
    scale = other.scale;
    spread = other.spread;
    dispersion = other.dispersion;
  }

  /** Starts from the same expected value at every site, but for the offset. */
  public void startLevel(Likelihood likelihood, double[] offset, double typicalValue) {
    scale = typicalValue;
    spread = likelihood.startingSpread(scale);
    Arrays.fill(coefficients, 0);
    coefficients[0] = likelihood.level(response, offset);
  }

  /** The response at each site, to be filled in by the caller. */
  public double[] response() {
    return response;
  }

  /** Coefficients of the orthogonal basis; those beyond the fitted model are 0. */
  public double[] coefficients() {
    return coefficients;
  }

  /** 1/size for the negative binomial, and otherwise the factor in the variance. */
  public double dispersion() {
    return dispersion;
  }

  /** The maximum, but for terms that depend on the data alone. */
  public double logLikelihood() {
    return logLikelihood;
  }

  /** The number of sites with a response: under a hurdle, those where the species is present. */
  int observations() {
    int count = 0;
    for (double y : response) {
      count += Double.isNaN(y) ? 0 : 1;
    }
    return count;
  }

  public boolean converged() {
    return converged && Double.isFinite(logLikelihood);
  }
}
