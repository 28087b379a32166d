package org.unseen.internal.family.threelevel;

import java.util.List;
import org.unseen.InputException;
import org.unseen.Link;
import org.unseen.Method;
import org.unseen.internal.additive.AdditiveModel;
import org.unseen.internal.data.Axis;
import org.unseen.internal.data.Dataset;
import org.unseen.internal.data.Seasons;
import org.unseen.internal.data.SurveyData;
import org.unseen.internal.family.Family;
import org.unseen.internal.model.FitOptions;
import org.unseen.internal.model.Model;
import org.unseen.internal.model.Option;
import org.unseen.internal.model.Part;
import org.unseen.internal.model.SiteStates;
import org.unseen.internal.prior.Priors;
import org.unseen.internal.regression.SurveyDesigns;
import org.unseen.internal.seasons.Census;
import org.unseen.internal.simulation.Simulator;
import org.unseen.internal.sitewise.PreparedSurvey;
import org.unseen.internal.text.Words;

/** Occupancy of one species from samples that may not hold it, as with environmental DNA. */
public final class ThreeLevelFamily implements Family {
  @Override
  public boolean accepts(Dataset data, FitOptions options) {
    return options.has(Part.AVAILABILITY)
        || (data instanceof SurveyData survey && survey.seasons().areSeveral(Seasons.SAMPLE));
  }

  @Override
  public boolean takes(Seasons seasons) {
    return !seasons.areSeveral(Seasons.SEASON);
  }

  @Override
  public Simulator simulator() {
    return new ThreeLevelSimulator();
  }

  @Override
  public Model prepare(Dataset data, FitOptions options, Priors priors) {
    SurveyData survey = checked(data, options);
    Link link = options.link();
    SurveyDesigns designs = new SurveyDesigns(survey, options, Part.OCCUPANCY, Part.AVAILABILITY);
    PreparedSurvey.Builder builder = new PreparedSurvey.Builder(survey, designs, priors);
    builder.regressProbability(Part.OCCUPANCY, link);
    builder.regressProbability(Part.AVAILABILITY, link);
    builder.regressProbability(Part.DETECTION, link);
    Census.OCCUPANCY.declare(builder);
    PreparedSurvey prepared =
        builder.build(
            (kernels, blocks) -> new ThreeLevelLikelihood(kernels, link, blocks),
            List.of(SiteStates.State.OCCUPIED),
            Axis.SITE,
            (kernels, whole, likelihood) -> new OccupiedSites(likelihood));
    return AdditiveModel.around(new ThreeLevelModel(prepared, link), options, priors);
  }

  private static SurveyData checked(Dataset data, FitOptions options) {
    options.refuse(
        "occupancy with samples",
        Option.INTERACTIONS,
        Option.CORRELATED,
        Option.VISITS,
        Option.ROWS);
    if (!(data instanceof SurveyData survey) || survey.species() > 1) {
      throw new InputException(
          "{}: occupancy with samples is for one species. Choose it with --species: {}.",
          data.source(),
          Words.list(data.speciesNames()));
    }
    if (survey.seasons().count() < 2) {
      throw new InputException(
          "{} has one sample at each site, but availability needs two or more. Name their column, as in"
              + " --column sample=bottle, or give a wide table's number with --samples.",
          data.source());
    }
    if (options.method() == Method.GIBBS) {
      throw new InputException(
          "--method gibbs does not apply to occupancy with samples. Use collapsed or mle.");
    }
    survey.requireDetections();
    return survey;
  }
}
