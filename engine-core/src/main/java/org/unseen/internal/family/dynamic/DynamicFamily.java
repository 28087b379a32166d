package org.unseen.internal.family.dynamic;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.unseen.InputException;
import org.unseen.Link;
import org.unseen.Method;
import org.unseen.internal.additive.AdditiveModel;
import org.unseen.internal.data.Axis;
import org.unseen.internal.data.Dataset;
import org.unseen.internal.data.Frame;
import org.unseen.internal.data.Seasons;
import org.unseen.internal.data.SurveyData;
import org.unseen.internal.family.Family;
import org.unseen.internal.model.FitOptions;
import org.unseen.internal.model.Model;
import org.unseen.internal.model.Option;
import org.unseen.internal.model.Part;
import org.unseen.internal.model.Scale;
import org.unseen.internal.model.SiteStates;
import org.unseen.internal.prior.Priors;
import org.unseen.internal.regression.DefaultPriors;
import org.unseen.internal.regression.SurveyDesigns;
import org.unseen.internal.seasons.Census;
import org.unseen.internal.simulation.Simulator;
import org.unseen.internal.sitewise.PreparedSurvey;
import org.unseen.internal.text.Words;

/** Occupancy of one species, with colonisation and extinction between seasons. */
public final class DynamicFamily implements Family {
  @Override
  public boolean accepts(Dataset data, FitOptions options) {
    return isAskedFor(options);
  }

  static boolean isAskedFor(FitOptions options) {
    return options.has(Part.COLONISATION) || options.has(Part.EXTINCTION);
  }

  @Override
  public boolean takes(Seasons seasons) {
    return seasons.noun().equals(Seasons.SEASON);
  }

  @Override
  public Simulator simulator() {
    return new DynamicSimulator();
  }

  @Override
  public Model prepare(Dataset data, FitOptions options, Priors priors) {
    SurveyData survey = checked(data, options);
    Link link = options.link();
    SurveyDesigns designs =
        new SurveyDesigns(survey, options, Part.OCCUPANCY, Part.COLONISATION, Part.EXTINCTION);
    PreparedSurvey.Builder builder = new PreparedSurvey.Builder(survey, designs, priors);
    builder.regressProbability(Part.OCCUPANCY, link);
    for (Part step : List.of(Part.COLONISATION, Part.EXTINCTION)) {
      // The more that is missed, the less turnover it takes to explain the gaps.
      builder.regress(
          step, designs.of(step), Scale.of(link), DefaultPriors.of(link), new double[] {-1, 0, -2});
    }
    builder.regressProbability(Part.DETECTION, link);
    int[] sites = new int[survey.seasons().count()];
    Arrays.fill(sites, builder.usableSites());
    Census.OCCUPANCY.declare(builder, survey.seasons().names(), sites, detectedBySeason(designs));
    Set<Part> steady = steady(designs);
    PreparedSurvey prepared =
        builder.build(
            (kernels, blocks) -> new DynamicLikelihood(kernels, link, blocks, steady),
            List.of(SiteStates.State.OCCUPIED),
            Axis.SEASON,
            DynamicOutcomes::new);
    return AdditiveModel.around(new DynamicModel(prepared, link), options, priors);
  }

  private static SurveyData checked(Dataset data, FitOptions options) {
    options.refuse(
        "dynamic occupancy",
        Part.AVAILABILITY,
        Option.INTERACTIONS,
        Option.CORRELATED,
        Option.VISITS,
        Option.ROWS);
    if (!(data instanceof SurveyData survey) || survey.species() > 1) {
      throw new InputException(
          "{}: dynamic occupancy is for one species. Choose it with --species: {}.",
          data.source(),
          Words.list(data.speciesNames()));
    }
    if (survey.seasons().count() < 2) {
      throw new InputException(
          "{} has one season, but colonisation and extinction need two or more. Name their column, as in"
              + " --column season=year, or give a wide table's number with --seasons.",
          data.source());
    }
    if (options.method() == Method.GIBBS) {
      throw new InputException(
          "--method gibbs does not apply to dynamic occupancy. Use collapsed or mle.");
    }
    Frame visits = survey.frame(Axis.VISIT);
    for (String name : options.formula(Part.OCCUPANCY).variables()) {
      if (visits.has(name) && visits.axis(name) == Axis.SEASON) {
        throw new InputException(
            "{}: {} changes between seasons, but in a dynamic model --occupancy is about the first season"
                + " alone. Use {} for --colonisation or --extinction, or leave both out to stack the seasons.",
            data.source(),
            name,
            name);
      }
    }
    survey.requireDetections();
    return survey;
  }

  private static double[] detectedBySeason(SurveyDesigns designs) {
    SurveyData survey = designs.survey();
    int width = survey.shape().visitsPerSeason();
    double[] detected = new double[survey.seasons().count()];
    for (int site = 0; site < survey.sites(); site++) {
      for (int season = 0; season < detected.length; season++) {
        boolean seen = false;
        for (int visit = season * width; visit < (season + 1) * width; visit++) {
          seen |= designs.usable(site, visit) && survey.count(0, site, visit) > 0;
        }
        detected[season] += seen ? 1 : 0;
      }
    }
    return detected;
  }

  /** The steps whose chances are the same in every season, and so are found once. */
  static Set<Part> steady(SurveyDesigns designs) {
    Set<Part> steady = EnumSet.of(Part.COLONISATION, Part.EXTINCTION);
    steady.removeIf(
        step ->
            Stream.concat(
                    designs.of(step).recipe().variables().stream(),
                    designs.of(step).recipe().groupVariables().stream())
                .anyMatch(variable -> variable.axis() != Axis.SITE));
    return steady;
  }
}
