package org.unseen;

/**
 * One parameter's posterior and its convergence diagnostics. What does not exist, such as the R-hat
 * of a constant, is NaN.
 *
 * @param mean the posterior mean
 * @param sd the posterior standard deviation
 * @param lower the 2.5% quantile
 * @param median the 50% quantile
 * @param upper the 97.5% quantile
 * @param mcse the Monte Carlo standard error of the mean
 * @param rhat the rank-normalised split R-hat
 * @param essBulk the effective sample size in the bulk
 * @param essTail the effective sample size in the tails
 */
public record PosteriorSummary(
    double mean,
    double sd,
    double lower,
    double median,
    double upper,
    double mcse,
    double rhat,
    double essBulk,
    double essTail) {}
