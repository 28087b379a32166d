package org.unseen.internal.family.occupancy;

import java.util.List;
import org.unseen.Link;
import org.unseen.internal.additive.AdditiveModel;
import org.unseen.internal.closed.ClosedTotal;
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
import org.unseen.internal.sitewise.Outcomes;
import org.unseen.internal.sitewise.PreparedSurvey;

/** Occupancy of one species, with a logit or a probit link. */
public final class OccupancyFamily implements Family {
  @Override
  public boolean accepts(Dataset data, FitOptions options) {
    return data instanceof SurveyData survey
        && survey.species() == 1
        && !options.has(Option.INTERACTIONS);
  }

  @Override
  public boolean takes(Seasons seasons) {
    return seasons.noun().equals(Seasons.SEASON);
  }

  @Override
  public Simulator simulator() {
    return new OccupancySimulator();
  }

  @Override
  public Model prepare(Dataset data, FitOptions options, Priors priors) {
    options.refuse("the occupancy of one species", Option.CORRELATED, Option.VISITS, Option.ROWS);
    SurveyData survey = (SurveyData) data;
    survey.requireDetections();
    Link link = options.link();
    SurveyDesigns designs = SurveyDesigns.stacked(survey, options, Part.OCCUPANCY);
    PreparedSurvey.Builder builder = new PreparedSurvey.Builder(designs.survey(), designs, priors);
    builder.regressProbability(Part.OCCUPANCY, link);
    builder.regressProbability(Part.DETECTION, link);
    Outcomes.Factory totals = ClosedTotal.declare(Census.OCCUPANCY, builder, designs);
    PreparedSurvey prepared =
        builder.build(
            (kernels, blocks) -> new OccupancyLikelihood(kernels, link, blocks),
            List.of(SiteStates.State.OCCUPIED),
            Axis.SITE,
            totals);
    return AdditiveModel.around(
        new OccupancyModel(prepared, options.method(), link), options, priors);
  }
}
