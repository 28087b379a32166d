package org.unseen.internal.family.interaction;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.unseen.Link;
import org.unseen.internal.data.Axis;
import org.unseen.internal.data.Dataset;
import org.unseen.internal.formula.Design;
import org.unseen.internal.math.Portable;
import org.unseen.internal.model.Option;
import org.unseen.internal.model.Parameter;
import org.unseen.internal.model.Part;
import org.unseen.internal.model.Scale;
import org.unseen.internal.multispecies.SimulatedVisits;
import org.unseen.internal.random.KeyedDraws;
import org.unseen.internal.random.Rng;
import org.unseen.internal.simulation.BlankSurvey;
import org.unseen.internal.simulation.Blueprint;
import org.unseen.internal.simulation.DetectionNoise;
import org.unseen.internal.simulation.Generator;
import org.unseen.internal.simulation.PilotPlan;
import org.unseen.internal.simulation.Regressors;
import org.unseen.internal.simulation.Simulator;
import org.unseen.internal.simulation.Support;
import org.unseen.internal.simulation.SurveyPlan;
import org.unseen.internal.simulation.Truth;
import org.unseen.internal.simulation.TruthPlan;

/** Simulates interacting species, named A, B and so on, by listing each site's joint states. */
final class InteractionSimulator implements Simulator {
  @Override
  public boolean accepts(Blueprint blueprint) {
    return blueprint.options().has(Option.INTERACTIONS);
  }

  @Override
  public void retrace(PilotPlan plan) {
    List<String> species = plan.data().speciesNames();
    plan.fix("species", species.size());
    for (Parameter parameter : plan.model().parameters()) {
      if (parameter.species() != null) {
        plan.rename(
            parameter.name(),
            parameter.stem() + "[" + letter(species.indexOf(parameter.species())) + "]");
      }
    }
    for (int k = 0; k < species.size(); k++) {
      for (int l = 0; l < species.size(); l++) {
        plan.rename(
            InteractionData.interactionName(species.get(k), species.get(l)),
            InteractionData.interactionName(letter(k), letter(l)));
      }
    }
  }

  /** A study calls its species A, B and so on. */
  private static String letter(int species) {
    return String.valueOf((char) ('A' + species));
  }

  @Override
  public Generator<Dataset> prepare(Blueprint blueprint) {
    if (blueprint.options().link() != Link.LOGIT) {
      throw blueprint
          .section("options")
          .refuse("link", "interactions are log odds ratios, so they need the logit link.");
    }
    return new Scenario(blueprint);
  }

  private static final class Scenario implements Generator<Dataset> {
    private final SurveyPlan plan;
    private final Regressors occupancy;
    private final Regressors detection;
    private final SimulatedVisits visits;
    private final List<String> species = new ArrayList<>();

    Scenario(Blueprint blueprint) {
      plan = blueprint.survey();
      occupancy = blueprint.regressors(Part.OCCUPANCY);
      detection = blueprint.regressors(Part.DETECTION);
      visits = new SimulatedVisits(Scale.LOGIT, DetectionNoise.read(blueprint.violations()));
      int count = blueprint.design().integer("species", 2, InteractionFamily.MOST_SPECIES);
      for (int k = 0; k < count; k++) {
        String name = letter(k);
        declare(blueprint.truth(), "occupancy", occupancy, name);
        declare(blueprint.truth(), "detection", detection, name);
        for (String earlier : species) {
          blueprint
              .truth()
              .declare(InteractionData.interactionName(earlier, name), Support.REAL, "interaction");
        }
        species.add(name);
      }
    }

    private static void declare(TruthPlan truth, String part, Regressors regressors, String name) {
      for (String column : regressors.names()) {
        truth.declare(
            part + "_" + column + "[" + name + "]", Support.REAL, part + "_" + column, part);
      }
    }

    private static double[] linear(Truth truth, String part, Design design, String name) {
      return Regressors.linear(
          design,
          design.names().stream()
              .mapToDouble(column -> truth.get(part + "_" + column + "[" + name + "]"))
              .toArray());
    }

    @Override
    public Dataset generate(Truth truth, Rng rng) {
      BlankSurvey survey = plan.draw(rng);
      Design sites = occupancy.of(survey);
      double[][] suitability =
          species.stream()
              .map(name -> linear(truth, "occupancy", sites, name))
              .toArray(double[][]::new);
      double[] synergies = synergies(truth);
      KeyedDraws occupying = survey.draws("occupancy", Axis.SITE);
      boolean[][] present = new boolean[species.size()][survey.sites()];
      for (int site = 0; site < survey.sites(); site++) {
        int here = site;
        double[] chances =
            chances(synergies, Arrays.stream(suitability).mapToDouble(row -> row[here]).toArray());
        int state = 0;
        for (double rest = occupying.uniform(site) - chances[0];
            rest > 0 && state < chances.length - 1; ) {
          rest -= chances[++state];
        }
        for (int k = 0; k < present.length; k++) {
          present[k][site] = has(state, k);
        }
      }
      int[] visited = IntStream.range(0, survey.sites()).filter(survey::isVisited).toArray();
      double[] typical =
          Arrays.stream(suitability)
              .mapToDouble(
                  row ->
                      Arrays.stream(visited).mapToDouble(site -> row[site]).sum() / visited.length)
              .toArray();
      putOccupancies(truth, chances(synergies, typical));
      Design occasions = detection.of(survey);
      List<int[]> detections = new ArrayList<>();
      for (int k = 0; k < present.length; k++) {
        detections.add(
            visits.detect(
                survey, present[k], linear(truth, "detection", occasions, species.get(k)), k));
      }
      return SimulatedVisits.join(survey, species, detections);
    }

    /** For each joint state, the sum of the interactions of the pairs present. */
    private double[] synergies(Truth truth) {
      double[] sums = new double[1 << species.size()];
      for (int k = 0; k < species.size(); k++) {
        for (int l = k + 1; l < species.size(); l++) {
          double interaction =
              truth.get(InteractionData.interactionName(species.get(k), species.get(l)));
          for (int state = 0; state < sums.length; state++) {
            sums[state] += has(state, k) && has(state, l) ? interaction : 0;
          }
        }
      }
      return sums;
    }

    private static double[] chances(double[] synergies, double[] linear) {
      double[] logs = synergies.clone();
      for (int state = 0; state < logs.length; state++) {
        for (int k = 0; k < linear.length; k++) {
          logs[state] += has(state, k) ? linear[k] : 0;
        }
      }
      double logTotal = Arrays.stream(logs).reduce(Double.NEGATIVE_INFINITY, Portable::logSumExp);
      return Arrays.stream(logs).map(log -> Portable.exp(log - logTotal)).toArray();
    }

    private void putOccupancies(Truth truth, double[] chances) {
      for (int k = 0; k < species.size(); k++) {
        String name = species.get(k);
        truth.put("occupancy[" + name + "]", chance(chances, k, 0, 0));
        for (int l = 0; l < species.size(); l++) {
          if (l != k) {
            truth.put(
                InteractionData.conditionalName(name, species.get(l), true),
                chance(chances, k, 1 << l, 1 << l));
            truth.put(
                InteractionData.conditionalName(name, species.get(l), false),
                chance(chances, k, 1 << l, 0));
          }
        }
      }
    }

    /** A species' chance of presence, among the states whose bits under the mask are as given. */
    private static double chance(double[] chances, int species, int mask, int given) {
      double with = 0;
      double all = 0;
      for (int state = 0; state < chances.length; state++) {
        if ((state & mask) == given) {
          all += chances[state];
          with += has(state, species) ? chances[state] : 0;
        }
      }
      return with / all;
    }

    private static boolean has(int state, int species) {
      return (state >> species & 1) == 1;
    }
  }
}
