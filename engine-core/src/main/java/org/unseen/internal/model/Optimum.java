package org.unseen.internal.model;

import java.util.List;
import java.util.Map;
import org.unseen.Estimate;

/**
 * The result of a likelihood method.
 *
 * @param estimates one for each parameter, with 95% intervals and NaN where there is no number
 * @param point the parameters where the search stopped, finite even if an estimate does not exist
 * @param covariance of the parameters as reported, row-major, NaN where it does not exist
 * @param logLikelihood with all its constants
 * @param degreesOfFreedom the number of parameters, or the effective number with smooths
 * @param sampleSize the number of sites or animals, for BIC
 * @param logMarginalLikelihood the Laplace approximation under the default priors, or NaN
 * @param smooths the effective degrees of freedom of each smooth, by its part and term
 * @param converged false if the search did not settle or an estimate does not exist
 * @param warnings what the user should know, in plain words
 */
public record Optimum(
    List<Estimate> estimates,
    double[] point,
    double[] covariance,
    double logLikelihood,
    double degreesOfFreedom,
    int sampleSize,
    double logMarginalLikelihood,
    Map<String, Double> smooths,
    boolean converged,
    List<String> warnings) {

  public double aic() {
    return -2 * logLikelihood + 2 * degreesOfFreedom;
  }

  public double bic() {
    return -2 * logLikelihood + degreesOfFreedom * StrictMath.log(sampleSize);
  }
}
