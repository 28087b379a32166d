package org.unseen;

/**
 * A figure found by simulation. What does not apply is NaN.
 *
 * @param value the figure
 * @param mcse its Monte Carlo standard error
 */
public record MonteCarlo(double value, double mcse) {}
