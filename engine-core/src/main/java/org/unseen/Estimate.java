package org.unseen;

/**
 * A point estimate with its uncertainty. What does not exist, such as an estimate at infinity, is
 * NaN.
 *
 * @param estimate the point estimate
 * @param se its standard error
 * @param lower the lower end of its interval
 * @param upper the upper end of its interval
 */
public record Estimate(double estimate, double se, double lower, double upper) {}
