package org.unseen;

/**
 * One of the comparisons that make up a check of fit. They show where a poor fit lies: the test
 * itself is {@link GoodnessOfFit#p}, which allows for there being several.
 *
 * @param name its key, such as "heterogeneity" or "visits"
 * @param title what is compared, in words
 * @param p the share of simulated data sets that fit at least as badly in this respect
 */
public record AspectOfFit(String name, String title, double p) {}
