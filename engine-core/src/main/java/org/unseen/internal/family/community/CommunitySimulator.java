package org.unseen.internal.family.community;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.unseen.InputException;
import org.unseen.internal.augment.TrueTotal;
import org.unseen.internal.data.Axis;
import org.unseen.internal.data.Dataset;
import org.unseen.internal.data.Limits;
import org.unseen.internal.formula.Design;
import org.unseen.internal.model.FitOptions;
import org.unseen.internal.model.ModelKind;
import org.unseen.internal.model.Option;
import org.unseen.internal.model.Part;
import org.unseen.internal.model.Scale;
import org.unseen.internal.multispecies.SimulatedVisits;
import org.unseen.internal.random.KeyedDraws;
import org.unseen.internal.random.Rng;
import org.unseen.internal.simulation.BlankSurvey;
import org.unseen.internal.simulation.Blueprint;
import org.unseen.internal.simulation.DetectionNoise;
import org.unseen.internal.simulation.Distribution;
import org.unseen.internal.simulation.Generator;
import org.unseen.internal.simulation.PilotPlan;
import org.unseen.internal.simulation.Regressors;
import org.unseen.internal.simulation.Simulator;
import org.unseen.internal.simulation.Support;
import org.unseen.internal.simulation.SurveyPlan;
import org.unseen.internal.simulation.Truth;
import org.unseen.internal.simulation.TruthPlan;

/** Simulates a community. A richness survey lists only the species that it detected. */
final class CommunitySimulator implements Simulator {
  private static final int MOST_SPECIES = 100_000;

  @Override
  public boolean accepts(Blueprint blueprint) {
    FitOptions options = blueprint.options();
    if (options.kind() == ModelKind.RICHNESS) {
      return CommunityFamily.asksForLink(options);
    }
    return options.kind() == ModelKind.OCCUPANCY
        && blueprint.design().has("species")
        && !options.has(Option.INTERACTIONS);
  }

  @Override
  public void retrace(PilotPlan plan) {
    if (plan.options().kind() == ModelKind.RICHNESS) {
      TrueTotal.retrace(plan);
    } else {
      plan.fix("species", plan.data().speciesNames().size());
    }
  }

  @Override
  public Generator<Dataset> prepare(Blueprint blueprint) {
    return new Scenario(blueprint);
  }

  private static final class Scenario implements Generator<Dataset> {
    private final SurveyPlan plan;
    private final Regressors occupancy;
    private final Regressors detection;
    private final SimulatedVisits visits;
    private final List<String> names = new ArrayList<>();
    private final boolean correlated;

    /** The true N of a richness model; otherwise the design lists its species. */
    private final @Nullable TrueTotal total;

    private final int listed;

    Scenario(Blueprint blueprint) {
      FitOptions options = blueprint.options();
      TruthPlan truth = blueprint.truth();
      plan = blueprint.survey();
      occupancy = blueprint.regressors(Part.OCCUPANCY);
      detection = blueprint.regressors(Part.DETECTION);
      visits =
          new SimulatedVisits(
              Scale.of(options.link()), DetectionNoise.read(blueprint.violations()));
      declare(truth, "occupancy", occupancy);
      declare(truth, "detection", detection);
      correlated = options.has(Option.CORRELATED);
      if (correlated) {
        if (!options.formula(Part.OCCUPANCY).hasIntercept()
            || !options.formula(Part.DETECTION).hasIntercept()) {
          throw blueprint
              .section("options")
              .refuse("correlated", "correlated joins the two intercepts, but a formula has none.");
        }
        truth.declare("rho", Support.CORRELATION, Distribution.uniform(-1, 1));
      }
      total =
          options.kind() == ModelKind.RICHNESS
              ? new TrueTotal(blueprint, Option.MAX_SPECIES)
              : null;
      listed = total != null ? 0 : blueprint.design().integer("species", 2, MOST_SPECIES);
    }

    private void declare(TruthPlan truth, String part, Regressors regressors) {
      for (String column : regressors.names()) {
        names.add(part + "_" + column);
        truth.declare(part + "_" + column, Support.REAL, part);
        truth.declare("sd_" + part + "_" + column, Support.NON_NEGATIVE, "sd");
      }
    }

    @Override
    public Dataset generate(Truth truth, Rng rng) {
      BlankSurvey survey = plan.draw(rng);
      KeyedDraws traits = KeyedDraws.of(rng);
      int existing = existing(truth, survey, rng);
      Design sites = occupancy.of(survey);
      Design occasions = detection.of(survey);
      List<String> species = new ArrayList<>();
      List<int[]> detections = new ArrayList<>();
      for (int k = 0; k < existing; k++) {
        double[] own = coefficients(truth, traits.stream(k));
        KeyedDraws occupying = survey.draws("occupancy", Axis.SITE).numbered(k);
        double[] suitability = Regressors.linear(sites, Arrays.copyOf(own, sites.columns()));
        boolean[] present = new boolean[suitability.length];
        for (int site = 0; site < present.length; site++) {
          present[site] = occupying.bernoulli(site, visits.scale().natural(suitability[site]));
        }
        double[] detectability =
            Regressors.linear(occasions, Arrays.copyOfRange(own, sites.columns(), own.length));
        int[] seen = visits.detect(survey, present, detectability, k);
        if (total == null || Arrays.stream(seen).anyMatch(count -> count > 0)) {
          String number = Integer.toString(species.size() + 1);
          String name =
              "sp" + "0".repeat(Integer.toString(existing).length() - number.length()) + number;
          species.add(name);
          detections.add(seen);
          for (int j = 0; j < own.length; j++) {
            truth.put(names.get(j) + "[" + name + "]", own[j]);
          }
        }
      }
      if (species.isEmpty()) {
        throw new InputException("The simulated survey has no detections of any species.");
      }
      return SimulatedVisits.join(survey, species, detections);
    }

    private int existing(Truth truth, BlankSurvey survey, Rng rng) {
      int existing = total == null ? listed : total.draw(truth, rng);
      if ((double) existing * survey.sites() * survey.visits() > Limits.CELLS) {
        throw new InputException(
            "{} species make a survey of more than {} cells. Use fewer species, sites or visits.",
            existing,
            Limits.CELLS);
      }
      return existing;
    }

    private double[] coefficients(Truth truth, Rng rng) {
      double[] own = new double[names.size()];
      Arrays.setAll(own, j -> rng.normal());
      if (correlated) {
        double rho = truth.get("rho");
        int other = occupancy.names().size();
        own[other] = rho * own[0] + Math.sqrt(1 - rho * rho) * own[other];
      }
      Arrays.setAll(own, j -> truth.get(names.get(j)) + truth.get("sd_" + names.get(j)) * own[j]);
      return own;
    }
  }
}
