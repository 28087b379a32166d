package org.unseen.internal.family.nmixture;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.unseen.Mixture;
import org.unseen.internal.closed.ClosedModel;
import org.unseen.internal.kernel.Kernels;
import org.unseen.internal.model.FitOptions;
import org.unseen.internal.model.Optimum;
import org.unseen.internal.model.Part;
import org.unseen.internal.model.SiteStates;
import org.unseen.internal.peer.Peer;
import org.unseen.internal.peer.PeerProgram;
import org.unseen.internal.prior.Prior;
import org.unseen.internal.sampler.Draws;
import org.unseen.internal.sitewise.Outcomes;
import org.unseen.internal.sitewise.PreparedSurvey;
import org.unseen.internal.sitewise.SharedSurvey;
import org.unseen.internal.sitewise.SiteRegression;
import org.unseen.internal.sitewise.SurveyCircuit;

/** An N-mixture bound to its data. */
final class NmixtureModel extends ClosedModel {
  /** With this many animals for each one counted, detection is on the ridge that leads to 0. */
  private static final double RIDGE = 20;

  private final List<BlockCounts> counts;
  private final FitOptions options;

  /** The distribution of the sites' rates in a gamma mixture; otherwise null. */
  private final @Nullable Prior rates;

  NmixtureModel(
      PreparedSurvey prepared,
      List<BlockCounts> counts,
      FitOptions options,
      @Nullable Prior rates) {
    super(prepared, options.method());
    this.counts = counts;
    this.options = options;
    this.rates = rates;
  }

  @Override
  public String title() {
    boolean zeroInflated = options.has(Part.OCCUPANCY);
    return switch (options.mixture()) {
      case POISSON -> zeroInflated ? "Zero-inflated Poisson N-mixture" : "Poisson N-mixture";
      case NEGBIN -> (zeroInflated ? "Zero-inflated negative" : "Negative") + " binomial N-mixture";
      case GAMMA -> (zeroInflated ? "Zero-inflated gamma" : "Gamma") + "-rate N-mixture";
    };
  }

  @Override
  public List<String> warnings() {
    List<String> warnings = super.warnings();
    if (rates != null && !options.priors().containsKey(NmixtureFamily.RATE)) {
      warnings.add(
          "The sites' rates were taken to follow "
              + rates
              + ", a guess from the largest counts that strongly affects N_total. Give --prior"
              + " 'lambda=gamma(shape,rate)', or estimate both with --mixture negbin.");
    }
    return warnings;
  }

  @Override
  public List<String> review(Draws draws) {
    double limit = RIDGE * prepared().leastTotal();
    int beyond = 0;
    for (double total : draws.of(draws.parameters() - 1)) {
      beyond += total > limit ? 1 : 0;
    }
    if (beyond > 0.025 * draws.size()) {
      return List.of(
          "The counts hardly rule out far more animals with far lower detection, so abundance and"
              + " N_total depend on the priors. More visits, or a prior on detection, would help.");
    }
    return super.review(draws);
  }

  @Override
  public Optimum finish(Optimum bare, Kernels kernels, Outcomes outcomes) {
    Optimum fit = super.finish(bare, kernels, outcomes);
    List<String> warnings = new ArrayList<>();
    int total = parameters().size() - 1;
    if (Double.isNaN(fit.estimates().get(total).estimate())
        && fit.point()[total] > RIDGE * prepared().leastTotal()) {
      warnings.add(
          "The likelihood keeps rising toward infinite abundance and zero detection: counts at one"
              + " site are no more alike than chance would make them.");
    }
    if (prepared().coordinates().infiniteScalars(fit) > 0) {
      warnings.add(
          "The size is infinite: the counts show no overdispersion. Use --mixture poisson.");
    }
    return fit.withWarnings(warnings);
  }

  @Override
  public SiteStates siteStates(Kernels kernels) {
    SiteStates states = Objects.requireNonNull(super.siteStates(kernels));
    return rates == null ? states : new SiteRates(states, rates);
  }

  static SiteRegression.Factory likelihoods(List<BlockCounts> counts, FitOptions options) {
    boolean overdispersed = options.mixture() != Mixture.POISSON;
    boolean zeroInflated = options.has(Part.OCCUPANCY);
    return (kernels, blocks) ->
        new NmixtureLikelihood(kernels, blocks, counts, overdispersed, zeroInflated);
  }

  @Override
  protected @Nullable SharedSurvey findDistinct() {
    return SharedSurvey.of(prepared(), layout -> likelihoods(BlockCounts.of(layout), options));
  }

  @Override
  protected void write(SurveyCircuit circuit) {
    new NmixtureCircuit(circuit, counts, options.mixture() != Mixture.POISSON).write();
  }

  @Override
  public PeerProgram program(Peer peer, List<double[]> draws) {
    return new NmixtureProgram(this, rates).program(peer, draws);
  }
}
