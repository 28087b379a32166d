package org.unseen.internal.family.nmixture;

import java.util.Arrays;
import org.unseen.Mixture;
import org.unseen.internal.data.Dataset;
import org.unseen.internal.math.Portable;
import org.unseen.internal.model.ModelKind;
import org.unseen.internal.model.Part;
import org.unseen.internal.model.Scale;
import org.unseen.internal.random.Rng;
import org.unseen.internal.random.Variates;
import org.unseen.internal.simulation.BlankSurvey;
import org.unseen.internal.simulation.Blueprint;
import org.unseen.internal.simulation.DetectionNoise;
import org.unseen.internal.simulation.Distribution;
import org.unseen.internal.simulation.Generator;
import org.unseen.internal.simulation.OpenPopulation;
import org.unseen.internal.simulation.PilotPlan;
import org.unseen.internal.simulation.Simulator;
import org.unseen.internal.simulation.Support;
import org.unseen.internal.simulation.SurveyPlan;
import org.unseen.internal.simulation.TruePredictor;
import org.unseen.internal.simulation.Truth;

/** Simulates repeated counts: any mixture, with or without zero inflation, closed or open. */
final class NmixtureSimulator implements Simulator {
  /** Draws each site's expected abundance, given that it is occupied. */
  @FunctionalInterface
  private interface Rates {
    double[] draw(BlankSurvey survey, Truth truth, Rng rng);
  }

  @Override
  public boolean accepts(Blueprint blueprint) {
    return blueprint.options().kind() == ModelKind.NMIXTURE;
  }

  @Override
  public void retrace(PilotPlan plan) {
    if (plan.options().mixture() == Mixture.GAMMA) {
      // The sites' rates are drawn from this prior.
      plan.keepPrior(NmixtureFamily.RATE);
    }
  }

  @Override
  public Generator<Dataset> prepare(Blueprint blueprint) {
    SurveyPlan plan = blueprint.survey();
    boolean inflated =
        blueprint.options().has(Part.OCCUPANCY) || blueprint.truth().section().has("occupancy");
    TruePredictor occupancy = inflated ? blueprint.predictor(Part.OCCUPANCY, Scale.LOGIT) : null;
    Rates rates = rates(blueprint);
    TruePredictor detection = blueprint.predictor(Part.DETECTION, Scale.LOGIT);
    double overdispersion =
        blueprint.violations().number("overdispersion", Support.NON_NEGATIVE, 0);
    DetectionNoise noise = DetectionNoise.read(blueprint.violations());
    OpenPopulation turnover = OpenPopulation.read(blueprint.violations());
    return (truth, rng) -> {
      BlankSurvey survey = plan.draw(rng);
      double[] suitability = occupancy == null ? null : occupancy.evaluate(survey, truth);
      double[] expected = rates.draw(survey, truth, rng);
      double[] detectability = detection.evaluate(survey, truth);
      noise.addTo(detectability, survey.visits(), rng);
      int[] counts = new int[detectability.length];
      long total = 0;
      int occupied = 0;
      for (int site = 0; site < survey.sites(); site++) {
        if (suitability != null && !Variates.bernoulli(rng, Portable.logistic(suitability[site]))) {
          continue;
        }
        int animals = abundance(expected[site], overdispersion, rng);
        if (survey.isVisited(site)) {
          total += animals;
          occupied++;
        }
        for (int visit = 0; visit < survey.visits(); visit++) {
          int cell = site * survey.visits() + visit;
          animals = visit == 0 ? animals : turnover.next(animals, rng);
          counts[cell] = Variates.binomial(rng, animals, Portable.logistic(detectability[cell]));
        }
      }
      truth.put("N_total", (double) total);
      if (inflated) {
        truth.put("occupied", occupied);
      }
      return survey.data(counts);
    };
  }

  /** Overdispersion is lognormal noise with a mean of 1, so the true coefficients still hold. */
  private static int abundance(double expected, double overdispersion, Rng rng) {
    double factor =
        overdispersion == 0
            ? 1
            : Portable.exp(overdispersion * (rng.normal() - overdispersion / 2));
    return OpenPopulation.checked(Variates.poisson(rng, expected * factor));
  }

  private static Rates rates(Blueprint blueprint) {
    Mixture mixture = blueprint.options().mixture();
    if (mixture == Mixture.GAMMA) {
      Distribution lambda = blueprint.truth().prior("lambda", Support.POSITIVE);
      return (survey, truth, rng) -> {
        double[] rates = new double[survey.sites()];
        Arrays.setAll(rates, site -> lambda.draw(rng));
        return rates;
      };
    }
    TruePredictor abundance = blueprint.predictor(Part.ABUNDANCE, Scale.LOG);
    if (mixture == Mixture.NEGBIN) {
      blueprint.truth().declare("size", Support.POSITIVE);
    }
    return (survey, truth, rng) -> {
      double[] rates = abundance.evaluate(survey, truth);
      for (int site = 0; site < rates.length; site++) {
        rates[site] = Portable.exp(rates[site]);
        if (mixture == Mixture.NEGBIN) {
          rates[site] *= Variates.gamma(rng, truth.get("size")) / truth.get("size");
        }
      }
      return rates;
    };
  }
}
