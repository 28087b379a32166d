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
import org.unseen.internal.multispecies.JointOccupancy;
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
    List<String> columns =
        ((InteractionModel) plan.model()).data().interactions().get(0).design().names();
    for (int k = 0; k < species.size(); k++) {
      for (int l = 0; l < species.size(); l++) {
        for (String column : columns) {
          plan.rename(
              new PairNames(species.get(k), species.get(l)).name(column),
              new PairNames(letter(k), letter(l)).name(column));
        }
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
    private final Regressors interaction;
    private final Regressors detection;
    private final SimulatedVisits visits;
    private final List<String> species = new ArrayList<>();

    Scenario(Blueprint blueprint) {
      plan = blueprint.survey();
      occupancy = blueprint.regressors(Part.OCCUPANCY);
      interaction = blueprint.regressors(Part.INTERACTION);
      detection = blueprint.regressors(Part.DETECTION);
      visits = new SimulatedVisits(Scale.LOGIT, DetectionNoise.read(blueprint.violations()));
      int count = blueprint.design().integer("species", 2, InteractionFamily.MOST_SPECIES);
      for (int k = 0; k < count; k++) {
        String name = letter(k);
        declare(blueprint.truth(), "occupancy", occupancy, name);
        declare(blueprint.truth(), "detection", detection, name);
        for (String earlier : species) {
          PairNames pair = new PairNames(earlier, name);
          for (String column : interaction.names()) {
            blueprint.truth().declare(pair.name(column), Support.REAL, pair.groups(column));
          }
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
      double[][] synergies = interactions(truth, interaction.of(survey));
      KeyedDraws occupying = survey.draws("occupancy", Axis.SITE);
      boolean[][] present = new boolean[species.size()][survey.sites()];
      for (int site = 0; site < survey.sites(); site++) {
        int[] here = {site};
        double[] chances = chances(means(suitability, here), means(synergies, here));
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
      putOccupancies(truth, chances(means(suitability, visited), means(synergies, visited)));
      Design occasions = detection.of(survey);
      List<int[]> detections = new ArrayList<>();
      for (int k = 0; k < present.length; k++) {
        detections.add(
            visits.detect(
                survey, present[k], linear(truth, "detection", occasions, species.get(k)), k));
      }
      return SimulatedVisits.join(survey, species, detections);
    }

    /** Each pair's interaction at each site. */
    private double[][] interactions(Truth truth, Design design) {
      return PairNames.among(species).stream()
          .map(
              pair ->
                  Regressors.linear(
                      design,
                      design.names().stream().map(pair::name).mapToDouble(truth::get).toArray()))
          .toArray(double[][]::new);
    }

    private static double[] means(double[][] rows, int[] sites) {
      return Arrays.stream(rows)
          .mapToDouble(
              row -> Arrays.stream(sites).mapToDouble(site -> row[site]).sum() / sites.length)
          .toArray();
    }

    /**
     * Each state's log weight is that of the state without its first species, plus what that one
     * adds.
     */
    private static double[] chances(double[] linear, double[] interactions) {
      double[] logs = new double[1 << linear.length];
      for (int state = 1; state < logs.length; state++) {
        int k = Integer.numberOfTrailingZeros(state);
        logs[state] = logs[state - (1 << k)] + linear[k];
        for (int l = k + 1; l < linear.length; l++) {
          logs[state] += has(state, l) ? interactions[JointOccupancy.pair(linear.length, k, l)] : 0;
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
