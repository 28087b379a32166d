package org.unseen.internal.model;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.unseen.InputException;
import org.unseen.internal.data.Dataset;
import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.optimise.LogDensity;
import org.unseen.internal.peer.Peer;
import org.unseen.internal.peer.PeerProgram;
import org.unseen.internal.sampler.BatchTarget;
import org.unseen.internal.sampler.Draws;
import org.unseen.internal.sampler.Sampler;
import org.unseen.internal.sampler.SamplerContext;

/**
 * A model bound to its data and options. It is immutable, and shared by all chains.
 *
 * <p>Everything after the fit works from a row of reported values, in the order of {@link
 * #parameters()}, so it serves every method alike.
 */
public interface Model {
  /** A name for people, such as "Zero-inflated Poisson N-mixture". */
  String title();

  /** What is reported, in the order of a draw's row or of an optimum's estimates. */
  List<Parameter> parameters();

  /** What the model adds to the description of the data, such as a bound it chose. */
  default Map<String, Object> facts() {
    return Map.of();
  }

  /** How the formulas read their covariates, such as the day from which dates count. */
  default List<String> notes() {
    return List.of();
  }

  /** Warnings known before fitting, such as visits left out. */
  default List<String> warnings() {
    return List.of();
  }

  /**
   * What of the data its likelihood describes. Two likelihoods compare only if this is the same.
   */
  default Dataset response(Dataset data) {
    return data;
  }

  /** The sampler for the options' Bayesian method. Work shared by all chains is done here. */
  Sampler sampler(SamplerContext context);

  /** A new workspace for the density whose gradient the methods follow; null if they need none. */
  default @Nullable LogDensity density(Kernels kernels) {
    return null;
  }

  /** What scores batches of that density's points and makes their draws; null if it has none. */
  default BatchTarget.@Nullable Factory batches(Kernels kernels) {
    return null;
  }

  /** The estimates by the options' likelihood method. */
  default Optimum maximise(Kernels kernels) {
    throw new IllegalStateException(title() + " has no maximum-likelihood method");
  }

  /**
   * The estimates for data that were simulated at these parameters, as far as {@link Pointwise}
   * needs them. A model may spare itself totals, errors and other starting points.
   */
  default double[] refit(Kernels kernels, double[] simulatedAt) {
    return maximise(kernels).point();
  }

  /** Warnings that the posterior calls for, such as N pressing on its bound. */
  default List<String> review(Draws draws) {
    return List.of();
  }

  /** The linear predictors, from which come predictions, effect plots and per-site estimates. */
  default List<Surface> surfaces() {
    return List.of();
  }

  /** What joins the species' occupancy surfaces, if their presences depend on one another. */
  default @Nullable Coupling coupling() {
    return null;
  }

  /** A new workspace that draws each site's latent state, if the model has sites. */
  default @Nullable SiteStates siteStates(Kernels kernels) {
    return null;
  }

  /** A new workspace for likelihoods by unit and for goodness of fit. */
  Pointwise pointwise(Kernels kernels);

  /**
   * The same posterior as a program for another engine.
   *
   * @param draws rows from our own posterior, by which a program may be tuned to the data
   */
  default PeerProgram program(Peer peer, List<double[]> draws) {
    throw new InputException(
        "There is no " + peer.title() + " program for this model: " + title() + ".");
  }
}
