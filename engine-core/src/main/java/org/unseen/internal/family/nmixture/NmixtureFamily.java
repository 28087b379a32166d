package org.unseen.internal.family.nmixture;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.unseen.InputException;
import org.unseen.Link;
import org.unseen.Mixture;
import org.unseen.internal.additive.AdditiveModel;
import org.unseen.internal.closed.ClosedTotal;
import org.unseen.internal.data.Axis;
import org.unseen.internal.data.Dataset;
import org.unseen.internal.data.Seasons;
import org.unseen.internal.data.SurveyData;
import org.unseen.internal.family.Family;
import org.unseen.internal.math.Portable;
import org.unseen.internal.model.FitOptions;
import org.unseen.internal.model.Model;
import org.unseen.internal.model.Part;
import org.unseen.internal.model.Scale;
import org.unseen.internal.model.SiteStates.State;
import org.unseen.internal.prior.Prior;
import org.unseen.internal.prior.Priors;
import org.unseen.internal.regression.DefaultPriors;
import org.unseen.internal.regression.SurveyDesigns;
import org.unseen.internal.seasons.Census;
import org.unseen.internal.simulation.Simulator;
import org.unseen.internal.sitewise.Outcomes;
import org.unseen.internal.sitewise.PreparedSurvey;
import org.unseen.internal.text.Words;

/** N-mixtures of one species: Poisson, negative binomial or gamma-rate, perhaps zero-inflated. */
public final class NmixtureFamily implements Family {
  /** The name of the prior from which each site draws its rate in a gamma mixture. */
  static final String RATE = "lambda";

  /** The name of a negative binomial's dispersion parameter. */
  static final String SIZE = "size";

  private static final Prior SIZE_PRIOR = Prior.gamma(0.5, 0.05);

  @Override
  public boolean accepts(Dataset data, FitOptions options) {
    return data instanceof SurveyData;
  }

  @Override
  public boolean takes(Seasons seasons) {
    return seasons.noun().equals(Seasons.SEASON);
  }

  @Override
  public Simulator simulator() {
    return new NmixtureSimulator();
  }

  @Override
  public Model prepare(Dataset data, FitOptions options, Priors priors) {
    SurveyData survey = (SurveyData) data;
    if (survey.species() > 1) {
      throw new InputException(
          "{} has {} species, and an N-mixture is for one. Choose it with --species: {}.",
          survey.source(),
          survey.species(),
          Words.list(survey.speciesNames()));
    }
    Mixture mixture = options.mixture();
    if (mixture == Mixture.GAMMA && options.has(Part.ABUNDANCE)) {
      throw new InputException(
          "--mixture gamma gives each site a rate of its own, so it takes no --abundance formula."
              + " For covariates and overdispersion, use --mixture negbin.");
    }
    survey.requireDetections();
    boolean zeroInflated = options.has(Part.OCCUPANCY);
    SurveyDesigns designs = SurveyDesigns.stacked(survey, options, Part.ABUNDANCE, Part.OCCUPANCY);
    PreparedSurvey.Builder builder = new PreparedSurvey.Builder(designs.survey(), designs, priors);
    Prior rates = addAbundance(builder, mixture, designs, priors);
    if (zeroInflated) {
      builder.regressProbability(Part.OCCUPANCY, Link.LOGIT);
    }
    builder.regressProbability(Part.DETECTION, Link.LOGIT);
    if (mixture == Mixture.NEGBIN) {
      builder.estimate(SIZE, SIZE_PRIOR);
    } else {
      builder.know(rates == null ? Double.POSITIVE_INFINITY : rates.first());
    }
    Outcomes.Factory totals = ClosedTotal.declare(Census.ABUNDANCE, builder, designs);
    List<BlockCounts> counts = BlockCounts.of(builder.blocks());

    PreparedSurvey prepared =
        builder.build(
            NmixtureModel.likelihoods(counts, options),
            zeroInflated ? List.of(State.INDIVIDUALS, State.OCCUPIED) : List.of(State.INDIVIDUALS),
            Axis.SITE,
            totals);
    return AdditiveModel.around(
        new NmixtureModel(prepared, counts, options, rates), options, priors);
  }

  /** Adds the abundance part, and returns the distribution of the rates in a gamma mixture. */
  private static @Nullable Prior addAbundance(
      PreparedSurvey.Builder builder, Mixture mixture, SurveyDesigns designs, Priors priors) {
    double guess = 1.5 * (builder.leastTotal() / builder.usableSites());
    if (mixture != Mixture.GAMMA) {
      double middling = Portable.log(guess);

      builder.regress(
          Part.ABUNDANCE,
          designs.of(Part.ABUNDANCE),
          Scale.LOG,
          DefaultPriors.LOG,
          new double[] {middling, middling - 0.4, middling + 1.2});
      return null;
    }
    double rate = new BigDecimal(1 / guess).round(new MathContext(2)).doubleValue();
    Prior rates = priors.of(RATE, Prior.gamma(1, rate));
    if (rates.shape() != Prior.Shape.GAMMA) {
      throw new InputException(
          "The prior {} does not suit {}. Use {}.", rates, RATE, Prior.Shape.GAMMA.usage());
    }
    builder.know(Part.ABUNDANCE, Portable.log(rates.first() / rates.second()));

    return rates;
  }
}
