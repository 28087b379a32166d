package org.unseen.internal.family.survival;

import java.util.List;
import java.util.stream.DoubleStream;
import org.unseen.InputException;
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
import org.unseen.internal.model.ModelKind;
import org.unseen.internal.model.Part;
import org.unseen.internal.model.Scale;
import org.unseen.internal.prior.Priors;
import org.unseen.internal.random.Rng;
import org.unseen.internal.regression.SurveyDesigns;
import org.unseen.internal.simulation.Simulator;
import org.unseen.internal.sitewise.Outcomes;
import org.unseen.internal.sitewise.PreparedSurvey;

/** Serves {@code fit survival}. */
public final class SurvivalFamily implements Family {
  @Override
  public boolean accepts(Dataset data, FitOptions options) {
    return options.kind() == ModelKind.SURVIVAL;
  }

  @Override
  public Simulator simulator() {
    return new SurvivalSimulator();
  }

  @Override
  public Model prepare(Dataset data, FitOptions options, Priors priors) {
    AnimalKinds kinds = MarkedModel.animals(data, options, "survival");
    int occasions = kinds.data().occasions();
    IntervalLengths intervals = IntervalLengths.of(options, occasions);
    if (SurvivalModel.released(kinds) == 0) {
      throw new InputException(
          "{}: no animal was released before the last occasion, so there is no survival to estimate.",
          data.source());
    }
    OccasionGrid grid = OccasionGrid.ofIntervals(occasions);
    Fates fates = Fates.of(kinds, grid);
    boolean[] followed = fates.followed(grid.steps());
    SurveyData survey = kinds.survey(grid, row -> followed[row]);
    SurveyDesigns designs = new SurveyDesigns(survey, options, Part.SURVIVAL);
    PreparedSurvey.Builder builder = new PreparedSurvey.Builder(survey, designs, priors);
    // The more that is missed, the more must have survived.
    double[] levels = DoubleStream.of(0, -1, 1).map(intervals::perUnit).toArray();
    builder.regress(
        Part.SURVIVAL, designs.of(Part.SURVIVAL), Scale.LOGIT, intervals.priors(), levels);
    builder.regressProbability(Part.DETECTION, Link.LOGIT);
    SurvivalLikelihood.Slots slots =
        SurvivalLikelihood.Slots.of(builder.blocks(), fates, intervals);
    PreparedSurvey prepared =
        builder.build(
            (kernels, blocks) -> new SurvivalLikelihood(kernels, blocks, slots),
            List.of(),
            Axis.SITE,
            (kernels, survival, likelihood) -> new NoOutcomes());
    return AdditiveModel.around(
        new SurvivalModel(prepared, kinds, fates, intervals), options, priors);
  }

  /** The model reports its coefficients alone. */
  private static final class NoOutcomes implements Outcomes {
    @Override
    public void draw(double[] point, Rng rng, double[] row) {}

    @Override
    public double mean(int outcome, double[] point) {
      throw new IndexOutOfBoundsException(outcome);
    }

    @Override
    public double variance(int outcome, double[] point) {
      throw new IndexOutOfBoundsException(outcome);
    }
  }
}
