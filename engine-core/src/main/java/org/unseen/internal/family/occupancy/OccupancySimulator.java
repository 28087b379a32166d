package org.unseen.internal.family.occupancy;

import org.unseen.internal.data.Axis;
import org.unseen.internal.data.Dataset;
import org.unseen.internal.model.ModelKind;
import org.unseen.internal.model.Option;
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
import org.unseen.internal.simulation.Support;
import org.unseen.internal.simulation.SurveyPlan;
import org.unseen.internal.simulation.TruePredictor;

/** Simulates one species' detections, at sites that may be lost or colonised between visits. */
final class OccupancySimulator implements Simulator {
  @Override
  public boolean accepts(Blueprint blueprint) {
    return blueprint.options().kind() == ModelKind.OCCUPANCY
        && !blueprint.options().has(Option.INTERACTIONS)
        && !blueprint.design().has("species");
  }

  @Override
  public Generator<Dataset> prepare(Blueprint blueprint) {
    SurveyPlan plan = blueprint.survey(SurveyPlan.Repeats.STACKED_SEASONS);
    Scale scale = Scale.of(blueprint.options().link());
    TruePredictor occupancy = blueprint.predictor(Part.OCCUPANCY, scale);
    TruePredictor detection = blueprint.predictor(Part.DETECTION, scale);
    DetectionNoise noise = DetectionNoise.read(blueprint.violations());
    double extinction = blueprint.violations().number("extinction", Support.PROBABILITY, 0);
    double colonisation = blueprint.violations().number("colonisation", Support.PROBABILITY, 0);
    return (truth, rng) -> {
      BlankSurvey survey = plan.draw(rng);
      double[] suitability = occupancy.chances(survey, truth);
      double[] detectability = detection.chances(survey, truth, noise);
      KeyedDraws occupying = survey.draws("occupancy", Axis.SITE);
      KeyedDraws changing = survey.draws("turnover", Axis.VISIT);
      KeyedDraws detecting = survey.draws("detection", Axis.VISIT);
      int[] seen = new int[detectability.length];
      TrueCensus census = new TrueCensus(Census.OCCUPANCY, survey.seasons());
      for (int site = 0; site < survey.sites(); site++) {
        double chance = suitability[site];
        boolean present = occupying.bernoulli(site, chance);
        if (survey.isVisited(site)) {
          census.add(site, present ? 1 : 0, chance);
        }
        if (present || colonisation > 0) {
          detecting.bernoullis(site, detectability, seen);
        }
        for (int visit = 0; extinction + colonisation > 0 && visit < survey.visits(); visit++) {
          int cell = site * survey.visits() + visit;
          if (visit > 0 && changing.bernoulli(cell, present ? extinction : colonisation)) {
            present = !present;
          }
          seen[cell] = present ? seen[cell] : 0;
        }
      }
      census.record(truth);
      return survey.data(seen);
    };
  }
}
