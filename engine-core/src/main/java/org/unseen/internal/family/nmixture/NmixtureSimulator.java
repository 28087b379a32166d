package org.unseen.internal.family.nmixture;

import java.util.Arrays;
import org.unseen.Mixture;
import org.unseen.internal.data.Axis;
import org.unseen.internal.data.Dataset;
import org.unseen.internal.math.Portable;
import org.unseen.internal.model.ModelKind;
import org.unseen.internal.model.Part;
import org.unseen.internal.model.Scale;
import org.unseen.internal.random.KeyedDraws;
import org.unseen.internal.random.Variates;
import org.unseen.internal.seasons.Census;
import org.unseen.internal.seasons.TrueCensus;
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

/**
 * Simulates repeated counts: any mixture, with or without zero inflation, closed or open. An open
 * population turns over between visits, or between seasons if there are several.
 */
final class NmixtureSimulator implements Simulator {
  /** Each site's expected abundance if it is occupied, before and after its own rate is drawn. */
  private record Expected(double[] means, double[] rates) {}

  @FunctionalInterface
  private interface Rates {
    Expected draw(BlankSurvey survey, Truth truth, KeyedDraws draws);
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
    SurveyPlan plan = blueprint.survey(SurveyPlan.Repeats.STACKED_SEASONS);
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
      Expected expected = rates.draw(survey, truth, survey.draws("rate", Axis.SITE));
      double[] detectability = detection.evaluate(survey, truth);
      noise.addTo(detectability, survey);
      KeyedDraws occupying = survey.draws("occupancy", Axis.SITE);
      KeyedDraws settling = survey.draws("abundance", Axis.SITE);
      KeyedDraws dispersing = survey.draws("overdispersion", Axis.SITE);
      KeyedDraws changing = survey.draws("turnover", Axis.VISIT);
      KeyedDraws detecting = survey.draws("detection", Axis.VISIT);
      int[] counts = new int[detectability.length];
      int seasons = survey.seasons().count();
      TrueCensus census = new TrueCensus(Census.ABUNDANCE, survey.seasons());
      int occupied = 0;
      boolean present = true;
      int animals = 0;
      double chance = 1;
      double mean = 0;
      for (int site = 0; site < survey.sites(); site++) {
        if (site % seasons == 0 || turnover.isClosed()) {
          chance = suitability == null ? 1 : Portable.logistic(suitability[site]);
          present = suitability == null || occupying.bernoulli(site, chance);
          double rate = expected.rates()[site] * excess(overdispersion, dispersing, site);
          animals = present ? OpenPopulation.checked(settling.poisson(site, rate)) : 0;
          mean = expected.means()[site];
        } else {
          animals = present ? turnover.next(animals, changing, site * survey.visits()) : 0;
          mean = turnover.nextMean(mean);
        }
        if (survey.isVisited(site)) {
          census.add(site, animals, chance * mean);
          occupied += present ? 1 : 0;
        }
        for (int visit = 0; present && visit < survey.visits(); visit++) {
          int cell = site * survey.visits() + visit;
          animals = visit == 0 || seasons > 1 ? animals : turnover.next(animals, changing, cell);
          counts[cell] = detecting.binomial(cell, animals, Portable.logistic(detectability[cell]));
        }
      }
      census.record(truth);
      if (inflated && seasons == 1) {
        truth.put("occupied", occupied);
      }
      return survey.data(counts);
    };
  }

  /** Overdispersion is lognormal noise with a mean of 1, so the true coefficients still hold. */
  private static double excess(double overdispersion, KeyedDraws draws, int site) {
    return overdispersion == 0
        ? 1
        : Portable.exp(overdispersion * (draws.normal(site) - overdispersion / 2));
  }

  private static Rates rates(Blueprint blueprint) {
    Mixture mixture = blueprint.options().mixture();
    if (mixture == Mixture.GAMMA) {
      Distribution lambda = blueprint.truth().prior("lambda", Support.POSITIVE);
      return (survey, truth, draws) -> {
        double[] rates = new double[survey.sites()];
        Arrays.setAll(rates, site -> lambda.draw(draws, site));
        double[] means = new double[rates.length];
        Arrays.fill(means, lambda.mean());
        return new Expected(means, rates);
      };
    }
    TruePredictor abundance = blueprint.predictor(Part.ABUNDANCE, Scale.LOG);
    if (mixture == Mixture.NEGBIN) {
      blueprint.truth().declare("size", Support.POSITIVE);
    }
    return (survey, truth, draws) -> {
      double[] rates = abundance.evaluate(survey, truth);
      double[] means = new double[rates.length];
      for (int site = 0; site < rates.length; site++) {
        means[site] = Portable.exp(rates[site]);
        rates[site] = means[site];
        if (mixture == Mixture.NEGBIN) {
          rates[site] *= Variates.gamma(draws.stream(site), truth.get("size")) / truth.get("size");
        }
      }
      return new Expected(means, rates);
    };
  }
}
