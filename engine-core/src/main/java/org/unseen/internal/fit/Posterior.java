package org.unseen.internal.fit;

import java.util.Map;
import org.unseen.PosteriorSummary;
import org.unseen.internal.sampler.ChainReport;
import org.unseen.internal.sampler.Draws;

/**
 * The result of a Bayesian method.
 *
 * @param draws the draws of every parameter, in the model's order
 * @param report how the chains fared
 * @param summaries by name, in the same order, leaving out spline coefficients, and then the
 *     derived quantities
 * @param converged whether the diagnostics raised no doubt
 */
public record Posterior(
    Draws draws, ChainReport report, Map<String, PosteriorSummary> summaries, boolean converged) {}
