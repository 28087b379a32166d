package org.unseen.internal.family.occupancy;

import org.unseen.InputException;
import org.unseen.Link;
import org.unseen.internal.additive.AdditiveModel;
import org.unseen.internal.data.Dataset;
import org.unseen.internal.data.SurveyData;
import org.unseen.internal.family.Family;
import org.unseen.internal.model.FitOptions;
import org.unseen.internal.model.Model;
import org.unseen.internal.model.Option;
import org.unseen.internal.model.Part;
import org.unseen.internal.prior.Priors;
import org.unseen.internal.regression.SurveyDesigns;
import org.unseen.internal.simulation.Simulator;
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
  public Simulator simulator() {
    return new OccupancySimulator();
  }

  @Override
  public Model prepare(Dataset data, FitOptions options, Priors priors) {
    options.refuse("the occupancy of one species", Option.CORRELATED, Option.VISITS, Option.ROWS);
    SurveyData survey = (SurveyData) data;
    requireZeroOrOne(survey);
    survey.requireDetections();
    Link link = options.link();
    SurveyDesigns designs = new SurveyDesigns(survey, options, Part.OCCUPANCY);
    PreparedSurvey.Builder builder = new PreparedSurvey.Builder(survey, designs, priors);
    builder.regressProbability(Part.OCCUPANCY, link);
    builder.regressProbability(Part.DETECTION, link);
    PreparedSurvey prepared =
        builder.build(1, (kernels, blocks) -> new OccupancyLikelihood(kernels, link, blocks));
    return AdditiveModel.around(
        new OccupancyModel(prepared, options.method(), link), options, priors);
  }

  private static void requireZeroOrOne(SurveyData survey) {
    for (int site = 0; site < survey.sites(); site++) {
      for (int visit = 0; visit < survey.visits(); visit++) {
        if (survey.count(0, site, visit) > 1) {
          throw new InputException(
              "{}: a detection must be 0 or 1, not {}. Recode counts above 0 as 1, or fit them"
                  + " with 'unseen fit nmixture'.",
              survey.describeCell(0, site, visit),
              survey.count(0, site, visit));
        }
      }
    }
  }
}
