package org.unseen.internal.family.dynamic;

import org.unseen.internal.data.Axis;
import org.unseen.internal.data.Dataset;
import org.unseen.internal.model.Part;
import org.unseen.internal.model.Scale;
import org.unseen.internal.random.KeyedDraws;
import org.unseen.internal.seasons.Census;
import org.unseen.internal.seasons.TrueCensus;
import org.unseen.internal.simulation.BlankSurvey;
import org.unseen.internal.simulation.Blueprint;
import org.unseen.internal.simulation.DetectionNoise;
import org.unseen.internal.simulation.Generator;
import org.unseen.internal.simulation.Simulator;
import org.unseen.internal.simulation.StudyTable;
import org.unseen.internal.simulation.SurveyPlan;
import org.unseen.internal.simulation.TruePredictor;

/** Simulates one species' detections, at sites that are colonised and lost between seasons. */
final class DynamicSimulator implements Simulator {
  /** The true chances at one replicate's sites. */
  private record TrueChances(double[] initial, double[] gain, double[] loss, double[] detection) {}

  private record Luck(KeyedDraws occupying, KeyedDraws detecting) {}

  @Override
  public boolean accepts(Blueprint blueprint) {
    StudyTable truth = blueprint.truth().section();
    return DynamicFamily.isAskedFor(blueprint.options())
        || truth.has(Part.COLONISATION.key())
        || truth.has(Part.EXTINCTION.key());
  }

  @Override
  public Generator<Dataset> prepare(Blueprint blueprint) {
    SurveyPlan plan = blueprint.survey(SurveyPlan.Repeats.SEASONS);
    if (plan.seasons().count() < 2) {
      throw blueprint
          .design()
          .refuse("seasons", "colonisation and extinction need seasons = 2 or more in [design].");
    }
    Scale scale = Scale.of(blueprint.options().link());
    TruePredictor initial = blueprint.predictor(Part.OCCUPANCY, scale);
    TruePredictor gain = blueprint.predictor(Part.COLONISATION, scale);
    TruePredictor loss = blueprint.predictor(Part.EXTINCTION, scale);
    TruePredictor detection = blueprint.predictor(Part.DETECTION, scale);
    DetectionNoise noise = DetectionNoise.read(blueprint.violations());
    return (truth, rng) -> {
      BlankSurvey survey = plan.draw(rng);
      TrueChances chances =
          new TrueChances(
              initial.chances(survey, truth),
              gain.chances(survey, truth),
              loss.chances(survey, truth),
              detection.chances(survey, truth, noise));
      Luck luck =
          new Luck(survey.draws("occupancy", Axis.SEASON), survey.draws("detection", Axis.VISIT));
      TrueCensus census = new TrueCensus(Census.OCCUPANCY, survey.seasons());
      int[] seen = new int[chances.detection().length];
      for (int site = 0; site < survey.sites(); site++) {
        follow(survey, site, chances, luck, census, seen);
      }
      census.record(truth);
      return survey.data(seen);
    };
  }

  private static void follow(
      BlankSurvey survey, int site, TrueChances chances, Luck luck, TrueCensus census, int[] seen) {
    int seasons = survey.seasons().count();

    boolean counted = survey.isVisited(site);
    double mean = chances.initial()[site];
    double chance = mean;
    for (int unit = site * seasons; unit < (site + 1) * seasons; unit++) {
      boolean present = luck.occupying().bernoulli(unit, chance);
      if (counted) {
        census.add(unit, present ? 1 : 0, mean);
      }
      if (present) {
        luck.detecting().bernoullis(unit, chances.detection(), seen);
      }
      double gain = chances.gain()[unit];
      double stay = 1 - chances.loss()[unit];
      chance = present ? stay : gain;
      mean = mean * stay + (1 - mean) * gain;
    }
  }
}
