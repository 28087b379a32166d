package org.unseen.internal.family.huggins;

import java.util.List;
import org.unseen.Link;
import org.unseen.internal.additive.AdditiveModel;
import org.unseen.internal.data.Axis;
import org.unseen.internal.data.Dataset;
import org.unseen.internal.data.OccasionGrid;
import org.unseen.internal.data.SurveyData;
import org.unseen.internal.family.Family;
import org.unseen.internal.marked.AnimalKinds;
import org.unseen.internal.marked.MarkedModel;
import org.unseen.internal.model.FitOptions;
import org.unseen.internal.model.Model;
import org.unseen.internal.model.Option;
import org.unseen.internal.model.Parameter;
import org.unseen.internal.model.Part;
import org.unseen.internal.prior.Priors;
import org.unseen.internal.regression.SurveyDesigns;
import org.unseen.internal.simulation.Simulator;
import org.unseen.internal.sitewise.PreparedSurvey;

/** Serves {@code fit capture} with a formula for detection. */
public final class HugginsFamily implements Family {
  private static final String NAME = "a capture model with a formula for detection";

  @Override
  public boolean accepts(Dataset data, FitOptions options) {
    return options.isConditional();
  }

  @Override
  public Simulator simulator() {
    return new HugginsSimulator();
  }

  @Override
  public Model prepare(Dataset data, FitOptions options, Priors priors) {
    options.refuse(NAME + ", where factor(occasion) makes Mt and caught_before Mb", Option.MODEL);
    options.refuse(NAME + ", whose N has no bound", Option.MAX_ANIMALS);
    AnimalKinds kinds = MarkedModel.animals(data, options, NAME);
    OccasionGrid grid = OccasionGrid.ofOccasions(kinds.data().occasions(), options.variables());
    Exposures exposures = Exposures.of(kinds, grid);
    // On the first occasion no animal has been caught before.
    SurveyData survey = kinds.survey(grid, row -> grid.states() == 1 || row % grid.visits() != 1);
    PreparedSurvey.Builder builder =
        new PreparedSurvey.Builder(survey, new SurveyDesigns(survey, options), priors);
    builder.regressProbability(Part.DETECTION, Link.LOGIT);
    int caught = kinds.data().animals();
    builder.report(
        Parameter.total(
            "N", "The population has {} animals{}, of which " + caught + " were caught."),
        caught,
        Double.POSITIVE_INFINITY);
    HugginsLikelihood.Slots slots = HugginsLikelihood.Slots.of(builder.blocks(), exposures, kinds);
    PreparedSurvey prepared =
        builder.build(
            (kernels, blocks) -> new HugginsLikelihood(kernels, blocks, slots),
            List.of(),
            Axis.SITE,
            (kernels, animals, likelihood) -> new HorvitzThompson(likelihood));
    return AdditiveModel.around(
        new HugginsModel(prepared, kinds, grid, exposures), options, priors);
  }
}
