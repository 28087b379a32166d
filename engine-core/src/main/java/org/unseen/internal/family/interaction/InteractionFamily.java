package org.unseen.internal.family.interaction;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.unseen.InputException;
import org.unseen.Link;
import org.unseen.Method;
import org.unseen.internal.data.Dataset;
import org.unseen.internal.family.Family;
import org.unseen.internal.model.FitOptions;
import org.unseen.internal.model.Model;
import org.unseen.internal.model.Option;
import org.unseen.internal.model.Part;
import org.unseen.internal.multispecies.Detections;
import org.unseen.internal.multispecies.KernelDesign;
import org.unseen.internal.multispecies.MultispeciesSurvey;
import org.unseen.internal.prior.Prior;
import org.unseen.internal.prior.Priors;
import org.unseen.internal.regression.DefaultPriors;
import org.unseen.internal.regression.RegressionPart;
import org.unseen.internal.simulation.Simulator;

/** Occupancy of species that interact in pairs (Rota et al. 2016). */
public final class InteractionFamily implements Family {
  /** Each site's likelihood is a sum over 2 to this power of states. */
  static final int MOST_SPECIES = 12;

  private static final DefaultPriors INTERACTION =
      new DefaultPriors(Prior.normal(0, 2), DefaultPriors.LOGIT.variation());

  @Override
  public boolean accepts(Dataset data, FitOptions options) {
    return options.has(Option.INTERACTIONS) && MultispeciesSurvey.species(data) > 0;
  }

  @Override
  public Simulator simulator() {
    return new InteractionSimulator();
  }

  @Override
  public Model prepare(Dataset data, FitOptions options, Priors priors) {
    check(data, options);
    MultispeciesSurvey survey = MultispeciesSurvey.of(data, options, "a model with interactions");
    List<String> names = survey.data().speciesNames();
    int[] incidence = survey.incidence();
    List<RegressionPart> occupancy = new ArrayList<>();
    for (int k = 0; k < incidence.length; k++) {
      if (incidence[k] == 0) {
        throw new InputException(
            "{}: {} has no detections, so nothing can be learnt of its interactions. Choose the"
                + " others with --species.",
            data.source(),
            names.get(k));
      }
      occupancy.add(
          new RegressionPart(
              Part.OCCUPANCY,
              "[" + names.get(k) + "]",
              survey.designs().of(Part.OCCUPANCY),
              priors,
              DefaultPriors.LOGIT));
    }
    List<RegressionPart> interactions = new ArrayList<>();
    for (PairNames pair : PairNames.among(names)) {
      interactions.add(
          new RegressionPart(
              Part.INTERACTION, pair, survey.designs().of(Part.INTERACTION), priors, INTERACTION));
    }
    List<RegressionPart> detection = new ArrayList<>();
    for (String name : names) {
      detection.add(
          new RegressionPart(
              Part.DETECTION,
              "[" + name + "]",
              survey.designs().detection(),
              priors,
              DefaultPriors.LOGIT));
    }
    Detections detections = new Detections(survey, rows(occupancy.get(0)), rows(detection.get(0)));
    return new InteractionModel(
        new InteractionData(
            survey,
            detections,
            List.copyOf(occupancy),
            List.copyOf(interactions),
            detections.inOrder(rows(interactions.get(0))),
            List.copyOf(detection)),
        options.method());
  }

  private static KernelDesign rows(RegressionPart part) {
    int[] all = new int[part.design().rows()];
    Arrays.setAll(all, row -> row);
    return new KernelDesign(
        part.columns(all), part.design().hasOffset() ? part.offset(all) : null, all.length);
  }

  private static void check(Dataset data, FitOptions options) {
    int species = MultispeciesSurvey.species(data);
    if (species < 2) {
      throw new InputException(
          data.source()
              + ": --interactions needs at least 2 species, and has 1. Use a table with a 'species'"
              + " column, and choose two or more.");
    }
    if (species > MOST_SPECIES) {
      throw new InputException(
          "{}: --interactions takes at most {} species, not {}, as each one doubles the work."
              + " Choose some with --species, or leave --interactions out.",
          data.source(),
          MOST_SPECIES,
          species);
    }
    options.refuse("a model with interactions", Option.CORRELATED);
    if (options.link() != Link.LOGIT) {
      throw new InputException(
          "Interactions are log odds ratios, so they need the logit link. Leave --link out.");
    }
    if (options.method() == Method.EM) {
      throw new InputException(
          "--method em does not apply to a model with interactions. Use collapsed, gibbs or mle.");
    }
  }
}
