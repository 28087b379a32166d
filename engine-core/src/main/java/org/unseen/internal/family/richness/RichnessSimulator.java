package org.unseen.internal.family.richness;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.unseen.InputException;
import org.unseen.internal.augment.TrueTotal;
import org.unseen.internal.data.Axis;
import org.unseen.internal.data.Dataset;
import org.unseen.internal.data.Limits;
import org.unseen.internal.data.SpeciesMatrix;
import org.unseen.internal.math.Portable;
import org.unseen.internal.model.Option;
import org.unseen.internal.random.KeyedDraws;
import org.unseen.internal.random.Rng;
import org.unseen.internal.random.Variates;
import org.unseen.internal.simulation.BlankSurvey;
import org.unseen.internal.simulation.Blueprint;
import org.unseen.internal.simulation.DetectionNoise;
import org.unseen.internal.simulation.Generator;
import org.unseen.internal.simulation.PilotPlan;
import org.unseen.internal.simulation.Simulator;
import org.unseen.internal.simulation.Support;
import org.unseen.internal.simulation.SurveyPlan;
import org.unseen.internal.simulation.Truth;

/**
 * Simulates the beta richness model. The data have a row for each visit, or are a species matrix if
 * the study's options give {@code visits}.
 */
final class RichnessSimulator implements Simulator {
  @Override
  public boolean accepts(Blueprint blueprint) {
    return RichnessFamily.serves(blueprint.options());
  }

  @Override
  public void retrace(PilotPlan plan) {
    TrueTotal.retrace(plan);
  }

  @Override
  public Generator<Dataset> prepare(Blueprint blueprint) {
    SurveyPlan plan = blueprint.survey();
    boolean asMatrix = blueprint.options().has(Option.VISITS);
    if (asMatrix
        && (blueprint.options().integer(Option.VISITS, 0) != plan.visits()
            || blueprint.design().number("missed", Support.PROBABILITY, 0) > 0)) {
      throw blueprint
          .section("options")
          .refuse(
              "visits",
              "visits here asks for a species matrix, so it must equal the design's, with none"
                  + " missed. Leave it out.");
    }
    for (String shape : RichnessSpec.SHAPES) {
      blueprint.truth().declare(shape, Support.POSITIVE, "shapes");
    }
    return new Region(
        plan,
        new TrueTotal(blueprint, Option.MAX_SPECIES),
        DetectionNoise.read(blueprint.violations()),
        asMatrix);
  }

  private record Region(SurveyPlan plan, TrueTotal total, DetectionNoise noise, boolean asMatrix)
      implements Generator<Dataset> {
    @Override
    public Dataset generate(Truth truth, Rng rng) {
      BlankSurvey survey = plan.draw(rng);
      KeyedDraws traits = KeyedDraws.of(rng);
      int species = total.draw(truth, rng);
      double[] shifts = new double[survey.sites() * survey.visits()];
      if ((long) species * shifts.length > Limits.CELLS) {
        throw new InputException(
            "{} species on {} visits are more than the limit of {} cells.",
            species,
            shifts.length,
            Limits.CELLS);
      }
      noise.addTo(shifts, survey);
      List<String> names = new ArrayList<>();
      List<int[]> rows = new ArrayList<>();
      for (int k = 0; k < species; k++) {
        double psi =
            Variates.beta(
                traits.named("psi").stream(k), truth.get("alpha_psi"), truth.get("beta_psi"));
        double p =
            Variates.beta(traits.named("p").stream(k), truth.get("alpha_p"), truth.get("beta_p"));
        int[] row = detect(survey, psi, p, shifts, k);
        if (Arrays.stream(row).sum() > 0) {
          String name = "sp" + (rows.size() + 1);
          names.add(name);
          rows.add(row);
          truth.put("psi[" + name + "]", psi);
          truth.put("p[" + name + "]", p);
        }
      }
      if (rows.isEmpty()) {
        throw new InputException(
            "The simulated survey has no detections, so nothing can be estimated.");
      }
      int[] counts = rows.stream().flatMapToInt(Arrays::stream).toArray();
      return asMatrix ? matrix(survey, names, counts) : survey.data(names, counts);
    }

    private static int[] detect(
        BlankSurvey survey, double psi, double p, double[] shifts, int species) {
      KeyedDraws occupying = survey.draws("occupancy", Axis.SITE).numbered(species);
      KeyedDraws detecting = survey.draws("detection", Axis.VISIT).numbered(species);
      int[] row = new int[shifts.length];
      for (int site = 0; site < survey.sites(); site++) {
        if (occupying.bernoulli(site, psi)) {
          for (int visit = 0; visit < survey.visits(); visit++) {
            int cell = site * survey.visits() + visit;
            double chance =
                shifts[cell] == 0 ? p : Portable.logistic(Portable.logit(p) + shifts[cell]);
            row[cell] = survey.isMade(site, visit) && detecting.bernoulli(cell, chance) ? 1 : 0;
          }
        }
      }
      return row;
    }

    private static SpeciesMatrix matrix(BlankSurvey survey, List<String> names, int[] counts) {
      double[] values = new double[names.size() * survey.sites()];
      for (int cell = 0; cell < counts.length; cell++) {
        values[cell / survey.visits()] += counts[cell];
      }
      return SpeciesMatrix.of("the simulated survey", names, survey.siteNames(), values);
    }
  }
}
