package org.unseen;

/**
 * A prediction with its 95% interval. What does not exist is NaN.
 *
 * @param estimate the posterior mean, or the value at the maximum of the likelihood
 * @param lower the lower end of the interval
 * @param upper the upper end of the interval
 */
public record Interval(double estimate, double lower, double upper) {}
