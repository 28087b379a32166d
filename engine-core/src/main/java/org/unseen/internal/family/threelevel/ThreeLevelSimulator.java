package org.unseen.internal.family.threelevel;

import org.unseen.internal.data.Axis;
import org.unseen.internal.data.Dataset;
import org.unseen.internal.model.Part;
import org.unseen.internal.model.Scale;
import org.unseen.internal.random.KeyedDraws;
import org.unseen.internal.simulation.BlankSurvey;
import org.unseen.internal.simulation.Blueprint;
import org.unseen.internal.simulation.DetectionNoise;
import org.unseen.internal.simulation.Generator;
import org.unseen.internal.simulation.Simulator;
import org.unseen.internal.simulation.SurveyPlan;
import org.unseen.internal.simulation.TruePredictor;

/** Simulates one species' detections, in replicates of samples that may not hold it. */
final class ThreeLevelSimulator implements Simulator {
  @Override
  public boolean accepts(Blueprint blueprint) {
    return blueprint.options().has(Part.AVAILABILITY) || blueprint.design().has("samples");
  }

  @Override
  public Generator<Dataset> prepare(Blueprint blueprint) {
    SurveyPlan plan = blueprint.survey(SurveyPlan.Repeats.SAMPLES);
    if (plan.seasons().count() < 2) {
      throw blueprint
          .design()
          .refuse("samples", "availability needs samples = 2 or more in [design].");
    }
    Scale scale = Scale.of(blueprint.options().link());
    TruePredictor occupancy = blueprint.predictor(Part.OCCUPANCY, scale);
    TruePredictor availability = blueprint.predictor(Part.AVAILABILITY, scale);
    TruePredictor detection = blueprint.predictor(Part.DETECTION, scale);
    DetectionNoise noise = DetectionNoise.read(blueprint.violations());
    return (truth, rng) -> {
      BlankSurvey survey = plan.draw(rng);
      double[] suitability = occupancy.evaluate(survey, truth);
      double[] supply = availability.evaluate(survey, truth);
      double[] detectability = detection.evaluate(survey, truth);
      noise.addTo(detectability, survey);
      KeyedDraws occupying = survey.draws("occupancy", Axis.SITE);
      KeyedDraws holding = survey.draws("availability", Axis.SEASON);
      KeyedDraws detecting = survey.draws("detection", Axis.VISIT);
      int[] seen = new int[detectability.length];
      int occupied = 0;
      for (int site = 0; site < survey.sites(); site++) {
        if (occupying.bernoulli(site, scale.natural(suitability[site]))) {
          occupied += survey.isVisited(site) ? 1 : 0;
          for (int cell = site * survey.visits(); cell < (site + 1) * survey.visits(); cell++) {
            // A keyed draw is the same each time, so a sample's replicates agree on what it holds.
            int sample = survey.shape().parent(Axis.SEASON, cell);
            seen[cell] =
                holding.bernoulli(sample, scale.natural(supply[sample]))
                        && detecting.bernoulli(cell, scale.natural(detectability[cell]))
                    ? 1
                    : 0;
          }
        }
      }
      truth.put("occupied", occupied);
      return survey.data(seen);
    };
  }
}
