package org.unseen.internal.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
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
 * @param plateau null unless the search settled at a maximum that is level in some direction
 * @param effects the errors of any group effects, which the covariance and the plateau's matrices
 *     leave out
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
    List<String> warnings,
    @Nullable Plateau plateau,
    EffectErrors effects) {

  /** The same fit with more warnings. */
  public Optimum withWarnings(List<String> more) {
    List<String> all = new ArrayList<>(warnings);
    all.addAll(more);
    return new Optimum(
        estimates,
        point,
        covariance,
        logLikelihood,
        degreesOfFreedom,
        sampleSize,
        logMarginalLikelihood,
        smooths,
        converged,
        all,
        plateau,
        effects);
  }

  /** The same fit with other estimates. */
  public Optimum withEstimates(List<Estimate> others) {
    return new Optimum(
        others,
        point,
        covariance,
        logLikelihood,
        degreesOfFreedom,
        sampleSize,
        logMarginalLikelihood,
        smooths,
        converged,
        warnings,
        plateau,
        effects);
  }

  /** The same fit, counted as having so many parameters and observations. */
  public Optimum withSizes(double parameters, int observations) {
    return new Optimum(
        estimates,
        point,
        covariance,
        logLikelihood,
        parameters,
        observations,
        logMarginalLikelihood,
        smooths,
        converged,
        warnings,
        plateau,
        effects);
  }

  public double aic() {
    return -2 * logLikelihood + 2 * degreesOfFreedom;
  }

  public double bic() {
    return -2 * logLikelihood + degreesOfFreedom * StrictMath.log(sampleSize);
  }
}
