package org.unseen;

import java.util.List;

/**
 * The test of one term of a composition model against the terms before it.
 *
 * @param term the term as the formula has it
 * @param df the coefficients that it adds, over all species
 * @param statistic twice the gain in log-likelihood, summed over species
 * @param p the resampling p-value
 * @param failedResamples those with a fit that did not converge, which count against the term
 * @param species each species' own test, in the data's order; empty with site effects
 */
public record TermTest(
    String term, int df, double statistic, double p, int failedResamples, List<Species> species) {
  /** Copies the list. */
  public TermTest {
    species = List.copyOf(species);
  }

  /**
   * One species' share of a test.
   *
   * @param name the species
   * @param statistic twice its gain in log-likelihood
   * @param p its p-value, adjusted by step-down for the number of species
   */
  public record Species(String name, double statistic, double p) {}
}
